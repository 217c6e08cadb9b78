import type { Place, SourceFile } from '../text/source-file';
import { memoize } from '../utils/collections';
import { blankComments, STRING } from './tokens';

/** How a mixin starts in SCSS, indented Sass, Less (two ways) and Stylus. */
const DEFINITION = /^(?:@mixin\b|=|[.#][\w-]+\s*\(|@[\w-]+\s*:|[\w$-]+\()/;
/** How one is called outside of any rule. Less and Stylus have no keyword for that. */
const CALL =
  /@include\b|^\s*\+[\w-]|^\s*[.#@$]?[\w-]+(?:\s*>?\s*\.[\w-]+)*\s*(?:\(.*\)\s*;?|;)\s*$/m;
const BRACES = new RegExp(`${STRING}|[#@]\\{[^{}]*\\}|[{};]`, 'g');

const listMixinRanges = memoize(({ path, text }: SourceFile) => {
  const find = /\.(?:sass|styl|stylus)$/.test(path) ? findByIndent : findByBraces;
  return find(blankComments(text, true));
});

/** Whether a place lies in the definition of a mixin. A source map does not say who called it. */
export function isInMixin({ source, offset }: Place): boolean {
  if (source.path.endsWith('.css')) return false;
  return listMixinRanges(source).some(([start, end]) => start <= offset && offset < end);
}

/** False only where a stylesheet, or the style blocks of an SFC, certainly call no mixin. */
export const mayCallMixin = ({ text }: SourceFile): boolean =>
  CALL.test(text.slice(Math.max(text.indexOf('<style'), 0)));

function findByBraces(code: string): [number, number][] {
  const found: [number, number][] = [];
  const open: (number | undefined)[] = [];
  let from = 0;
  for (const { 0: token, index } of code.matchAll(BRACES)) {
    if (token.length > 1) continue;
    const header = code.slice(from, index).trim();
    // Less may part a mixin's parameters with semicolons.
    if (token === ';' && header.lastIndexOf('(') > header.lastIndexOf(')')) continue;
    if (token === '{') open.push(DEFINITION.test(header) ? index : undefined);
    const start = token === '}' ? open.pop() : undefined;
    if (start !== undefined) found.push([start, index]);
    from = index + 1;
  }
  return found;
}

const findByIndent = (code: string) =>
  [...code.matchAll(/^\S.*(?:\r?\n(?:[ \t].*)?$)*/gm)]
    .filter(([text]) => DEFINITION.test(text))
    .map(({ 0: text, index }): [number, number] => [index, index + text.length]);
