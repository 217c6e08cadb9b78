import type { Node } from '@babel/types';
import type { VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import { applyEdits, type Edit } from '../text/edits';
import { list } from './lookup';
import { literalText } from './syntax';

/** Which attributes an element has besides its `:class`. */
export type HasAttribute = (name: string, isBound: boolean) => boolean;

/**
 * The attributes that give the same classes as a `:class` value, with its `$style` names in a `cls`
 * or `:cls`. Undefined if no name can move.
 */
export function convertClassBinding(
  value: string,
  attrName: string,
  has: HasAttribute,
  vue: VueCompiler,
): string | undefined {
  const { local, others } = toClsAttribute(value, attrName, vue)
    ? { local: value, others: [] }
    : splitValue(value, vue);
  const attribute = local && toClsAttribute(local, attrName, vue);
  if (!attribute || has(attrName, attribute.startsWith(':'))) return undefined;
  if (others.length === 0) return attribute;

  const words = others.map((part) => /^'([\w -]+)'$/.exec(part)?.[1]);
  const isStatic = !words.includes(undefined) && !has('class', false);
  return `${isStatic ? `class="${words.join(' ')}"` : `:class="${list(others)}"`} ${attribute}`;
}

/** Sorts the items of an array and the properties of an object into the module's and the others. */
function splitValue(value: string, vue: VueCompiler): { local?: string; others: string[] } {
  const parsed = parseExpression(vue, value);
  if (!('node' in parsed) || parsed.comments.length > 0) return { others: [] };
  const { node, code } = parsed;
  const getText = ({ start, end }: Node) => code.slice(start!, end!);
  const isLocal = (text: string) => toClsAttribute(text, 'cls', vue) !== undefined;
  const local: string[] = [];
  const others: string[] = [];
  for (const item of node.type === 'ArrayExpression' ? node.elements : [node]) {
    if (!item) continue;
    // A spread may override the keys before it, so its object stays whole.
    if (item.type === 'ObjectExpression' && item.properties.every(isPlainProperty)) {
      const texts = item.properties.map(getText);
      const own = texts.filter((text) => isLocal(`{ ${text} }`));
      const rest = texts.filter((text) => !own.includes(text));
      if (own.length > 0) local.push(`{ ${own.join(', ')} }`);
      if (rest.length > 0) others.push(`{ ${rest.join(', ')} }`);
    } else if (item.type === 'SpreadElement') {
      others.push(`[${getText(item)}]`);
    } else {
      (isLocal(getText(item)) ? local : others).push(getText(item));
    }
  }
  return { local: local.length > 0 ? list(local) : undefined, others };
}

const isPlainProperty = ({ type }: Node) => type === 'ObjectProperty';

/** The `cls` or `:cls` attribute that gives the same classes as a `:class` value. Undefined if there is none. */
function toClsAttribute(value: string, attrName: string, vue: VueCompiler): string | undefined {
  const parsed = parseExpression(vue, value);
  if (!('node' in parsed)) return undefined;
  const { node, code, comments } = parsed;
  const names = (node.type === 'ArrayExpression' ? node.elements : [node]).map(readStyleName);
  if (names.length > 0 && !names.includes(undefined) && comments.length === 0) {
    return `${attrName}="${names.join(' ')}"`;
  }

  const edits: Edit[] = [];
  const replace = (start: number, end: number, text: string) => !!edits.push({ start, end, text });
  return convert(node) && edits.length > 0
    ? `:${attrName}="${applyEdits(code, edits).slice(1, -2)}"`
    : undefined;

  /** False if a part may give a class that is not the module's. */
  function convert(part: Node | null): boolean {
    const name = readStyleName(part);
    if (name) return replace(part!.start!, part!.end!, `'${name}'`);
    switch (part?.type) {
      case 'ArrayExpression':
        return part.elements.every(convert);
      case 'ObjectExpression':
        return part.properties.every(convert);
      case 'ConditionalExpression':
        return convert(part.consequent) && convert(part.alternate);
      case 'LogicalExpression':
        return part.operator === '&&' && convert(part.right);
      case 'ParenthesizedExpression':
        return convert(part.expression);
      case 'ObjectProperty': {
        const key = part.computed && readStyleName(part.key);
        if (!key) return false;
        if (part.value.type === 'Identifier' && part.value.name === key) {
          return replace(part.start!, part.end!, key);
        }
        return replace(
          part.start!,
          code.indexOf(']', part.key.end!) + 1,
          /^[a-z_]\w*$/i.test(key) ? key : `'${key}'`,
        );
      }
      case 'StringLiteral':
        return part.value === '';
      default:
        return (
          part?.type === 'NullLiteral' || (part?.type === 'Identifier' && part.name === 'undefined')
        );
    }
  }
}

function readStyleName(node: Node | null): string | undefined {
  if (
    node?.type !== 'MemberExpression' ||
    node.object.type !== 'Identifier' ||
    node.object.name !== '$style'
  ) {
    return undefined;
  }
  const name = node.computed
    ? literalText(node.property)
    : (node.property as { name: string }).name;
  return name && /^[\p{ID_Continue}-]+$/u.test(name) ? name : undefined;
}
