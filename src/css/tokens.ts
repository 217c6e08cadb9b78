/**
 * Matches a CSS string. An unclosed string ends with its line, which keeps the pattern from
 * backtracking.
 */
export const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?/.source;
export const COMMENT = /\/\*[^]*?(?:\*\/|$)/.source;
export const BARE_URL = /\burl\((?!\s*["'])[^)\n]*\)?/.source;
/** Every string and unquoted `url()`, in which nothing is syntax. */
export const STRINGS_AND_URLS = new RegExp(`${STRING}|${BARE_URL}`, 'gi');

const ESCAPE = /\\(?:([\da-f]{1,6})\s?|([^]))/gi;
const CLASS = /\.((?:[\w\u0080-\uffff-]|\\[\da-f]{1,6}\s?|\\[^\n])+)/.source;
const CLASSES = new RegExp(`${STRING}|${COMMENT}|\\\\.|${CLASS}`, 'gi');

export const unescape = (name: string) =>
  name.replace(ESCAPE, (_, hex?: string, character = '') =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : String(character),
  );

/**
 * Finds the words that look like classes, such as `.card`, in any text. It serves source that has
 * no syntax tree, and quick tests before a parse.
 */
export function classNames(selector: string): string[] {
  const names: string[] = [];
  for (const [, name] of selector.matchAll(CLASSES)) {
    if (name && !/^\d/.test(name)) names.push(name.includes('\\') ? unescape(name) : name);
  }
  return names;
}

const COMMENTS = new RegExp(`(${STRING}|${BARE_URL})|${COMMENT}|(//.*)`, 'gi');

/** Source in any of the five syntaxes with its comments blanked, and every offset as it was. */
export function blankComments(source: string, lineComments: boolean): string {
  return source.replace(COMMENTS, (match, kept?: string, line?: string) =>
    kept || (line && !lineComments) ? match : match.replace(/[^\n]/g, ' '),
  );
}

export const oneLine = (text: string): string =>
  // Replacing each single space too would copy nearly every value of a stylesheet.
  text.trim().replace(/\s{2,}|[^\S ]/g, ' ');
