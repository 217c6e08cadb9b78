import { unpackSpecificity } from '../../css/cascade';
import type { ReportDeclaration } from '../data';
import { type Contender, explainTie, rankMatches } from './cascade';
import { data, listChunks, nameChunks, nameFile, nameLayer } from './data';
import { type Child, drawHeading, drawList, drawPlace, element, listFew, type View } from './dom';
import type { Match } from './search';

export const createRulesView = (matches: Match[]): View => ({
  count: matches.length,
  draw: () => [
    drawHeading('Rules', 'strongest first'),
    element(
      'p',
      'note',
      'Of the rules that match an element, and whose conditions hold, the highest wins. ',
      "Search for an element's classes and a property, as in ",
      element('code', '', '.button, .primary color'),
      '.',
    ),
    drawRules(matches),
  ],
});

export function drawRules(matches: Match[]): HTMLElement {
  const sorted = rankMatches(matches);
  return drawList('rules', sorted, 50, (one, index) => [
    drawRule(one),
    element('p', 'tie', explainTie(one, sorted[index + 1])),
  ]);
}

function drawRule({ rule, selectors, declarations, specificity }: Contender): HTMLElement {
  const stylesheet = data.stylesheets[rule.stylesheet]!;
  const { line, column } = rule;
  return element(
    'article',
    'card rule',
    element(
      'div',
      'css',
      rule.conditions.map((condition) => element('code', 'condition', condition)),
      element('code', 'selector', rule.atRule ?? selectors.map(([text]) => text).join(', ')),
      declarations.map(drawDeclaration),
    ),
    element(
      'div',
      'facts',
      element('div', '', drawPlace({ file: nameFile(rule.file), line, column })),
      stylesheet.file !== rule.file &&
        element('small', '', 'compiled into ', drawPlace({ file: nameFile(stylesheet.file) })),
      element(
        'div',
        'tags',
        element('span', 'tag layer-name', nameLayer(rule.layer)),
        stylesheet.kind !== 'global' && element('span', 'tag', stylesheet.kind),
        !rule.atRule &&
          element('small', '', `specificity ${unpackSpecificity(specificity).join('-')}`),
      ),
      element('small', 'chunks', `in ${listFew(nameChunks(listChunks(rule)))}`),
    ),
  );
}

const drawDeclaration = ([property, value, isImportant]: ReportDeclaration): Child =>
  element(
    'code',
    'declaration',
    element('span', 'property', property),
    `: ${value}`,
    isImportant && element('b', '', ' !important'),
  );
