import type { ReportDeclaration, ReportRule, ReportSelector } from '../data';
import { listSimpleSelectors } from '../simple-selectors';
import { data, getStylesheet, listSourceFiles, nameFile } from './data';
import { findFit, type Fit, type SearchedElement } from './elements';
import { getAllNames, getNames, getShownAtRule, getWrittenNames } from './names';
import { isScopeAttribute, parseQuery, type PropertyFilter, type Reading } from './query';

/** A rule, with those of its selectors and declarations that a search is about. */
export interface Match {
  rule: ReportRule;
  selectors: ReportSelector[];
  declarations: ReportDeclaration[];
  /** Set if the search describes an element. */
  fit?: Fit;
}

export interface Search {
  /** In the order that a page loads the rules. */
  matches: Match[];
  /** The elements that the search describes. */
  elements: SearchedElement[];
  /** Whether the search finds something that is not a rule, such as a finding, by these texts. */
  matchesText: (...texts: string[]) => boolean;
}

/**
 * The rules that a search finds, each with its matching selectors and how surely they match. An
 * at-rule has no selectors.
 */
type Found = Map<ReportRule, Map<ReportSelector, Fit | undefined>>;

export function runSearch(text: string): Search {
  const { alternatives, properties } = parseQuery(text);
  const chosen = alternatives.map(chooseReading);
  const listMatches = (filters: PropertyFilter[]) =>
    data.rules.flatMap((rule) => {
      const found = chosen.flatMap(({ found }) => found.get(rule) ?? []);
      const declarations = found[0] && filterDeclarations(rule, filters);
      return declarations ? splitByFit(rule, found, declarations) : [];
    });
  const matches = listMatches(properties);
  const readings = chosen.map(({ reading }) => reading);
  return {
    // If nothing matches, search by property alone, as a minifier may have changed the value that
    // the reader pasted: `white` to `#fff`.
    matches: matches[0] ? matches : listMatches(properties.map(({ matches }) => ({ matches }))),
    elements: readings.flatMap(({ element }) => element ?? []),
    matchesText: createTextMatcher(text, readings),
  };
}

/** Of the ways to read the search text, picks the first that finds a rule. */
function chooseReading(readings: Reading[]): { reading: Reading; found: Found } {
  for (const reading of readings) {
    const found = findRules(reading);
    if (found.size > 0) return { reading, found };
  }
  return { reading: readings[0]!, found: new Map() };
}

function findRules({ element, words }: Reading): Found {
  const tests = words.map(createWordTest);
  const found: Found = new Map();
  for (const rule of data.rules) {
    const context = tests[0] ? describeContext(rule) : '';
    const pending = tests.filter((test) => !test.isInContext(context));
    const selectors = rule.selectors.flatMap((selector) => {
      if (!pending.every((test) => test.isInSelector(rule, selector))) return [];
      const fit = element && findFit(element, rule, selector);
      return fit || !element ? [[selector, fit] as const] : [];
    });
    if (selectors[0] || (!element && !pending[0])) found.set(rule, new Map(selectors));
  }
  return found;
}

/** The texts of a rule, other than its selectors, in which a word is looked for. */
const describeContext = (rule: ReportRule) =>
  [
    ...listSourceFiles(rule),
    nameFile(getStylesheet(rule).file),
    rule.atRule,
    getShownAtRule(rule),
    ...rule.conditions,
  ]
    .join('\n')
    .toLowerCase();

/**
 * Returns the tests for one word of the search. `.btn` finds only that class. If no rule has it,
 * the reader may still be typing, so it also finds `.btn-lg`.
 */
function createWordTest(word: string) {
  const names = listSimpleSelectors(isScopeAttribute(word) ? `[${word.replace('=""', '')}]` : word);
  const lower = word.toLowerCase();
  const isSelector =
    (/[.#[:]/.test(word) || isScopeAttribute(word)) &&
    names.length > 0 &&
    names.every((name) => getAllNames().has(name));
  const hasPart = (text: string) =>
    text.includes(word) || text.replaceAll('\\', '').toLowerCase().includes(lower);
  return {
    isInContext: (context: string) => !isSelector && context.includes(lower),
    isInSelector(rule: ReportRule, selector: ReportSelector) {
      const own = getNames(rule, selector);
      if (isSelector) return names.every((name) => own.has(name));
      return hasPart(selector.text) || own.has(`.${word}`) || word === '*';
    },
  };
}

const simplifyValue = (value: string) => value.replace(/[\s"']|!important/g, '').toLowerCase();

/** The declarations of a rule that the search asks for. Undefined if it has none of them. */
function filterDeclarations({ declarations }: ReportRule, filters: PropertyFilter[]) {
  if (filters.length === 0) return declarations;
  const wanted = declarations.filter((declaration) =>
    filters.some(
      ({ matches, value = '' }) =>
        matches(declaration) && simplifyValue(declaration[1]).includes(simplifyValue(value)),
    ),
  );
  return wanted.length > 0 ? wanted : undefined;
}

const BEST_FIT_FIRST = ['certain', 'possible', undefined, 'related'] as const;

/**
 * Groups a rule's matching selectors by how surely they match. `found` has one map for each
 * comma-separated part of the search, and a selector takes its best result.
 */
function splitByFit(
  rule: ReportRule,
  found: Map<ReportSelector, Fit | undefined>[],
  declarations: ReportDeclaration[],
): Match[] {
  if (rule.atRule) return [{ rule, selectors: [], declarations }];
  const taken = new Set<ReportSelector>();
  return BEST_FIT_FIRST.flatMap((fit) => {
    // Leave out selectors that only name the class if another one matches: for an element `.a`, the
    // rule `.a, .a .b` is listed once.
    if (fit === 'related' && taken.size > 0) return [];
    const selectors = rule.selectors.filter(
      (selector) =>
        !taken.has(selector) &&
        found.some((fits) => fits.has(selector) && fits.get(selector) === fit),
    );
    for (const selector of selectors) taken.add(selector);
    return selectors.length > 0 ? { rule, selectors, declarations, fit } : [];
  });
}

/**
 * Returns a test of whether texts, such as a finding's message, fit the search. Messages use names
 * as written, so a search for `title_x7Fq2` also looks for `title`.
 */
function createTextMatcher(query: string, readings: Reading[]): Search['matchesText'] {
  const toWritten = (word: string) =>
    word
      .replace(/\[?data-v-[\w-]+(?:="")?\]?/g, '')
      .replace(/[\w-]+/g, (name) => getWrittenNames().get(name) ?? name);
  const typed = query.split(',').filter((part, index) => index === 0 || part.trim());
  const translated = readings.flatMap(({ element, words }) =>
    element ? element.classes.map((name) => [`.${name}`, ...words]) : [words],
  );
  const alternatives = [
    ...typed.map((part) => part.split(/\s+/)),
    ...translated.map((words) => words.map(toWritten)).filter((words) => words.join('')),
  ].map((words) => words.map((word) => word.toLowerCase()));
  return (...texts) => {
    const text = texts.join('\n').toLowerCase();
    return alternatives.some((words) => words.every((word) => text.includes(word)));
  };
}
