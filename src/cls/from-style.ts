import type { Node } from '@babel/types';
import { applyEdits, type Edit } from '../files/edits';
import type { VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import { literalText } from './syntax';

/** The `cls` or `:cls` attribute that gives the same classes as a `:class` value. Undefined if there is none. */
export function toClsAttribute(
  value: string,
  attrName: string,
  vue: VueCompiler,
): string | undefined {
  const parsed = parseExpression(vue, value);
  if (!('node' in parsed)) return undefined;
  const { node, code, comments } = parsed;
  const names = (node.type === 'ArrayExpression' ? node.elements : [node]).map(styleNameOf);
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
    const name = styleNameOf(part);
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
        const key = part.computed && styleNameOf(part.key);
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

function styleNameOf(node: Node | null): string | undefined {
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
