import type { Node, Statement } from '@babel/types';
import { descendants, isFunction, readName } from '../sfc/expression';
import { type Edit, insertAt } from '../text/edits';
import { listDeclared } from './source';

/**
 * Edits that put all the making of a component into pure calls, which a bundler drops when the
 * result is unused. Both bundlers lose an annotation after `export default`, so a named constant
 * is exported.
 */

const NAME = '__component__';
const ASSEMBLED = 'const __assembled__ =';
const OPEN = '/*#__PURE__*/ (() =>';
const EXPORT = `\nexport { ${NAME} as default };`;

/** Calls that only build an object: Vue's, and the helpers that spreads are compiled to. */
const BUILDERS =
  /^(?:_?define(?:Vapor|Async|SSR)?(?:Component|CustomElement)|assign|extend|_*(?:object_?spread(?:_props)?|spread(?:Values|Props)|extends|assign|define_?property))\d*$/i;

/** vue-loader's helper is CommonJS, which no bundler can drop. */
const ATTACH =
  'const exportComponent = (sfc, props) => { const target = sfc.__vccOpts || sfc; for (const [key, value] of props) target[key] = value; return target; }';

const isModuleSyntax = ({ type }: Statement) => /^(?:Import|Export)/.test(type);
const findDefaultExport = (body: Statement[]) =>
  body.find((node) => node.type === 'ExportDefaultDeclaration');

const replace = ({ start, end }: Node, text = '') => ({ start: start!, end: end!, text });

/**
 * Inlines vue-loader's helper. Rspack 2.3 shares a CommonJS module by a side effect, which
 * consumers drop.
 * https://github.com/vuejs/vue-loader/blob/main/src/exportHelper.ts
 */
export function inlineHelper(body: Statement[]): Edit[] {
  const isHelper = (node: Statement) =>
    node.type === 'ImportDeclaration' && /exportHelper(?:\.js)?$/.test(node.source.value);
  return body.filter(isHelper).map((node) => replace(node, `${ATTACH};`));
}

/** For the module that vue-loader makes of an SFC. All its statements assemble the component. */
export function shakeAssembly(code: string, body: Statement[]): Edit[] {
  const exported = findDefaultExport(body);
  if (!exported) return [];
  const getText = ({ start, end }: Node) => code.slice(start!, end!);
  const statements = body.filter((node) => !isModuleSyntax(node));
  const result = `${ASSEMBLED} ${getText(exported.declaration)};\nreturn __assembled__`;
  const inner = [...statements.map(getText), result].join(';\n');
  return [
    ...statements.map((node) => replace(node)),
    replace(exported, `const ${NAME} = ${OPEN} {\n${inner};\n})();${EXPORT}`),
  ];
}

/** For a compiled script block. Its other top-level statements stay as they are. */
export function shakeScript(body: Statement[]): Edit[] {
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
      insertAt(start!, `${OPEN} (`),
      insertAt(end!, '))()'),
    ]),
    insertAt(first.start!, `;const ${NAME} = ${OPEN} { `),
    { start: exported.start!, end: value.start!, text: ';return (' },
    { start: value.end!, end: exported.end!, text: `); })();${EXPORT}` },
  ];
}

function isDefinition(node: Node): boolean {
  if (node.type === 'ObjectExpression') return !awaits(node);
  if (node.type !== 'CallExpression') return false;
  const { callee } = node;
  const name = callee.type === 'MemberExpression' ? callee.property : callee;
  return name.type === 'Identifier' && BUILDERS.test(name.name) && !awaits(node);
}

/** Whether it has a top-level `await`, which cannot move into a function. */
const awaits = (node: Node) =>
  [...descendants(node, isFunction)].some(({ type }) => type === 'AwaitExpression');

/** Vue 2 marks each render function for its development warnings, which keeps it from being dropped. */
export const shakeTemplate = (code: string): string =>
  code.replace(/^render\._withStripped = true;?/m, '');

export const countPureCalls = (code: string): number => code.split(/[#@]__PURE__/).length - 1;
export const countComponents = (code: string): number => code.split(ASSEMBLED).length - 1;

export const exportsThroughObject = (code: string): boolean =>
  /^(?:var|const) __webpack_exports__\w+ = __webpack_exports__[.[]/m.test(code);
