import type { AtRule, ChildNode, Root, Rule } from 'postcss';
import type { Scope } from '../css/model';
import { listAncestors } from '../css/nesting';
import { isGroupRule, isIcssRule, readRules } from '../css/rules';
import { isConfined, summarizeSelector } from '../css/selector-facts';
import { memoize } from '../utils/collections';
import { GLOBAL_LAYER } from './names';
import { disableSelectors, negatesParent } from './selector-lists';
import { wrapInLayer } from './wrap';

/** A node, or a copy with some of its content, and whether it goes into the layer. */
interface Part {
  node: ChildNode;
  isLayered: boolean;
}

/** Whether a selector of a rule is global. With no rule: whether the stylesheet as a whole is. */
export type GlobalTest = (rule?: Rule, index?: number) => boolean;

/** What `split` knows about the place of a node. */
interface Surroundings {
  test: GlobalTest;
  /** A declaration in this place belongs to a global rule. */
  isGlobal: boolean;
  /** A rule round this place has both global selectors and a component's. */
  isInMixedList: boolean;
}

/**
 * Puts the normal declarations of global rules into the `global` layer. All else stays where it is:
 * a layer would strengthen `!important`, and would change which `@keyframes` or `@font-face` of a
 * name is used.
 */
export function layerGlobalRules(root: Root, test: GlobalTest): void {
  const around = { test, isGlobal: test(), isInMixedList: false };
  const parts = root.nodes.flatMap((node) => split(node, around));
  const layered = new Set(parts.filter(({ isLayered }) => isLayered).map(({ node }) => node));
  root.removeAll();
  for (const { node } of parts) root.push(node);
  if (layered.size > 0) wrapInLayer(root, (node) => (layered.has(node) ? GLOBAL_LAYER : ''));
}

/**
 * Makes the test of whether `layerGlobalRules` takes a rule's normal declarations, for one of its
 * selectors. `isExcluded` answers for `layering.exclude`.
 */
export function createGlobalTest(root: Root, scope: Scope, isExcluded: GlobalTest): GlobalTest {
  const { rules } = scope.scoped || scope.modules ? readRules(root, scope) : { rules: [] };
  const selectors = new Map(rules.map(({ node, readSelectors }) => [node, readSelectors]));
  const isGlobal = (rule: Rule, index: number) => {
    if (isExcluded(rule, index)) return false;
    const selector = selectors.get(rule)?.()[index];
    if (!selector) return !scope.scoped && scope.modules !== 'local';
    // A `:global()` rule with nested rules is not global, as Vue 3.5 scopes its declarations.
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
      : !scope.scoped && !scope.modules && !isExcluded();
}

const isConditionRule = (node: AtRule) => isGroupRule(node) && !/^layer$/i.test(node.name);

function split(node: ChildNode, around: Surroundings): Part[] {
  if (node.type === 'rule') return splitRule(node, around);
  if (node.type !== 'atrule') {
    return [{ node, isLayered: around.isGlobal && !(node.type === 'decl' && node.important) }];
  }
  if (!isConditionRule(node)) return [{ node, isLayered: false }];
  // Declarations directly in an `@scope` style its root, which may be a component's element. So
  // they count as global only if the whole stylesheet is.
  const isGlobal = /^scope$/i.test(node.name) ? around.test() : around.isGlobal;
  return splitContent(node, { ...around, isGlobal });
}

/**
 * Splits a rule into the parts that go into the `global` layer and those that stay out. In a CSS
 * Module, `p, .card { top: 0 }` goes into the layer, and a copy outside it, `:not(*) p, .card {
 * top: 0 }`, wins for `.card`. Both keep the whole list, so a browser drops both or neither.
 */
function splitRule(rule: Rule, around: Surroundings): Part[] {
  const isGlobal = rule.selectors.map((_, index) => around.test(rule, index));
  if (isIcssRule(rule) || !isGlobal.includes(true)) return [{ node: rule, isLayered: false }];
  if (!isGlobal.includes(false)) return splitContent(rule, { ...around, isGlobal: true });

  const selector = disableSelectors(rule, (index) => isGlobal[index]!);
  const parts = splitContent(rule, { ...around, isGlobal: true, isInMixedList: true });
  return parts.flatMap((part) => {
    if (!part.isLayered) return part;
    const copy = (part.node as Rule).clone({ selector });
    // Remove nested `:not(&)` rules from the copy: with some of the parent's selectors disabled,
    // they would match more elements than before.
    copy.walkRules((nested) => void (negatesParent(nested) && nested.remove()));
    return [part, { node: copy, isLayered: false }];
  });
}

/**
 * Splits a rule or at-rule into copies that each hold only content for the `global` layer, or only
 * content that stays out. If all content is of one kind, it returns `container` itself.
 */
function splitContent(container: Rule | AtRule, around: Surroundings): Part[] {
  const parts = (container.nodes ?? []).flatMap((node) => split(node, around));
  // Keep each comment with the node below it, as it may be a directive such as `webpackIgnore`.
  for (let index = parts.length - 2; index >= 0; index--) {
    const part = parts[index]!;
    if (part.node.type === 'comment') part.isLayered = parts[index + 1]!.isLayered;
  }
  // Group the layered parts first, to need fewer copies. Not under a list like `p, .card` that
  // mixes global and component selectors: there each part also gets an unlayered copy, whose order
  // matters.
  if (!around.isInMixedList) parts.sort((a, b) => Number(b.isLayered) - Number(a.isLayered));

  container.removeAll();
  const isWhole = parts.every(({ isLayered }) => isLayered === parts[0]!.isLayered);
  const copies: { node: Rule | AtRule; isLayered: boolean }[] = [];
  for (const { node, isLayered } of parts) {
    if (copies.at(-1)?.isLayered !== isLayered) {
      copies.push({ node: isWhole ? container : container.clone(), isLayered });
    }
    copies.at(-1)!.node.push(node);
  }
  return copies.length > 0 ? copies : [{ node: container, isLayered: around.isGlobal }];
}
