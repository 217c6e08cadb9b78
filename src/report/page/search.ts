import type { ReportDeclaration, ReportRule } from '../data';
import { data, nameFile } from './data';

/** A rule, with those of its selectors and declarations that a search is about. */
export interface Match {
  rule: ReportRule;
  selectors: ReportRule['selectors'];
  declarations: ReportDeclaration[];
}

const longhands = new Map(Object.entries(data.longhands));
const knownLonghands = new Set([...longhands.values()].flat());

/** Commas part alternatives, as in a selector list. An empty query has one, with no words. */
function splitQuery(query: string): string[][] {
  const alternatives = query.split(',').map((part) => part.split(/\s+/).filter(Boolean));
  return alternatives.filter((words, index) => index === 0 || words.length > 0);
}

/** Whether the texts have each word of one of the query's alternatives. */
export function matchesText(query: string, ...texts: (string | undefined)[]): boolean {
  const text = texts.join('\n').toLowerCase();
  return splitQuery(query.toLowerCase()).some((words) => words.every((one) => text.includes(one)));
}

/** The rules that match a query. Its properties, wherever they stand, select the declarations. */
export function searchRules(query: string): Match[] {
  const alternatives = splitQuery(query);
  const properties = alternatives.flat().flatMap((word) => createPropertyTest(word) ?? []);
  const tests = alternatives.map((words) =>
    words.filter((word) => !createPropertyTest(word)).map(createTextTest),
  );
  const isWanted = (declaration: ReportDeclaration) => properties.some((test) => test(declaration));
  return data.rules.flatMap((rule) => {
    const declarations = properties[0] ? rule.declarations.filter(isWanted) : rule.declarations;
    if (properties[0] && declarations.length === 0) return [];
    const context = [
      nameFile(rule.file),
      nameFile(data.stylesheets[rule.stylesheet]!.file),
      rule.atRule ?? '',
      ...rule.conditions,
    ];
    const left = tests.map((list) => list.filter((test) => !context.some(test.inContext)));
    const matches = (text: string) =>
      left.some((list) => list.every((one) => one.inSelector(text)));
    const selectors = rule.selectors.filter(([text]) => matches(text));
    return selectors.length > 0 || matches('') ? { rule, selectors, declarations } : [];
  });
}

/** Undefined if the word is no property of this build. A shorthand and its longhands find each other. */
function createPropertyTest(word: string) {
  const name = word.replace(/:$/, '');
  if (name.startsWith('--')) {
    return ([property, value]: ReportDeclaration) => `${property} ${value}`.includes(name);
  }
  const wanted = longhands.get(name) ?? (knownLonghands.has(name) ? [name] : undefined);
  return (
    wanted &&
    (([property]: ReportDeclaration) =>
      !!longhands.get(property)?.some((one) => wanted.includes(one)))
  );
}

/** `.btn` is that class and not `.btn-lg`, unless no rule has it: then it is still being typed. */
function createTextTest(word: string) {
  const lower = word.toLowerCase();
  const hasPart = (text: string) => text.replaceAll('\\', '').toLowerCase().includes(lower);
  const names = /^[\w-]*(?:[.#][\w-]+)+$/.test(word) ? word.match(/[.#]?[\w-]+/g)! : [];
  const patterns = names.map((name) => new RegExp(`${name.replace('.', '\\.')}(?![\\w\\\\-])`));
  const hasNames = (text: string) => patterns.every((pattern) => pattern.test(text));
  const isName =
    names.length > 0 && data.rules.some((rule) => rule.selectors.some(([text]) => hasNames(text)));
  return isName
    ? { inSelector: hasNames, inContext: () => false }
    : { inSelector: (text: string) => text.includes(word) || hasPart(text), inContext: hasPart };
}
