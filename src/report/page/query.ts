// Works out what the text in the search box means. docs/report.md lists the forms that it can take.
import type { ReportDeclaration } from '../data';
import { listSimpleSelectors } from '../simple-selectors';
import { data } from './data';
import {
  type SearchedElement,
  isKnownClass,
  readCompound,
  readOpeningTag,
  toElement,
} from './elements';

/** One way to read the text between two commas. */
export interface Reading {
  /** The element that the rules should style. */
  element?: SearchedElement;
  /** Each must be found in the rule's selector, its conditions or the name of its file. */
  words: string[];
}

export interface PropertyFilter {
  matches: (declaration: ReportDeclaration) => boolean;
  value?: string;
}

export interface Query {
  /** For each comma-separated alternative, its readings from the likeliest on. */
  alternatives: Reading[][];
  /** If there are any, only the declarations that pass one of them are shown. */
  properties: PropertyFilter[];
}

const longhands = new Map(Object.entries(data.longhands));
const knownLonghands = new Set([...longhands.values()].flat());

/** `<button class="save">…</button>`, or only `class="save"`. */
const MARKUP = /<[a-z].*>|<[a-z][\w-]*\s.*|\bclass=(?:"[^"]*"?|'[^']*'?)/is;
/** `color: red;`. A class after the colon is the next word of the search, and not a value. */
const DECLARATION = /(?<=^|[\s{;])([\w-]+):\s+(?!\.[a-z])([^;{}]+)/gi;
const BRACKETS = /\\.|\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\)/.source;
const ALTERNATIVE = new RegExp(`(?:${BRACKETS}|[^,])+`, 'g');
/** Spaces and combinators separate words, except in brackets. `\31 0` is one escaped name. */
const WORD = new RegExp(`(?:\\\\[\\da-f]{1,6} |${BRACKETS}|[^\\s>+~{};])+`, 'gi');

export function parseQuery(text: string): Query {
  const properties: PropertyFilter[] = [];
  const takeProperty = (name: string, value?: string) => {
    const matches = createPropertyTest(name);
    if (matches) properties.push({ matches, value: value?.trim() });
    return !!matches;
  };
  const [markup] = MARKUP.exec(text) ?? [];
  const rest = text
    .replace(MARKUP, ' ')
    .replace(DECLARATION, (all, name: string, value: string) =>
      takeProperty(name, value) ? ' ' : all,
    );
  const alternatives = (rest.match(ALTERNATIVE) ?? []).flatMap((alternative, index) => {
    const all = alternative.match(WORD) ?? [];
    if (all.length === 0 && index > 0) return [];
    // In a class list such as `card flex`, a class that is named like a property is a class.
    const isClassList = all.filter(isKnownClass).length > 1;
    const words = all.filter(
      (word) => (isClassList && isKnownClass(word)) || !takeProperty(word.replace(/:$/, '')),
    );
    return [markup ? [{ element: readOpeningTag(markup), words }] : listReadings(words)];
  });
  return { alternatives: alternatives.length > 0 ? alternatives : [[{ words: [] }]], properties };
}

export const isScopeAttribute = (word: string): boolean => /^data-v-[\w-]+(?:="")?$/.test(word);

function isPartOfFileName(word: string): boolean {
  const lower = word.toLowerCase();
  return data.files.some(({ name }) => name.toLowerCase().includes(lower));
}

function listReadings(words: string[]): Reading[] {
  const asText = { words };
  const fileWords = words.filter(
    (word) => !isKnownClass(word) && /^[^.]/.test(word) && isPartOfFileName(word),
  );
  const others = words.filter((word) => !fileWords.includes(word));
  const compound = others.length === 1 ? readCompound(others[0]!) : undefined;
  if (compound) return [{ element: compound, words: fileWords }, asText];

  const names = words.filter((word) => !isScopeAttribute(word));
  const isDotted = (word: string) => word.startsWith('.') && listSimpleSelectors(word).length === 1;
  const toClass = (word: string) =>
    isDotted(word) ? listSimpleSelectors(word)[0]!.slice(1) : word;
  const hasSelector = names.some((word) => /^[.#[]/.test(word) && !isDotted(word));
  if (words.length < 2 || hasSelector || !names.map(toClass).some(isKnownClass)) return [asText];

  const scopes = words.filter(isScopeAttribute).map((word) => word.replace('=""', ''));
  const toReading = (filters: string[]) => ({
    element: toElement(names.filter((word) => !filters.includes(word)).map(toClass), scopes),
    words: filters,
  });
  // `.menu .item` is most likely a selector, and `menu item` an element's classes. In `save active`,
  // `active` may be a class with no rule, though a file is named `inactive.css`.
  const asElement = [
    toReading(fileWords),
    ...(fileWords.some((word) => /[./]/.test(word)) ? [] : [toReading([])]),
  ];
  if (names.some(isDotted)) return [asText, ...(names.every(isDotted) ? asElement : [])];
  return [...asElement, asText];
}

/**
 * Returns a test for the declarations of a property or CSS variable. A shorthand and its longhands
 * find each other. Undefined if no rule of the build has the property.
 */
function createPropertyTest(name: string): PropertyFilter['matches'] | undefined {
  // A search for `--2b4c5713-tone` also finds `v-bind(tone)`, which Vue compiles to that name in
  // development.
  const variable = /^(?:var\()?(--[^\s)]*)/.exec(name)?.[1];
  const bound = variable && /^--[\da-f]{8}-(.+)/.exec(variable)?.[1]!.replaceAll('\\', '');
  if (variable) {
    return ([property, value]) =>
      `${property} ${value}`.includes(variable) ||
      (!!bound && value.includes('v-bind') && value.includes(bound));
  }
  const wanted = longhands.get(name) ?? (knownLonghands.has(name) ? [name] : undefined);
  return (
    wanted &&
    (([property]) => !!longhands.get(property)?.some((longhand) => wanted.includes(longhand)))
  );
}
