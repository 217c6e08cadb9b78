import { StyleSource } from '../css/imports';
import { BARE_URL, blankComments, COMMENT, STRING } from '../css/tokens';

/** One `v-bind-m(…)` or `v-bind(…)` in a piece of CSS. */
export interface Call {
  start: number;
  end: number;
  /** Whether it is Vue's own `v-bind()`, and not `v-bind-m()`. */
  plain: boolean;
  /** Undefined where the call is not closed, or stands inside `url()`. */
  expression: string | undefined;
}

export const mayHaveCalls = (css: string): boolean => /v-bind(?:-m)?\s*\(/i.test(css);
export const mayHaveOwnCalls = (css: string): boolean => /v-bind-m\s*\(/i.test(css);

const OPENING = `${STRING}|${COMMENT}|(${BARE_URL})|(v-bind(-m)?\\s*\\()`;
const INSIDE = new RegExp(`${STRING}|\`[^\`]*\`|[()]`, 'g');
const ONE_STRING = new RegExp(`^(?:${STRING})$`);

export function findCalls(text: string): Call[] {
  const calls: Call[] = [];
  const opening = new RegExp(OPENING, 'gi');
  for (let match; (match = opening.exec(text));) {
    const [, url, name, suffix] = match;
    const start = match.index;
    if (url && mayHaveOwnCalls(url)) {
      calls.push({ start, end: opening.lastIndex, plain: false, expression: undefined });
    }
    if (!name) continue;
    const close = closingParenthesis(text, opening.lastIndex);
    const expression = close === -1 ? undefined : unquote(text.slice(opening.lastIndex, close));
    opening.lastIndex = close === -1 ? text.length : close + 1;
    calls.push({ start, end: opening.lastIndex, plain: !suffix, expression });
  }
  return calls;
}

function closingParenthesis(text: string, from: number): number {
  let depth = 0;
  INSIDE.lastIndex = from;
  for (let match; (match = INSIDE.exec(text));) {
    if (match[0] === '(') depth++;
    else if (match[0] === ')' && depth-- === 0) return match.index;
  }
  return -1;
}

function unquote(argument: string): string {
  const text = argument.replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space)).trim();
  if (!ONE_STRING.test(text)) return text;
  // Unescape the string's own quotes, as a minifier may have turned `'"a"'` into `"\"a\""`.
  const unescape = (escape: string) => (escape[1] === text[0] ? escape[1]! : escape);
  return text.slice(1, -1).replace(/\\./g, unescape).trim();
}

/**
 * Normalizes the spaces, quotes and leading zeros that a CSS minifier may change, so that `a + 0.5`
 * equals `a+.5`.
 */
export const normalizeExpression = (expression: string): string =>
  expression.replace(
    new RegExp(`(${STRING})|\`[^\`]*\`|\\s+|(?<![\\w.])0(?=\\.\\d)`, 'g'),
    (match, string?: string) =>
      string ? `"${string.slice(1, -1)}"` : match[0] === '`' ? match : '',
  );

/**
 * Whether a source may compile to a binding. With `isOwn`, only `v-bind-m()` counts. In a
 * preprocessor's source any `v-bind` counts, as Sass can build a call from pieces.
 */
export function mentionsBinding({ text, language }: StyleSource, isOwn = false): boolean {
  if (!/v-bind/i.test(text)) return false;
  if (language === 'css') return findCalls(text).some(({ plain }) => !isOwn || !plain);
  return (isOwn ? /v-bind(?!\s*\()/i : /v-bind/i).test(blankComments(text, true));
}
