// Puts all code that builds a component into calls marked /*#__PURE__*/, which a bundler drops when
// the result is unused. Both bundlers lose an annotation after `export default`, so the component
// is exported as a named constant.

import type { Node, Statement } from '@babel/types';
import { descendants, isFunction, readName } from '../../sfc/expression';
import { type Edit, insertAt } from '../../text/edits';
import { listDeclared } from '../entries/syntax';

export const COMPONENT = '__component__';
export const PURE_CALL = '/*#__PURE__*/ (() =>';
export const DEFAULT_EXPORT = `\nexport { ${COMPONENT} as default };`;

/** Calls that only build an object: Vue's, and the helpers that spreads are compiled to. */
const BUILDERS =
  /^(?:_?define(?:Vapor|Async|SSR)?(?:Component|CustomElement)|assign|extend|_*(?:object_?spread(?:_props)?|spread(?:Values|Props)|extends|assign|define_?property))\d*$/i;

export const isModuleSyntax = ({ type }: Statement) => /^(?:Import|Export)/.test(type);
export const findDefaultExport = (body: Statement[]) =>
  body.find((node) => node.type === 'ExportDefaultDeclaration');

/**
 * Returns the edits that make the component of a compiled `<script>` pure. Its other top-level
 * statements stay as they are.
 */
export function annotateScriptBlock(body: Statement[]): Edit[] {
  const exported = findDefaultExport(body);
  const value = exported?.declaration;
  if (!exported || !value || (value.type !== 'Identifier' && !isDefinition(value))) return [];

  // With `<script setup>` or `v-bind()`, Vue keeps a plain script's export in `__default__`.
  const names = ['__default__', readName(value) || undefined];
  const definitions = body
    .flatMap(listDeclared)
    .flatMap(({ id, init }) =>
      init && names.includes(readName(id)) && isDefinition(init) ? init : [],
    );

  // For `v-bind()` Vue appends statements that wrap the component's `setup`.
  const tailStart = body.findIndex((node) =>
    listDeclared(node).some(({ id }) => readName(id) === '__setup__'),
  );
  const tail = tailStart === -1 ? [] : body.slice(tailStart, body.indexOf(exported));
  const first = tail.some(isModuleSyntax) ? exported : (tail[0] ?? exported);
  return [
    ...definitions.flatMap(({ start, end }) => [
      insertAt(start!, `${PURE_CALL} (`),
      insertAt(end!, '))()'),
    ]),
    insertAt(first.start!, `;const ${COMPONENT} = ${PURE_CALL} { `),
    { start: exported.start!, end: value.start!, text: ';return (' },
    { start: value.end!, end: exported.end!, text: `); })();${DEFAULT_EXPORT}` },
  ];
}

function isDefinition(node: Node): boolean {
  if (node.type === 'ObjectExpression') return !awaits(node);
  if (node.type !== 'CallExpression') return false;
  const { callee } = node;
  const name = callee.type === 'MemberExpression' ? callee.property : callee;
  return name.type === 'Identifier' && BUILDERS.test(name.name) && !awaits(node);
}

/** Whether an expression has a top-level `await`, which cannot move into a function. */
const awaits = (node: Node) =>
  [...descendants(node, isFunction)].some(({ type }) => type === 'AwaitExpression');
