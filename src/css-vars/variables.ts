import { applyEdits } from '../text/edits';
import { hash } from '../text/hash';
import type { Binding } from './bindings';
import { normalizeExpression } from './calls';

/**
 * The name of the CSS variable for a binding in a global rule. It depends only on the expression:
 * Vue's own names differ by component, and of two copies of a global rule only the last applies.
 */
export const sharedName = (expression: string): string =>
  `--vsk-${hash(normalizeExpression(expression))}`;

/**
 * Writes a `v-bind()` that cannot throw: `theme.color` becomes `v-bind(theme?.color)`. Vue computes
 * all of a component's variables in one function, so one error would lose them all.
 */
export function vueBinding(expression: string): string {
  if (/^[\w$]+(?:\.[\w$]+)*$/.test(expression) && !/^\d/.test(expression)) {
    return `v-bind(${expression.replaceAll('.', '?.')})`;
  }
  // Escape `</style`, which would end the style block, and write `\'` as `\x27`, as Vue's
  // `lexBinding` does not know escaped quotes:
  // https://github.com/vuejs/core/blob/main/packages/compiler-sfc/src/style/cssVars.ts
  const code = expression
    .replace(/\\[^]/g, (escape) => ({ "\\'": '\\x27', '\\"': '\\x22' })[escape] ?? escape)
    .replace(/<\/(?=style)/gi, '<\\/');
  return `v-bind((() => { try { return (${code}) } catch {} })())`;
}

/**
 * Whether Vue's parser finds the true end of a `v-bind(…)`. It pairs quotes and parentheses, and is
 * misled by comments and by a lone quote.
 */
export function vueCanRead(binding: string): boolean {
  const bare = binding.replace(/"[^"]*"|'[^']*'/g, '');
  let depth = 0;
  for (const { 0: token, index } of bare.matchAll(/[()'"]|\/[/*]/g)) {
    if (token === '(') depth++;
    else if (token !== ')') return false;
    else if (--depth === 0) return index === bare.length - 1;
  }
  return false;
}

/** Replaces each binding with its variable, and returns those that have none. */
export function writeVariables(
  bindings: Binding[],
  variableFor: (binding: Binding) => string | undefined,
): Binding[] {
  // Edit from the end, so that the offsets of earlier bindings in the same value stay right.
  return bindings.toReversed().filter((binding) => {
    const { declaration, start, end } = binding;
    const text = variableFor(binding);
    if (text !== undefined) {
      declaration.value = applyEdits(declaration.value, [{ start, end, text }]);
    }
    return text === undefined;
  });
}
