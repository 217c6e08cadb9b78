import path from 'node:path';
import type { Compilation } from 'webpack';
import { modulesOf, resourceOf, scriptOf, styleOf, withInnerModules } from '../../bundler/chunks';
import { remember } from '../../bundler/context';
import { SHEETS } from '../../css/model';
import { longhandsOf } from '../../css/properties';
import { formatDiagnostic, formatLocation } from '../../diagnostics/finding';
import { findManifest } from '../../files/packages';
import { compareTexts, groupBy } from '../../files/text';
import { type Entry, layerOf, type OverrideFinder, sortLayers } from '../../layering/overrides';
import { type SheetFact, toSheetFact } from '../../layering/rules';
import type { ReportData, ReportFile, ReportRule } from '../../report/page';
import type { Outcome } from '../diagnostics';

/** Gathers what the report shows. */
export function collectReportData(
  { compilation, read, found, accepts }: Outcome,
  listed: string[],
  finder: OverrideFinder,
): ReportData {
  const { context } = compilation.compiler;
  const sheets = read(SHEETS)
    .map(toSheetFact)
    .sort((a, b) => compareTexts(a.file, b.file));
  const chunks = findChunksByFile(compilation);
  const files = new Map<string, ReportFile>();
  const fileOf = (name: string) =>
    remember(files, name, () => ({
      name,
      bytes: {},
      chunks: [...(chunks.get(path.resolve(context, name)) ?? [])],
      findings: [],
      changes: [],
    }));

  for (const sheet of sheets) {
    const { bytes } = fileOf(sheet.file);
    // A stylesheet that spans layers is shared out by its number of rules in each.
    const layers = sheet.rules.length > 0 ? sheet.rules.map(layerOf) : [sheet.base ?? ''];
    for (const layer of layers) bytes[layer] = (bytes[layer] ?? 0) + sheet.bytes / layers.length;
  }
  for (const diagnostic of found) {
    const { entry, severity } = diagnostic;
    if (entry) {
      fileOf(entry.file).findings.push({
        severity,
        check: entry.check,
        text: formatDiagnostic(diagnostic),
        isAccepted: accepts(diagnostic),
      });
    }
  }
  for (const { upper, lower, property, isImportant, certainty } of listed.length > 0
    ? finder.find(sheets)
    : []) {
    const [winner, loser] = (isImportant ? [lower, upper] : [upper, lower]).map((entry) =>
      toReportRule(entry, property),
    );
    fileOf(upper.sheet.file).changes.push({ winner: winner!, loser: loser!, certainty });
  }

  const used = [...files.values()].flatMap(({ bytes }) => Object.keys(bytes));
  return {
    title: findManifest(context)?.name ?? path.basename(context),
    layers: sortLayers([...new Set([...listed, ...used, ''])], listed).map((name) => ({
      name,
      isListed: listed.includes(name),
    })),
    files: [...files.values()],
    repeated: findRepeated(sheets),
  };
}

function toReportRule({ sheet, rule }: Entry, property: string): ReportRule {
  const longhands = longhandsOf(property);
  const [name, value, isImportant] = rule.declarations.findLast(([other]) =>
    longhandsOf(other).some((one) => longhands.includes(one)),
  )!;
  return {
    file: sheet.file,
    at: formatLocation(rule.at),
    selector: rule.selector,
    declaration: `${name}: ${value}${isImportant ? ' !important' : ''}`,
  };
}

function findRepeated(sheets: SheetFact[]): ReportData['repeated'] {
  const copies = sheets.flatMap(({ file, inlined }) =>
    Object.entries(inlined).map(([name, bytes]) => ({ name, file, bytes })),
  );
  return [...groupBy(copies, ({ name }) => name)]
    .filter(([, list]) => list.length > 1)
    .map(([name, list]) => {
      const sizes = list.map(({ bytes }) => bytes).sort((a, b) => b - a);
      return {
        name,
        importers: list.map(({ file }) => file),
        wasted: sizes.slice(1).reduce((a, b) => a + b),
      };
    })
    .sort((a, b) => b.wasted - a.wasted);
}

function findChunksByFile(compilation: Compilation): Map<string, Set<string>> {
  const chunks = new Map<string, Set<string>>();
  for (const chunk of compilation.chunks) {
    const name = chunk.name ?? styleOf(chunk) ?? scriptOf(chunk) ?? String(chunk.id);
    for (const module of modulesOf(compilation, chunk).flatMap(withInnerModules)) {
      remember(chunks, resourceOf(module).split('?', 1)[0]!, () => new Set()).add(name);
    }
  }
  return chunks;
}
