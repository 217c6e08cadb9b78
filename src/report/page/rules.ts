import { unpackSpecificity } from '../../css/cascade';
import type { ReportDeclaration, ReportPlace } from '../data';
import { type Contender, explainTie, rankMatches } from './cascade';
import { getStylesheet, listChunks, nameChunks, nameFile, nameLayer } from './data';
import {
  type Child,
  drawHeading,
  drawList,
  drawPlace,
  drawProse,
  element,
  listFew,
  type View,
} from './dom';
import { getShownAtRule, listRenamed } from './names';
import type { Match, Search } from './search';

export function createRulesView({ matches, elements }: Search): View {
  const related = matches.filter(({ fit }) => fit === 'related');
  const main = matches.filter(({ fit }) => fit !== 'related');
  const isWholeTag = elements.length > 0 && elements.every(({ attributes }) => attributes);
  const advice = isWholeTag
    ? 'A rule that “may match” also depends on other elements or on a condition.'
    : 'For all the rules of one element, paste its tag from the browser, as in `<a class="save" data-v-2b4c5713> color`.';
  return {
    count: matches.length,
    draw: () => [
      main.length > 0 && [
        drawHeading('Rules', 'strongest first'),
        element(
          'p',
          'note',
          drawProse(`Of the rules that match an element, the highest wins. ${advice}`),
        ),
        drawRules(main, 'rules', isWholeTag),
      ],
      related.length > 0 &&
        element(
          'section',
          'related',
          drawHeading(
            'Other rules with these names',
            'for another element, another class, or a state such as :hover',
          ),
          drawRules(related, 'related'),
        ),
    ],
  };
}

/**
 * Draws rules, strongest first. `isForOneElement` says that they all style one element, and so
 * compete even if they come from two components.
 */
export function drawRules(
  matches: Match[],
  listId = 'rules',
  isForOneElement = false,
): HTMLElement {
  const sorted = rankMatches(matches);
  return drawList(listId, sorted, 50, (contender, index) => [
    drawRule(contender),
    element('p', 'tie', explainTie(contender, sorted[index + 1], isForOneElement)),
  ]);
}

const FIT_LABELS = { certain: 'matches', possible: 'may match', related: undefined };

function drawRule(contender: Contender): HTMLElement {
  const { rule, selectors, declarations, specificity, fit } = contender;
  const stylesheet = getStylesheet(rule);
  const { line, column, mixin } = rule;
  const fitLabel = fit && FIT_LABELS[fit];
  return element(
    'article',
    'card rule',
    element(
      'div',
      'css',
      rule.conditions.map((condition) => element('code', 'condition', condition)),
      element('code', 'selector', rule.atRule ?? selectors.map(({ text }) => text).join(', ')),
      declarations.map(drawDeclaration),
    ),
    element(
      'div',
      'facts',
      element('div', '', drawPlace({ file: nameFile(rule.file), line, column })),
      mixin &&
        (mixin.calls
          ? element('small', '', 'in a mixin, called at ', drawFewPlaces(mixin.calls))
          : element('small', '', 'from the mixin at ', drawPlace(mixin.at))),
      stylesheet.file !== rule.file &&
        element('small', '', 'compiled into ', drawPlace({ file: nameFile(stylesheet.file) })),
      element(
        'div',
        'tags',
        fitLabel && element('span', `tag fit ${fit}`, fitLabel),
        element('span', 'tag layer-name', nameLayer(rule.layer)),
        stylesheet.kind !== 'global' && element('span', 'tag', stylesheet.kind),
        !rule.atRule &&
          element('small', '', `specificity ${unpackSpecificity(specificity).join('-')}`),
      ),
      drawBrowserNames(contender),
      element('small', 'chunks', `in ${listFew(nameChunks(listChunks(rule)))}`),
    ),
  );
}

const drawFewPlaces = (places: ReportPlace[]): Child => [
  places.slice(0, 3).map((place, index) => [index > 0 && ', ', drawPlace(place)]),
  places.length > 3 && ` and ${places.length - 3} more`,
];

/** What tells this rule from another component's in the browser's developer tools. */
function drawBrowserNames({ rule, selectors }: Contender): Child {
  const shownAtRule = getShownAtRule(rule);
  const names = new Set([
    ...selectors.flatMap((selector) =>
      listRenamed(rule, selector).map(({ generated }) => generated),
    ),
    ...(selectors.some(({ isScoped }) => isScoped)
      ? [`[${getStylesheet(rule).scopeAttribute}]`]
      : []),
    ...(shownAtRule && shownAtRule !== rule.atRule ? [shownAtRule] : []),
  ]);
  return (
    names.size > 0 &&
    element('small', '', 'in the browser: ', element('code', 'browser-names', [...names].join(' ')))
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
