import type { Node } from '@babel/types';
import { collectLiterals, type Literal } from '../cls/syntax';
import type { VueCompiler } from '../sfc/descriptor';
import { descendants, parseExpression, unwrap } from '../sfc/expression';
import type { ClassAttribute } from './volar-template';

/** A class name in a template. An empty one is a place where the user may start to type a name. */
export interface WrittenName {
  name: string;
  /** From the start of the template. */
  offset: number;
  /** A `key` is an object's key without quotes, and a `shorthand` is also the name of a variable. */
  kind: 'word' | 'key' | 'shorthand';
}

const OPERATOR_ENTITIES = /(?:&(?:amp|lt|gt);)+/g;

export function findWrittenNames(
  attribute: ClassAttribute,
  template: string,
  vue: VueCompiler,
): WrittenName[] {
  const names =
    'text' in attribute
      ? findInValue(attribute.text, attribute.loc.start.offset, template)
      : findInExpression(attribute.expression.loc, vue);
  // An escape such as `\x61` shifts the offsets. Such names are dropped, or a rename would edit the
  // wrong text.
  return names.filter(
    ({ name, offset }) => template.startsWith(name, offset) && !/["\\]/.test(name),
  );
}

function findInValue(value: string, start: number, template: string): WrittenName[] {
  const opening = /^(?:\.|[\w$-]+\s*=\s*["'`]?)/.exec(template.slice(start));
  return opening ? findWords(value, start + opening[0].length) : [];
}

const findWords = (text: string, start: number): WrittenName[] =>
  Array.from(text.matchAll(/\S+|(?<!\S)/g), ({ 0: name, index }) => ({
    name,
    offset: start + index,
    kind: 'word',
  }));

function findInExpression(
  { source, start }: ClassAttribute['loc'],
  vue: VueCompiler,
): WrittenName[] {
  const decoded = source.replace(OPERATOR_ENTITIES, (run) =>
    run.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&').padEnd(run.length),
  );
  const parsed = parseExpression(vue, decoded);
  if (!('node' in parsed)) return [];
  const { code, node } = parsed;
  // Subtract 1 for the parenthesis that the expression was wrapped in for parsing.
  const base = start.offset - 1;

  const names = collectLiterals(node).flatMap((literal): WrittenName[] => {
    if (!('text' in literal)) return findWholeWords(literal, base);
    const { text: name, start } = literal;
    if (/["'`]/.test(code[start]!)) return findWords(name, base + start + 1);
    const kind = /^\s*:/.test(code.slice(start + name.length)) ? 'key' : 'shorthand';
    return [{ name, offset: base + start, kind }];
  });
  const gaps = [...descendants(node, ({ type }) => /Call|Function|Property/.test(type))]
    .flatMap((part) => findRoomForKeys(part, code))
    .map((offset): WrittenName => ({ name: '', offset: base + offset, kind: 'key' }));
  return [...names, ...gaps];
}

/** The text and the run-time parts of a template literal or of a sum, in their order. */
function listPieces(wrapped: Node): (Literal | undefined)[] {
  const node = unwrap(wrapped);
  if (node.type === 'StringLiteral') return [{ text: node.value, start: node.start! }];
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap(({ value, start, tail }) => [
      { text: value.raw, start: start! - 1 },
      ...(tail ? [] : [undefined]),
    ]);
  }
  return node.type === 'BinaryExpression' && node.operator === '+'
    ? [node.left, node.right].flatMap(listPieces)
    : [undefined];
}

/** The words of a computed string that touch no other piece, as `card` in `'card ' + size`. */
const findWholeWords = (node: Node, base: number): WrittenName[] =>
  listPieces(node).flatMap((piece, index, { length }) => {
    if (!piece) return [];
    const start = base + piece.start + 1;
    return findWords(piece.text, start).filter(
      ({ name, offset }) =>
        (index === 0 || offset > start) &&
        (index === length - 1 || offset + name.length < start + piece.text.length),
    );
  });

/**
 * The offsets in `{ a, | }` at which the user can start a new key, so that completion works there.
 */
function findRoomForKeys(node: Node, code: string): number[] {
  if (node.type !== 'ObjectExpression') return [];
  const starts = [node.start!, ...node.properties.map(({ end }) => end!)];
  return starts.flatMap((start) => {
    const [gap, space = '', closing] = /^\s*[{,](\s*)(?=(\})?)/.exec(code.slice(start)) ?? [];
    if (!gap) return [];
    const first = start + gap.length - space.length;
    return Array.from({ length: space.length + (closing ? 1 : 0) }, (_, index) => first + index);
  });
}
