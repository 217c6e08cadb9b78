import { groupBy } from '../../utils/collections';
import type { ReportRule } from '../data';
import {
  data,
  listChunks,
  listSourceFiles,
  nameChunks,
  nameFile,
  nameLayer,
  sumBytes,
} from './data';
import {
  type Child,
  count,
  drawBar,
  drawHeading,
  drawList,
  drawPlace,
  element,
  formatSize,
  listFew,
  shortenPath,
  type View,
} from './dom';
import { drawFindings, isOpen } from './findings';
import { drawRules } from './rules';
import type { Match, Search } from './search';
import { drawWaste } from './sizes';

const rulesByFile = groupBy(data.rules, ({ file }) => file);
const openByFile = groupBy(data.findings.filter(isOpen), ({ file }) => file);

const nameAllChunks = (rules: ReportRule[]) => nameChunks(new Set(rules.flatMap(listChunks)));

/** The files that hold a matching rule, layer by layer. */
export function createFilesView({ matches, matchesText }: Search, isSearch: boolean): View {
  const byLayer = groupBy(
    matches.map(({ rule }) => rule),
    ({ layer }) => layer,
  );
  const layers = [...data.layers.keys()].filter((layer) => !isSearch || byLayer.has(layer));
  const withoutRules = data.files
    .filter(({ name }, file) => isSearch && !rulesByFile.has(file) && matchesText(name))
    .map(({ name }) => ({ file: name }));
  return {
    count: new Set(matches.map(({ rule }) => rule.file)).size + withoutRules.length,
    draw: () => [
      layers.length > 0 &&
        drawHeading('Files by layer', 'from weakest to strongest; sizes before minifying'),
      layers.map((layer) => drawLayer(layer, byLayer.get(layer) ?? [])),
      withoutRules.length > 0 && [
        drawHeading('Files with no rule of their own', 'such as variables, mixins and imports'),
        element('div', 'card importers', drawList('without rules', withoutRules, 8, drawPlace)),
      ],
    ],
  };
}

function drawLayer(layer: number, matching: ReportRule[]): HTMLElement {
  const files = [...new Set(matching.map(({ file }) => file))]
    .map((file) => {
      const rules = rulesByFile.get(file)!.filter((rule) => rule.layer === layer);
      return { file, rules, bytes: sumBytes(rules) };
    })
    .sort((a, b) => b.bytes - a.bytes);
  const largest = files[0]?.bytes ?? 0;
  // Sort files with findings first, so that they stay in view however small they are.
  const hasFindings = ({ file }: { file: number }) => Number(openByFile.has(nameFile(file)));
  files.sort((a, b) => hasFindings(b) - hasFindings(a));
  const total = `${count(files.length, 'file')}, ${formatSize(sumBytes(files))}`;
  return element(
    'section',
    'card layer',
    element('h3', '', nameLayer(layer), ' ', element('small', '', total)),
    data.leavesImportantOut &&
      !data.layers[layer] &&
      element(
        'p',
        'note',
        "The components' own rules, and all important declarations, fonts and keyframes.",
      ),
    drawList(`layer ${layer}`, files, 8, ({ file, rules, bytes }) => {
      const open = openByFile.get(nameFile(file))?.length;
      const into = new Set(rules.map(({ stylesheet }) => stylesheet));
      const inlined = [...into].filter((index) => data.stylesheets[index]!.file !== file).length;
      return drawBar(
        bytes / largest,
        element(
          'span',
          'name',
          drawPlace({ file: nameFile(file) }),
          inlined > 0 &&
            element('span', 'tag', inlined > 1 ? `inlined ${inlined} times` : 'inlined'),
          !!open && element('span', 'tag warning', count(open, 'finding')),
        ),
        element('small', 'chunks', listFew(nameAllChunks(rules))),
        element('span', 'size', formatSize(bytes)),
      );
    }),
  );
}

/** The page of one file: who imports it, what it inlines, and its waste, findings and rules. */
export function drawFile(file: number, matches: Match[]): Child {
  const { name, importers } = data.files[file]!;
  const own = rulesByFile.get(file) ?? [];
  const isCompiledInto = (rule: ReportRule) => data.stylesheets[rule.stylesheet]!.file === file;
  const inlined = groupBy(
    data.rules.filter((rule) => rule.file !== file && isCompiledInto(rule)),
    (rule) => rule.file,
  );
  const layers = [...groupBy(own, ({ layer }) => layer)].map(
    ([layer, rules]) => `${nameLayer(layer)}: ${formatSize(sumBytes(rules))}`,
  );
  const findings = data.findings.filter((finding) => finding.file === name);
  const waste = data.waste.filter((cause) => cause.name === name);
  const rules = matches.filter(({ rule }) => listSourceFiles(rule).includes(name));
  const drawPart = (title: string, { length }: unknown[], content: Child) =>
    length > 0 && element('section', '', drawHeading(title, `${length}`), content);
  const parts = [...inlined]
    .map(([part, list]) => ({ part, bytes: sumBytes(list) }))
    .sort((a, b) => b.bytes - a.bytes);
  return [
    element('h2', 'title', shortenPath(name)),
    element(
      'p',
      'note',
      own.length > 0
        ? `${layers.join(' · ')} · in ${nameAllChunks(own).join(', ')}`
        : 'This file has no rule of its own.',
    ),
    drawPart(
      'Imported by',
      importers,
      element('div', 'card importers', drawList('importers', importers, 8, drawPlace)),
    ),
    drawPart(
      'Inlines',
      parts,
      element(
        'div',
        'card',
        drawList('inlined', parts, 8, ({ part, bytes }) =>
          drawBar(
            bytes / parts[0]!.bytes,
            element('span', 'name', drawPlace({ file: nameFile(part) })),
            element('span', 'size', formatSize(bytes)),
          ),
        ),
      ),
    ),
    drawPart('Waste', waste, drawWaste(waste)),
    drawPart('Findings', findings, drawFindings(findings)),
    drawPart('Rules', rules, drawRules(rules)),
    own.length > 0 && rules.length === 0 && element('p', 'empty', 'No rule of this file matches.'),
  ];
}
