import type { AtRule, ChildNode, Root, Rule } from 'postcss';
import type { Scope } from '../css/model';
import { listAncestors } from '../css/nesting';
import { isGroupRule, isIcssRule, readRules } from '../css/rules';
import { isConfined, summarizeSelector } from '../css/selector-facts';
import { memoize } from '../utils/collections';
import { GLOBAL_LAYER } from './names';
import { wrapInLayer } from './wrap';

/** A node, or a copy with some of its content, and whether it goes into the layer. */
interface Part {
  node: ChildNode;
  isLayered: boolean;
}

/** Whether a selector of a rule is global. With no rule: whether the stylesheet as a whole is. */
export type GlobalTest = (rule?: Rule, index?: number) => boolean;

/**
 * Puts the normal declarations of global rules into the `global` layer. All else stays where it is:
 * a layer would strengthen `!important`, and would change which `@keyframes` or `@font-face` of a
 * name is used.
 */
export function layerGlobalRules(root: Root, test: GlobalTest): void {
  const parts = root.nodes.flatMap((node) => split(node, test, test()));
  const layered = new Set(parts.filter(({ isLayered }) => isLayered).map(({ node }) => node));
  if (layered.size === 0) return;
  root.removeAll();
  for (const { node } of parts) root.push(node);
  wrapInLayer(root, (node) => (layered.has(node) ? GLOBAL_LAYER : ''));
}

/** Makes the test of whether `layerGlobalRules` takes a rule's normal declarations, for one of its selectors. */
export function createGlobalTest(root: Root, scope: Scope): GlobalTest {
  const { rules } = scope.scoped || scope.modules ? readRules(root, scope) : { rules: [] };
  const selectors = new Map(rules.map(({ node, readSelectors }) => [node, readSelectors]));
  const isGlobal = (rule: Rule, index: number) => {
    const selector = selectors.get(rule)?.()[index];
    if (!selector) return !scope.scoped && scope.modules !== 'local';
    // Vue 3.5 scopes the declarations of a `:global()` rule that has nested rules.
    // https://github.com/vuejs/core/blob/main/packages/compiler-sfc/src/style/pluginScoped.ts
    const isScoped = scope.scoped && rule.walkRules(() => false) === false;
    return !isScoped && !isConfined(summarizeSelector(selector));
  };
  const holdsGlobalRules = memoize((node: Rule | AtRule) =>
    node.type === 'atrule'
      ? isConditionRule(node)
      : node.selectors.some((_, index) => isGlobal(node, index)),
  );
  return (rule, index = 0) =>
    rule
      ? isGlobal(rule, index) && listAncestors(rule).every(holdsGlobalRules)
      : !scope.scoped && !scope.modules;
}

const isConditionRule = (node: AtRule) => isGroupRule(node) && !/^layer$/i.test(node.name);

/** `isGlobal` tells whether a declaration in the place of `node` is a global rule's. */
function split(node: ChildNode, test: GlobalTest, isGlobal: boolean): Part[] {
  if (node.type === 'rule') return splitRule(node, test);
  if (node.type !== 'atrule') {
    return [{ node, isLayered: isGlobal && !(node.type === 'decl' && node.important) }];
  }
  // The declarations that stand directly in an `@scope` are for its root, which may be a component's.
  const isInsideGlobal = /^scope$/i.test(node.name) ? test() : isGlobal;
  return isConditionRule(node)
    ? splitContent(node, test, isInsideGlobal)
    : [{ node, isLayered: false }];
}

function splitRule(rule: Rule, test: GlobalTest): Part[] {
  const { selectors } = rule;
  const isGlobal = selectors.map((_, index) => test(rule, index));
  if (isIcssRule(rule) || !isGlobal.includes(true)) return [{ node: rule, isLayered: false }];
  if (!isGlobal.includes(false)) return splitContent(rule, test, true);
  const pick = (side: boolean) => ({
    selectors: selectors.filter((_, index) => isGlobal[index] === side),
  });
  const confined = rule.clone(pick(false));
  const parts = splitContent(rule, test, true);
  for (const { node } of parts) node.assign(pick(true));
  return [...parts, { node: confined, isLayered: false }];
}

/** Gives `container` whole if all its content goes one way, and else a copy for each way. */
function splitContent(container: Rule | AtRule, test: GlobalTest, isGlobal: boolean): Part[] {
  const parts = (container.nodes ?? []).flatMap((node) => split(node, test, isGlobal));
  // A comment may be a directive, such as `webpackIgnore`, to the node below it.
  for (let index = parts.length - 2; index >= 0; index--) {
    const part = parts[index]!;
    if (part.node.type === 'comment') part.isLayered = parts[index + 1]!.isLayered;
  }
  const sides = [true, false].filter((side) => parts.some(({ isLayered }) => isLayered === side));
  if (sides.length < 2) return [{ node: container, isLayered: sides[0] ?? isGlobal }];

  const empty = container.clone({ nodes: [] });
  return sides.map((isLayered) => {
    const node = empty.clone();
    for (const part of parts) if (part.isLayered === isLayered) node.push(part.node);
    return { node, isLayered };
  });
}
