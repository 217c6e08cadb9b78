import type { AtRule, ChildNode, Root, Rule } from 'postcss';
import type { Scope } from '../css/modules';
import { listAncestors } from '../css/rules';
import { hasLocalScopeRoot, isGlobalSelector } from './global-selectors';
import { GLOBAL_LAYER } from './names';
import { wrapInLayer } from './wrap';

/** A node, or a copy with some of its content, and whether it goes into the layer. */
interface Part {
  node: ChildNode;
  isLayered: boolean;
}

const GROUP_RULE = /^(?:media|supports|container|scope|starting-style|(?:-moz-)?document)$/i;

/**
 * Puts the normal declarations of global rules into the `global` layer. All else stays where it is:
 * a layer would strengthen `!important`, and would change which `@keyframes` or `@font-face` of a
 * name is used.
 */
export function layerGlobalRules(root: Root, scope: Scope): void {
  const parts = root.nodes.flatMap((node) => split(node, scope, !scope.scoped));
  const layered = new Set(parts.filter(({ isLayered }) => isLayered).map(({ node }) => node));
  if (layered.size === 0) return;
  root.removeAll();
  for (const { node } of parts) root.push(node);
  wrapInLayer(root, (node) => (layered.has(node) ? GLOBAL_LAYER : ''));
}

/** Whether `layerGlobalRules` takes the normal declarations of a rule, for one of its selectors. */
export function goesIntoLayer(rule: Rule, index: number, scope: Scope): boolean {
  const holdsGlobalRules = (node: Rule | AtRule) =>
    node.type === 'atrule'
      ? isGlobalGroup(node, scope)
      : classifySelectors(node, scope).includes(true);
  const isGlobal = isAllGlobal(scope) || classifySelectors(rule, scope)[index];
  return !!isGlobal && listAncestors(rule).every(holdsGlobalRules);
}

const isAllGlobal = ({ scoped, modules }: Scope) => !scoped && !modules;
const isGlobalGroup = (node: AtRule, scope: Scope) =>
  GROUP_RULE.test(node.name) && !hasLocalScopeRoot(node, scope);

const classified = new WeakMap<Rule, boolean[]>();

/** For each selector of a rule, whether it is global. */
function classifySelectors(rule: Rule, scope: Scope): boolean[] {
  if (!classified.has(rule)) {
    classified.set(
      rule,
      rule.selectors.map((selector) => isGlobalSelector(selector, rule, scope)),
    );
  }
  return classified.get(rule)!;
}

/** `isGlobal` tells whether a declaration in the place of `node` is a global rule's. */
function split(node: ChildNode, scope: Scope, isGlobal: boolean): Part[] {
  if (node.type === 'rule') return splitRule(node, scope);
  if (node.type !== 'atrule') {
    return [{ node, isLayered: isGlobal && !(node.type === 'decl' && node.important) }];
  }
  return isGlobalGroup(node, scope)
    ? splitContent(node, scope, isGlobal)
    : [{ node, isLayered: false }];
}

function splitRule(rule: Rule, scope: Scope): Part[] {
  if (/^:(?:import\(|export$)/.test(rule.selector)) return [{ node: rule, isLayered: false }];
  if (isAllGlobal(scope)) return splitContent(rule, scope, true);

  const { selectors } = rule;
  const isGlobal = classifySelectors(rule, scope);
  if (!isGlobal.includes(true)) return [{ node: rule, isLayered: false }];
  if (!isGlobal.includes(false)) return splitContent(rule, scope, true);
  const copy = (keepsGlobal: boolean) =>
    rule.clone({ selectors: selectors.filter((_, index) => isGlobal[index] === keepsGlobal) });
  return [...splitContent(copy(true), scope, true), { node: copy(false), isLayered: false }];
}

/** Gives `container` whole if all its content goes one way, and else a copy for each way. */
function splitContent(container: Rule | AtRule, scope: Scope, isGlobal: boolean): Part[] {
  const parts = (container.nodes ?? []).flatMap((node) => split(node, scope, isGlobal));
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
