import type { VueCompiler } from '../sfc/descriptor';
import { descendants, parseExpression, readName } from '../sfc/expression';
import { listTexts } from './bound-names';
import { removeComments } from './mentions';

const PROPERTY = /^(?:-?webkit-?)?animation(?:-?name)?$/i;
const DECLARATION = /(?:^|;)\s*(?:-webkit-)?animation(?:-name)?\s*:([^;]*)/gi;
/**
 * Matches an animation that a script sets. The key `animation` counts only with a duration, as
 * `animation: 'fade'` is more likely an option than a style.
 */
const IN_SCRIPT =
  /(?:\.style\.animation(?:Name)?\s*=|\banimationName\s*:|\banimation\s*:(?=\s*["'`][^"'`\n]*[\d}]m?s\b))\s*["'`]([^"'`\n]+)/g;

const listInStyle = (style: string) =>
  Array.from(style.matchAll(DECLARATION), (match) => match[1]!);

/**
 * The values of `animation` and `animation-name` in a `style` attribute, or in the expression of a
 * `:style`.
 */
export function listAttributeAnimations(
  vue: VueCompiler,
  value: string,
  isBound: boolean,
): string[] {
  if (!/animation/i.test(value)) return [];
  if (!isBound) return listInStyle(value);
  const parsed = parseExpression(vue, value);
  if (!('node' in parsed)) return [];
  const inObjects = [...descendants(parsed.node)].flatMap((node) =>
    node.type === 'ObjectProperty' && PROPERTY.test(readName(node.key))
      ? listTexts(node.value)
      : [],
  );
  return [...inObjects, ...listTexts(parsed.node).flatMap(listInStyle)];
}

/** The animations that a script sets, as in `element.style.animation = 'spin 1s'`. */
export function listScriptAnimations(script: string): { value: string; offset: number }[] {
  const matches = script.includes('animation') ? removeComments(script).matchAll(IN_SCRIPT) : [];
  return Array.from(matches, ([whole, value = '']) => ({
    value: value.replace(/\$\{[^}]*\}?/g, '*'),
    offset: script.indexOf(whole),
  }));
}
