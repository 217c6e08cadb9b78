import type { Node, ObjectProperty } from '@babel/types';
import { unwrap } from '../sfc/expression';

export function literalText(node: Node): string | undefined {
  if (node.type === 'StringLiteral') return node.value;
  if (node.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The name of a property that is not computed. */
export function plainKey({ key, computed }: ObjectProperty): string | undefined {
  if (computed) return undefined;
  return key.type === 'Identifier' ? key.name : literalText(key);
}

export function isSurelyString(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === 'StringLiteral' || node.type === 'TemplateLiteral') return true;
  const isSum = node.type === 'BinaryExpression' && node.operator === '+';
  return isSum && (isSurelyString(node.right) || isSurelyString(node.left));
}

/** A string that is written in an expression, and where its quote or its key starts. */
export interface Literal {
  text: string;
  start: number;
}

/** The strings in an expression that can become classes, and the parts whose value is known only at run time. */
export function collectLiterals(wrapped: Node | null): (Literal | Node)[] {
  if (!wrapped) return [];
  const node = unwrap(wrapped);
  const text = literalText(node);
  if (text !== undefined) return [{ text, start: node.start! }];
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements.flatMap(collectLiterals);
    case 'ObjectExpression':
      return node.properties.flatMap(collectLiterals);
    case 'SpreadElement':
      return collectLiterals(node.argument);
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(collectLiterals);
    case 'LogicalExpression':
      return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(
        collectLiterals,
      );
    case 'ObjectProperty': {
      const key = plainKey(node);
      return key === undefined ? collectLiterals(node.key) : [{ text: key, start: node.start! }];
    }
    default:
      return /^(?:Null|Boolean)Literal$/.test(node.type) ? [] : [node];
  }
}
