import { applyEdits } from '../text/edits';
import { hash } from '../text/hash';
import type { Binding } from './bindings';
import { normalizeExpression } from './calls';

/**
 * The variable for a rule that several components may share. Vue names its own per component, and
 * of two copies of one global rule only the last would count.
 */
export const sharedName = (expression: string): string =>
  `--vsk-${hash(normalizeExpression(expression))}`;

/**
 * A `v-bind()` for Vue that cannot throw. Vue works out a component's variables in one go, so a
 * shared file's `theme.color` would cost a component without `theme` all its others.
 */
export function vueBinding(expression: string): string {
  if (/^[\w$]+(?:\.[\w$]+)*$/.test(expression) && !/^\d/.test(expression)) {
    return `v-bind(${expression.replaceAll('.', '?.')})`;
  }
  // `</style` would end the block that this is written into, and Vue's `lexBinding` knows no escapes:
  // https://github.com/vuejs/core/blob/main/packages/compiler-sfc/src/style/cssVars.ts
  const code = expression
    .replace(/\\[^]/g, (escape) => ({ "\\'": '\\x27', '\\"': '\\x22' })[escape] ?? escape)
    .replace(/<\/(?=style)/gi, '<\\/');
  return `v-bind((() => { try { return (${code}) } catch {} })())`;
}

/** Whether Vue, which pairs up quotes and parentheses and knows no others, reads a binding whole. */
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
  // Last first, so that the offsets of the others in a declaration hold.
  return bindings.toReversed().filter((binding) => {
    const { declaration, start, end } = binding;
    const text = variableFor(binding);
    if (text !== undefined) {
      declaration.value = applyEdits(declaration.value, [{ start, end, text }]);
    }
    return text === undefined;
  });
}
