import type { Node } from '@babel/types';
import type { VueCompiler } from '../sfc/descriptor';
import { parseExpression, unwrap } from '../sfc/expression';

/** Stands for a part of a name that is known only at run time. */
export const WILDCARD = '*';
/**
 * The most strings that one expression may give, as each condition in it multiplies them. Past
 * this, its value counts as unknown.
 */
const MAX_TEXTS = 64;

export const splitWords = (text: string): string[] => text.match(/\S+/g) ?? [];

/**
 * The names that a `:class` or an `:id` can give: `['a', 'tone-*']` for `` [on && 'a',
 * `tone-${kind}`] ``.
 */
export function listBoundNames(vue: VueCompiler, expression: string): string[] {
  const parsed = parseExpression(vue, expression);
  const texts = 'node' in parsed ? listClassTexts(parsed.node) : [WILDCARD];
  return [...new Set(texts.flatMap(splitWords).map((name) => name.replace(/\*+/g, WILDCARD)))];
}

/** Follows arrays and objects as Vue's `normalizeClass` does. */
function listClassTexts(wrapped: Node): string[] {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements.flatMap((item) => (item ? listClassTexts(item) : []));
    case 'SpreadElement':
      return listClassTexts(node.argument);
    case 'ObjectExpression':
      return node.properties.flatMap((property) => {
        if (property.type === 'SpreadElement') return listClassTexts(property);
        const { key, computed } = property;
        return !computed && key.type === 'Identifier' ? key.name : listTexts(key);
      });
    default:
      return listBranches(node)?.flatMap(listClassTexts) ?? listTexts(node);
  }
}

/** The operands that a condition can give. The left of `&&` is given only if it is empty. */
function listBranches(node: Node): Node[] | undefined {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type !== 'LogicalExpression') return undefined;
  return node.operator === '&&' ? [node.right] : [node.left, node.right];
}

/** The strings that an expression can give, with `*` for what is not written out. */
export function listTexts(wrapped: Node): string[] {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'StringLiteral':
      return [node.value];
    case 'NullLiteral':
    case 'BooleanLiteral':
      return [''];
    case 'Identifier':
      return [node.name === 'undefined' ? '' : WILDCARD];
    case 'TemplateLiteral':
      return concatenate(
        node.quasis.flatMap(({ value }, index) => {
          const inserted = node.expressions[index];
          return [[value.cooked ?? value.raw], inserted ? listTexts(inserted) : ['']];
        }),
      );
    case 'BinaryExpression':
      return node.operator === '+'
        ? concatenate([node.left, node.right].map(listTexts))
        : [WILDCARD];
    default:
      return listBranches(node)?.flatMap(listTexts) ?? [WILDCARD];
  }
}

function concatenate(parts: string[][]): string[] {
  const count = parts.reduce((product, { length }) => product * length, 1);
  if (count > MAX_TEXTS) return [WILDCARD];
  return parts.reduce((starts, ends) => starts.flatMap((start) => ends.map((end) => start + end)));
}

/** Whether a name fits a pattern in which `*` stands for any text. */
export function fitsPattern(name: string, pattern: string): boolean {
  if (!pattern.includes(WILDCARD)) return name === pattern;
  const [first = '', ...rest] = pattern.split(WILDCARD);
  const last = rest.pop()!;
  let from = first.length;
  for (const piece of rest) {
    const found = name.indexOf(piece, from);
    if (found === -1) return false;
    from = found + piece.length;
  }
  return name.startsWith(first) && name.endsWith(last) && from <= name.length - last.length;
}

/** Whether nothing of a class or an id is known, as for `:class="names"`. */
export const isUnknownName = (pattern: string): boolean => pattern.slice(1) === WILDCARD;
