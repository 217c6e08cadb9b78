import type { AtRule, ChildNode, Rule } from 'postcss';
import type SelectorParser from 'postcss-selector-parser';
import { requireOwn } from '../files/packages';
import { memoize } from '../utils/collections';
import { parseSelectors } from './selectors';
import { oneLine } from './tokens';

/** The rules and at-rules around a node, nearest first. */
export function listAncestors({ parent }: ChildNode): (Rule | AtRule)[] {
  return !parent || parent.type === 'root'
    ? []
    : [parent as Rule | AtRule, ...listAncestors(parent as Rule | AtRule)];
}

/** The style rules around a node, nearest first. */
export const listParentRules = (node: ChildNode): Rule[] =>
  listAncestors(node).filter((ancestor) => ancestor.type === 'rule');

/** Types for @csstools/selector-resolve-nested, whose CommonJS build has none. */
interface NestingPackage {
  resolveNestedSelector: (
    list: SelectorParser.Container,
    parent: SelectorParser.Container,
  ) => SelectorParser.Root;
}

/**
 * A resolved selector repeats its parent's text. Under a parent list longer than this, a selector
 * stays as written.
 */
const MAX_PARENT_LENGTH = 1000;
/**
 * Nested selector lists multiply, so only this many of a parent's selectors are combined with a
 * nested one.
 */
export const MAX_PARENTS = 100;

/** The text of each of a rule's selectors, with native nesting resolved. */
export const resolveSelectors = (rule: Rule): string[] =>
  rule.parent?.type === 'root' && !rule.selector.includes(',')
    ? [oneLine(rule.selector)]
    : resolveList(rule);

const resolveList = memoize((rule: Rule): string[] => resolveNesting(rule).map(oneLine));

function resolveNesting(rule: Rule): string[] {
  const parent = listAncestors(rule).find(
    (ancestor) => ancestor.type === 'rule' || /^scope$/i.test(ancestor.name),
  );
  const outer =
    parent?.type === 'rule' ? resolveSelectors(parent).slice(0, MAX_PARENT_LENGTH).join() : '';
  if (!outer || outer.length > MAX_PARENT_LENGTH) return rule.selectors;
  const [list, parentList] = [rule.selector, outer].map((text) => parseSelectors(text)[0]?.parent);
  if (!list || !parentList) return rule.selectors;
  const { resolveNestedSelector } = requireOwn<NestingPackage>('@csstools/selector-resolve-nested');
  // Unwrap a leading `:is()` with one selector, so that `:is(.a .b):hover` becomes `.a .b:hover`,
  // as Sass and Lightning CSS write it.
  return resolveNestedSelector(list, parentList).nodes.map(({ nodes }) => {
    const [first, ...rest] = nodes;
    const isWrapped = first?.type === 'pseudo' && first.value === ':is' && first.length === 1;
    return [isWrapped ? first.first : first, ...rest].join('');
  });
}

/**
 * Spells each selector of a rule once for each selector of its parent: `.a, .b { &:hover {} }`
 * gives `.a:hover` and `.b:hover`.
 */
export const multiplyNesting = memoize((rule: Rule): string[][] => {
  const [parent] = listParentRules(rule);
  if (!parent) return rule.selectors.map((own) => [own]);
  const outer = multiplyNesting(parent)
    .flat()
    .slice(0, MAX_PARENTS)
    .filter(({ length }) => length < MAX_PARENT_LENGTH);
  return rule.selectors
    .map((own) => (own.includes('&') ? own : `& ${own}`))
    .map((own) => outer.map((text) => own.replaceAll('&', () => text)));
});
