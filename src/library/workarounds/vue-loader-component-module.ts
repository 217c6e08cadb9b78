// The module that vue-loader makes of an SFC assembles the component in top-level statements, with
// a CommonJS helper. A consumer's bundler can drop neither, so it would keep every component.
// We inline the helper, and move the statements into one pure call.
// https://github.com/vuejs/vue-loader/blob/main/src/exportHelper.ts
// Guarded by: test/plugins/library/tree-shaking.test.ts, test/plugins/library/workarounds.test.ts

import type { Node, Statement } from '@babel/types';
import { isVueLoader } from '../../bundler/config/loaders';
import type { Context } from '../../bundler/request/context';
import type { Edit } from '../../text/edits';
import { identifyPackage, mismatchError } from '../../workarounds/support/patch';
import {
  COMPONENT,
  DEFAULT_EXPORT,
  findDefaultExport,
  isModuleSyntax,
  PURE_CALL,
} from '../tree-shaking/script-block';

/** The last line of the module, in vue-loader 17 and 15. */
const LAST_LINE = /\nexport default (?:__exports__|component\.exports)$/;

/** Stays in the output until it is minified, so that `countComponents` can find it. */
const ASSEMBLED = 'const __assembled__ =';

/** Does what vue-loader's `exportHelper` does. */
const ATTACH =
  'const exportComponent = (sfc, props) => { const target = sfc.__vccOpts || sfc; for (const [key, value] of props) target[key] = value; return target; }';

const replace = ({ start, end }: Node, text = '') => ({ start: start!, end: end!, text });

/**
 * Whether `code` is the module that assembles a component. A `.vue` file may also be imported as
 * text, or pass through other loaders. Throws if vue-loader itself has just made something else.
 */
export function isComponentModule(context: Context, code: string): boolean {
  if (LAST_LINE.test(code)) return true;
  const previous = context.loaders[context.loaderIndex + 1]?.path;
  // Empty code is no reason to throw: vue-loader returns it for an SFC with a syntax error.
  if (!code || !previous || !isVueLoader(previous)) return false;
  const vueLoader = identifyPackage(context.rootContext, previous);
  throw mismatchError(vueLoader, "the default export of a component's module");
}

/**
 * Inlines vue-loader's `exportHelper`. It is CommonJS, which Rspack 2.3 shares between files
 * through a side effect that a consumer's bundler would drop.
 */
export function inlineHelper(body: Statement[]): Edit[] {
  const isHelper = (node: Statement) =>
    node.type === 'ImportDeclaration' && /exportHelper(?:\.js)?$/.test(node.source.value);
  return body.filter(isHelper).map((node) => replace(node, `${ATTACH};`));
}

/** Returns the edits that move all statements of a component's module into one pure call. */
export function annotateComponentModule(code: string, body: Statement[]): Edit[] {
  const exported = findDefaultExport(body);
  if (!exported) return [];
  const getText = ({ start, end }: Node) => code.slice(start!, end!);
  const statements = body.filter((node) => !isModuleSyntax(node));
  const result = `${ASSEMBLED} ${getText(exported.declaration)};\nreturn __assembled__`;
  const inner = [...statements.map(getText), result].join(';\n');
  return [
    ...statements.map((node) => replace(node)),
    replace(exported, `const ${COMPONENT} = ${PURE_CALL} {\n${inner};\n})();${DEFAULT_EXPORT}`),
  ];
}

/**
 * Removes Vue 2's `render._withStripped = true`. It serves only development warnings, and keeps the
 * render function from being dropped.
 */
export const removeStrippedMark = (code: string): string =>
  code.replace(/^render\._withStripped = true;?/m, '');

export const countComponents = (code: string): number => code.split(ASSEMBLED).length - 1;
