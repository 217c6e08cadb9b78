/** The variables that a script, a page or a copied stylesheet may set. */
export interface WrittenNames {
  names: Set<string>;
  /** The starts of names that a script completes, as in `--shade-${level}`. */
  prefixes: Set<string>;
}

/** A quote has backslashes before it where a development build wraps the code in `eval()`. */
const CONTINUATION = /\$\{|\\*["'`]\s*(?:\+|\.concat\()/.source;
const NAME = new RegExp(`(--[\\w-]+)(${CONTINUATION})?`, 'g');
/** The end of a `var(`, or of a word as in `button--large`. A string may hold `\n` before a name. */
const NOT_SETTING = /var\((?:\s|\\+[nrt])*$|(?:(?<!\\)\w|-)$/i;

/** Any mention of a name counts, unless `var()` only reads it. */
export function readWrittenNames(text: string): WrittenNames {
  const written: WrittenNames = { names: new Set(), prefixes: new Set() };
  for (const { 1: name, 2: continuation, index } of text.matchAll(NAME)) {
    if (NOT_SETTING.test(text.slice(Math.max(index - 24, 0), index))) continue;
    written[continuation ? 'prefixes' : 'names'].add(name!);
  }
  return written;
}

export const isWritten = (name: string, { names, prefixes }: WrittenNames): boolean =>
  names.has(name) || [...name].some((_, index) => prefixes.has(name.slice(0, index + 1)));

const BARE_PREFIX = new RegExp(`["'\`]--(?:${CONTINUATION})`);

/** Whether a script makes whole names from data, as in `'--' + key`. */
export const buildsNames = (text: string): boolean => BARE_PREFIX.test(text);

/** A name or a key in one spelling, as `brandColor` may become `--brand-color`. */
export const loosenName = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** The keys and strings from which such a script could make a name. */
export const readKeys = (text: string): string[] =>
  (text.match(/(?<![\w-])\w[\w-]*(?=["'`]|\s*[:,}])/g) ?? []).map(loosenName);
