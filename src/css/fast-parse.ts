import { MAX_DEPTH, MAX_SIZE, nestsTooDeep } from '../diagnostics/limits';

/**
 * Ordinary CSS as read without a syntax tree. `fastParse` accepts only what PostCSS parses
 * the same way. Anything broken or unusual is left to PostCSS, which can say what is wrong.
 */
export interface FastParse {
  /** Of every rule but the steps of `@keyframes`. */
  selectors: string[];
  /** Where the rules start and end: inside any `@charset`, and the comments at either end. */
  start: number;
  end: number;
}

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/.source;
const SINGLE = /\\(?!\/\*)\S|\/(?!\*)/.source;
const BARE_URL = /(?<=[ :,]url)\([^\s"'()\\]*\)/.source;

/** Text with no comment, whose strings and brackets are closed. No part can match in two ways. */
function run(stops: string, ...groups: string[]): string {
  const plain = `[^"'()[\\]{};\\\\/${stops}]*`;
  return `${plain}(?:(?:${[STRING, SINGLE, ...groups].join('|')})${plain})*`;
}

const groups = (depth: number): string[] =>
  depth === 0
    ? []
    : [
        BARE_URL,
        `(?!(?<=url)\\((?!["']))\\(${run('', ...groups(depth - 1))}\\)`,
        `\\[${run(':')}\\]`,
      ];

const [ANY, VALUE] = ['', ':'].map((stops) => run(stops, ...groups(5)));
const SPACE = '[ \\t\\r\\n]*';
const DECLARATION = `(?:--[\\w-]*:${ANY}|-?[a-z][\\w-]*:${VALUE})(?:;|(?=\\}))`;

const CHARSET = /^@charset "[\w-]+";/;
const BLANK = new RegExp(`${SPACE}(?:/\\*[^]*?\\*/${SPACE})*`, 'y');
const DECLARATIONS = new RegExp(`(?:${DECLARATION}${SPACE}){1,100}`, 'iy');
const HEADER = new RegExp(`(?!--|@(?![a-z-])|[\\s{])${ANY}\\{`, 'iy');

export function fastParse(css: string): FastParse | undefined {
  try {
    return css.length > MAX_SIZE ? undefined : read(css);
  } catch (error) {
    // A value of millions of parts overflows the stack of a regular expression.
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}

function read(css: string): FastParse | undefined {
  const selectors: string[] = [];
  const open: string[] = [];
  let at = CHARSET.exec(css)?.[0].length ?? 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    return pattern.test(css) && (at = pattern.lastIndex) >= 0;
  };

  take(BLANK);
  const start = at;
  let end = at;
  for (; at < css.length; take(BLANK)) {
    const from = at;
    if (css[at] === '}') {
      if (open.pop() === undefined) return undefined;
      end = ++at;
    } else if (open.length === 0 || !take(DECLARATIONS)) {
      if (open.length === MAX_DEPTH || !take(HEADER)) return undefined;
      const header = css.slice(from, at - 1).trimEnd();
      const isStep = /^@[\w-]*keyframes(?![\w-])/i.test(open.at(-1) ?? '');
      if (nestsTooDeep(header)) return undefined;
      if (header[0] !== '@' && !isStep) selectors.push(header);
      open.push(header);
    }
  }
  return open.length === 0 ? { selectors, start, end } : undefined;
}
