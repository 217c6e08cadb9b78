import type { Node, ObjectExpression, ObjectProperty } from '@babel/types';
import { type ParsedExpression, unwrap } from '../sfc/expression';
import { keepLines, lineBreaks } from '../text/edits';
import { type ClassMaps, lookUpString, lookUpValue, lookUpWords } from './lookup';
import { isSurelyString, literalText, plainKey } from './syntax';

const BINDS_TIGHTLY = /^(?:Identifier|Parenthesized|Unary|Binary|(?:Optional)?(?:Member|Call))/;
const NEVER_A_CLASS = /^(?:Null|Boolean|Numeric)Literal$/;

/** Compiles the value of `:cls` to one for `:class`. The user's code stays on its lines. */
export function compileExpression({ code, node }: ParsedExpression, maps: ClassMaps): string {
  const { map, otherMaps = [], classes } = maps;
  const getText = ({ start, end }: Node) => code.slice(start!, end!);
  const gap = (start: number, end: number) => lineBreaks(code.slice(start, end));
  const between = (a: Node, b: Node) => gap(a.end!, b.start!);
  const isMapped = (node: Node) =>
    /^(?:Optional)?MemberExpression$/.test(node.type) &&
    'object' in node &&
    [map, ...otherMaps].includes(getText(node.object));

  return gap(0, node.start!) + compile(node);

  function compile(outer: Node): string {
    const node = unwrap(outer);
    const compiled = gap(outer.start!, node.start!) + compileBare(node);
    const needsParentheses = node !== outer && node.type === 'ConditionalExpression';
    return keepLines(needsParentheses ? `(${compiled})` : compiled, getText(outer));
  }

  function compileBare(node: Node): string {
    const text = literalText(node);
    if (text !== undefined) return lookUpWords(map, text, classes);
    if (isMapped(node) || NEVER_A_CLASS.test(node.type) || getText(node) === 'undefined') {
      return getText(node);
    }
    if (isSurelyString(node)) return lookUpString(maps, `(${getText(node)})`);
    if (node.type === 'ArrayExpression') {
      const elements = node.elements.filter((element) => element !== null);
      return compileArray(node, elements, compile);
    }
    if (node.type === 'ObjectExpression' && hasKnownKeys(node)) {
      return compileArray(node, node.properties as ObjectProperty[], compileProperty);
    }
    if (node.type === 'ConditionalExpression') {
      const { test, consequent: yes, alternate: no } = node;
      return `${getText(test)} ? ${between(test, yes)}${compile(yes)} : ${between(yes, no)}${compile(no)}`;
    }
    // In `a && b` only `b` can be a class, so only `b` is compiled. `||` and `??` can yield either
    // side, so they fall through to the run-time lookup.
    if (node.type === 'LogicalExpression' && node.operator === '&&') {
      return `${getText(node.left)} && ${between(node.left, node.right)}${compile(node.right)}`;
    }
    if (node.type === 'SpreadElement') {
      const isArray = unwrap(node.argument).type === 'ArrayExpression';
      return isArray ? compile(node.argument) : lookUpValue(maps, `[${getText(node)}]`);
    }
    return lookUpValue(maps, `[(${getText(node)})]`);
  }

  function compileArray<T extends Node>(
    parent: Node,
    items: T[],
    compileItem: (item: T) => string,
  ) {
    const parts = items.map(
      (item, index) => gap(items[index - 1]?.end ?? parent.start!, item.start!) + compileItem(item),
    );
    return `[${parts.join(', ')}]`;
  }

  /**
   * Compiles `a: on` to `on && $style.a`. In `{ [$style.a]: on }`, a missing name would give the
   * class `undefined`.
   */
  function compileProperty(property: ObjectProperty): string {
    const { key, value } = property;
    const name = plainKey(property);
    const compiled = name === undefined ? compile(key) : lookUpWords(map, name, classes);
    const names = key.type === 'ConditionalExpression' ? `(${compiled})` : compiled;
    const test = BINDS_TIGHTLY.test(value.type) ? getText(value) : `(${getText(value)})`;
    const lead = gap(property.start!, value.start!).slice(lineBreaks(compiled).length);
    return `${lead}${test} && ${names}`;
  }

  /** Whether the keys are all written out and distinct: of two equal keys only the last counts. */
  function hasKnownKeys({ properties }: ObjectExpression): boolean {
    const keys = properties.flatMap((property) => {
      if (property.type !== 'ObjectProperty') return undefined;
      return property.computed ? possibleKeys(property.key) : plainKey(property);
    });
    // Refuse integer keys: an object lists them first, so an array would change the class order.
    const inOrder = keys.every((key) => key !== undefined && !/^\d+$/.test(key));
    return inOrder && new Set(keys).size === keys.length;
  }

  function possibleKeys(wrapped: Node): (string | undefined)[] {
    const node = unwrap(wrapped);
    if (node.type !== 'ConditionalExpression') {
      return [isMapped(node) ? getText(node) : literalText(node)];
    }
    return [...new Set([node.consequent, node.alternate].flatMap(possibleKeys))];
  }
}

/** Puts an expression on one line, so that moving it into another attribute changes no line number. */
export function flatten({ code, comments }: ParsedExpression): string {
  const blanked = comments.reduceRight(
    (text, { start, end }) => `${text.slice(0, start)} ${text.slice(end)}`,
    code,
  );
  return blanked.replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space));
}
