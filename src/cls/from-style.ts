import type { Node } from '@babel/types';
import type { VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import { applyEdits, type Edit } from '../text/edits';
import { list } from './lookup';
import { literalText } from './syntax';

/** Whether the element has an attribute: `has('cls', true)` asks for `:cls`. */
export type HasAttribute = (name: string, isBound: boolean) => boolean;

/** An attribute before it is written as HTML or Pug. The name of a bound one starts with `:`. */
export interface NewAttribute {
  name: string;
  value: string;
}

/**
 * Converts the value of a `:class` to attributes that give the same classes: `['scroll', $style.row]`
 * becomes `class="scroll" cls="row"`. Undefined if no `$style` name can move to `cls`.
 */
export function convertClassBinding(
  value: string,
  attrName: string,
  has: HasAttribute,
  vue: VueCompiler,
): NewAttribute[] | undefined {
  const { local, others } = toClsAttribute(value, attrName, vue)
    ? { local: value, others: [] }
    : splitValue(value, vue);
  const attribute = local && toClsAttribute(local, attrName, vue);
  if (!attribute || has(attrName, attribute.name.startsWith(':'))) return undefined;
  if (others.length === 0) return [attribute];

  const words = others.map((part) => /^(['"])([\w -]+)\1$/.exec(part)?.[2]);
  const isStatic = !words.includes(undefined) && !has('class', false);
  return [
    isStatic ? { name: 'class', value: words.join(' ') } : { name: ':class', value: list(others) },
    attribute,
  ];
}

/** Splits an array or an object into the parts that give only `$style` classes, and the others. */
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

/** The `cls` or `:cls` for a `:class` value. Undefined if the value may give a class that is not from `$style`. */
function toClsAttribute(
  value: string,
  attrName: string,
  vue: VueCompiler,
): NewAttribute | undefined {
  const parsed = parseExpression(vue, value);
  if (!('node' in parsed)) return undefined;
  const { node, code, comments } = parsed;
  const names = (node.type === 'ArrayExpression' ? node.elements : [node]).map(readStyleName);
  if (names.length > 0 && !names.includes(undefined) && comments.length === 0) {
    return { name: attrName, value: names.join(' ') };
  }

  const edits: Edit[] = [];
  const replace = (start: number, end: number, text: string) => !!edits.push({ start, end, text });
  return convert(node) && edits.length > 0
    ? { name: `:${attrName}`, value: applyEdits(code, edits).slice(1, -2) }
    : undefined;

  /** Adds the edits that turn `$style.a` into `'a'`. False if the part may give any other class. */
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

/** Returns `a` for `$style.a` and `$style['a']`. */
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
