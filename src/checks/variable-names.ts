import { blankComments } from '../css/tokens';

/** The CSS variables that a script, a page or a copied stylesheet may set. */
export interface WrittenNames {
  names: Set<string>;
  /** The starts of names that a script may complete, as in `--shade-${level}` or `const P = '--x-'`. */
  prefixes: Set<string>;
}

/**
 * Matches a quote, with the backslashes that it has where a development build wraps the code in
 * `eval()`.
 */
const QUOTE = /\\*["'`]/.source;
/** The name, then `${` or the quote that ends its string, then a `+`, `.concat(` or `:` after that quote. */
const NAME = new RegExp(`(--[\\w-]+)(?:(\\$\\{)|(${QUOTE})\\s*(\\+|\\.concat\\(|:)?)?`, 'g');
/**
 * Matches the text before a `--name` that sets no variable: `var(`, or a word as in
 * `button--large`. An escaped `\n` in a string is no word.
 */
const NOT_SETTING = /var\((?:\s|\\+[nrt])*$|(?:(?<!\\)\w|-)$/i;
/** What stands before a string that is used as a whole name, and before the key of an object. */
const PROPERTY_CALL = new RegExp(`Property(?:Value)?\\((?:\\s|\\\\+[nrt])*${QUOTE}$`);
const KEY_START = new RegExp(`[{,](?:\\s|\\\\+[nrt])*${QUOTE}$`);

/** Finds the CSS variables that a file may set: every `--name` outside comments and `var()`. */
export function readWrittenNames(text: string): WrittenNames {
  const written: WrittenNames = { names: new Set(), prefixes: new Set() };
  for (const match of text.matchAll(NAME)) {
    const { 1: name = '', 2: interpolation, 3: quote, 4: next, index } = match;
    const before = text.slice(Math.max(index - 40, 0), index);
    if (NOT_SETTING.test(before)) continue;
    // A quoted name counts as a prefix, as in `setAll('--chart', colors)`, unless it is an object's
    // key or the argument of a call such as `setProperty()`.
    const isWhole = next === ':' ? KEY_START.test(before) : !next && PROPERTY_CALL.test(before);
    const known = (interpolation ?? (quote && !isWhole)) ? written.prefixes : written.names;
    if (!known.has(name) && !isInComment(text, index)) known.add(name);
  }
  return written;
}

/** How many characters before a name are searched for the start of a comment. */
const COMMENT_REACH = 1000;

/**
 * Whether an offset of an emitted file certainly lies in a comment of JavaScript, CSS or HTML. A
 * bundle holds code in strings too, for `eval()` and style-loader, so `\n` counts as a line break.
 */
function isInComment(text: string, offset: number): boolean {
  const start = Math.max(offset - COMMENT_REACH, 0);
  const unescaped = text
    .slice(start, offset)
    .replace(/\\+[nr]/g, '\n')
    .replace(/\\+(?=["'`])/g, '');
  // Drop the first line if it is cut off: it may start inside a string, where `//` opens no
  // comment.
  const lines = start > 0 ? unescaped.replace(/^.*/, '') : unescaped;
  if (/<!--\s(?![^]*-->)|createCommentVNode\)?\("(?![^]*"\s*[,)])/.test(lines)) return true;
  // Mask the `//` and `/*` in `https://${host}` and `image/*`, as `blankComments` knows no template
  // literals and would take them for comments.
  const code = lines.replace(/(?<=[\w:.`\\}])\/[/*]/g, '__');
  return blankComments(`${code}x`, true).endsWith(' ');
}

export const isWritten = (name: string, { names, prefixes }: WrittenNames): boolean =>
  names.has(name) || [...name].some((_, index) => prefixes.has(name.slice(0, index + 1)));

const JOINED_DASHES = /["'`]--(?:\$\{|["'`]\s*(?:\+|\.concat\())/;

/** Whether a script makes whole names from data, as in `'--' + key`, or `setProperty(DASHES + key)`. */
export const buildsNames = (text: string): boolean =>
  JOINED_DASHES.test(text) || (/["'`]--["'`]/.test(text) && text.includes('setProperty'));

/** One spelling for a name and a key, as `brandColor` may become `--brand-color`. */
const loosenName = (name: string) => name.replace(/[-_]/g, '').toLowerCase();

/**
 * The object keys and strings of a script, from which code such as `'--' + key` could make a
 * variable's name.
 */
export const readKeys = (text: string): string[] =>
  (text.match(/(?<![\w-])\w[\w-]*(?=["'`]|\$\{|\s*[:,}])|(?<=\}-)[\w-]+/g) ?? []).map(loosenName);

/** Whether a name is a key, or keys and numbers joined by dashes, as `--${group}-${key}` gives. */
export function isMadeOfKeys(name: string, keys: Set<string>): boolean {
  const words = keys.size > 0 ? name.split(/[-_]+/).filter(Boolean) : [];
  /** The numbers of words, from the start of the name, that keys can spell. */
  const spelled = [0];
  for (let end = 1; end <= words.length; end++) {
    const isKey = (start: number) => {
      const key = loosenName(words.slice(start, end).join(''));
      return keys.has(key) || (start > 0 && /^\d+$/.test(key));
    };
    if (spelled.some(isKey)) spelled.push(end);
  }
  return words.length > 0 && spelled.includes(words.length);
}
