import path from 'node:path';
import { requireThrough } from '../files/packages';
import type { VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import type { Edit } from '../text/edits';
import { Excerpt, type Place } from '../text/source-file';
import { convertClassBinding } from './from-style';
import type { Lexer, Token } from './pug';
import { literalText } from './syntax';
import { isBindingOf } from './values';

/** The tokens that make up the start of one element, such as `a.link#home(href="/")`. */
const ELEMENT_PART = /^(?:tag|interpolation|call|id|class|(?:start-|end-|&)?attributes?)$/;

/**
 * Returns the edits that turn `p(:class="$style.a")` into `p(cls="a")` in a Pug template, with offsets
 * in the whole file. Undefined if Pug is not installed.
 */
export function convertPugTemplate(
  content: string,
  start: Place,
  attrName: string,
  vue: VueCompiler,
): Edit[] | undefined {
  const { path: file, text: fileText } = start.source;
  const lex = requireThrough<Lexer>(path.dirname(file), 'pug', 'pug-lexer');
  if (!lex) return undefined;
  const block = new Excerpt(content, start, true);
  const toOffset = ({ line, column }: Token['loc']['start']) =>
    block.place(block.offsetAt(line, column)).offset;

  return listElements(lex, block).flatMap((tokens) => {
    const attributes = tokens.filter(({ type }) => type === 'attribute');
    const binding = attributes.find(({ name }) => name === ':class' || name === 'v-bind:class');
    if (!binding) return [];
    const range = { start: toOffset(binding.loc.start), end: toOffset(binding.loc.end) };
    const written = readAttribute(fileText.slice(range.start, range.end), vue);
    const has = (wanted: string, isBound: boolean) =>
      attributes.some(({ name = '' }) => (isBound ? isBindingOf(wanted, name) : name === wanted));
    const converted = written && convertClassBinding(written.value, attrName, has, vue);
    if (!converted) return [];
    const hasCommas = attributes.some(({ loc }) => fileText[toOffset(loc.end)] === ',');
    const text = converted
      .map(({ name, value }) => `${name}=${quote(value, written.quoteMark)}`)
      .join(hasCommas ? ', ' : ' ');
    return { ...range, text: content.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text };
  });
}

/** The tokens of each element whose attributes are all in sight. */
function listElements(lex: Lexer, block: Excerpt): Token[][] {
  let tokens: Token[];
  try {
    tokens = lex(block.text, { filename: block.path });
  } catch {
    return []; // The build reports broken Pug, with its line.
  }
  const elements: Token[][] = [[]];
  let depth = 0;
  /** The indent of the `v-pre` element that the tokens are in. There, `:class` is plain text. */
  let preDepth = Infinity;
  let isInPre = false;
  for (const token of tokens) {
    const { type, name } = token;
    depth += Number(type === 'indent') - Number(type === 'outdent');
    if ((type === 'newline' || type === 'outdent') && depth <= preDepth) isInPre = false;
    if (name === 'v-pre' && !isInPre) {
      [isInPre, preDepth] = [true, depth];
      elements.at(-1)!.length = 0;
    }
    if (!ELEMENT_PART.test(type)) elements.push([]);
    else if (!isInPre) elements.at(-1)!.push(token);
  }
  // Skip mixin calls, which may read `:class` by name, and elements with `&attributes`, which may
  // bring a second `cls`.
  return elements.filter((parts) => !parts.some(({ type }) => /^(?:call|&attributes)$/.test(type)));
}

/** The value of `:class="…"` as Vue gets it. Undefined if Pug computes it, as in `:class=name`. */
function readAttribute(text: string, vue: VueCompiler) {
  const [, isRaw, code = ''] = /^["']?(?:v-bind)?:class["']?\s*(!?)=\s*([^]*)$/.exec(text) ?? [];
  const parsed = parseExpression(vue, code);
  const value = 'node' in parsed ? literalText(parsed.node) : undefined;
  // Skip a `!=` value with a quote or an entity: Pug does not escape it, so Vue would see another
  // value than the one written.
  if (value === undefined || (isRaw && /"|&[\w#]+;/.test(value))) return undefined;
  return { value, quoteMark: code[0]! };
}

/** Writes a Pug string that needs no escapes where that is possible, in the user's own quotes. */
function quote(value: string, preferred: string): string {
  const fits = (mark: string) =>
    !value.includes(mark) && !value.includes('\\') && !value.includes(mark === '`' ? '${' : '\n');
  const mark = [preferred, '"', '`'].find(fits);
  return mark ? mark + value + mark : JSON.stringify(value);
}
