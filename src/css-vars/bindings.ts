import type { AtRule, Declaration, Node, Root } from 'postcss';
import type { Scope } from '../css/model';
import { listAncestors } from '../css/nesting';
import { readRules, type StyleRule } from '../css/rules';
import { isConfined, summarizeSelector } from '../css/selector-facts';
import { isKeyframes } from '../css/stylesheet';
import { type Call, findCalls, mayHaveCalls } from './calls';

export interface Binding extends Call {
  expression: string;
  declaration: Declaration;
  /**
   * Whether the binding's rule is global, like `:global(.a)`. Several components may then emit the
   * same rule, so it cannot use Vue's per-component variable name.
   */
  shared: boolean;
}

/** A `v-bind-m()` in a place where CSS allows no `var()`, such as a selector or `@font-face`. */
export interface Misplaced {
  expression: string;
  reason: string;
  /**
   * The declaration to remove, where the bundler would look for a file named in `url(v-bind-m(x))`.
   */
  declaration?: Declaration;
}

const NO_VARIABLES = /^(?:font-face|property|counter-style|font-palette-values)$/i;

export function findBindings(
  root: Root,
  scope: Scope,
): { bindings: Binding[]; misplaced: Misplaced[] } {
  const bindings: Binding[] = [];
  const misplaced: Misplaced[] = [];
  const isShared = createSharedTest(root, scope);
  const refuse = (calls: Call[], reason: string, declaration?: Declaration) => {
    for (const { plain, expression = '' } of calls) {
      if (!plain) misplaced.push({ expression, reason, declaration });
    }
  };

  root.walk((node) => {
    if (node.type === 'comment') return;
    const text =
      node.type === 'decl' ? node.value : node.type === 'rule' ? node.selector : node.params;
    if (!mayHaveCalls(text)) return;
    const calls = findCalls(text);
    if (node.type !== 'decl') {
      return refuse(calls, 'a CSS variable works only in the value of a property');
    }
    const { name = '' } = node.parent as Partial<AtRule>;
    if (NO_VARIABLES.test(name)) return refuse(calls, `a CSS variable does not work in @${name}`);
    for (const call of calls) {
      const { expression } = call;
      if (expression === undefined) {
        refuse([call], 'it is not closed, or stands inside url()', node);
      } else {
        bindings.push({ ...call, expression, declaration: node, shared: isShared(node) });
      }
    }
  });
  return { bindings, misplaced };
}

/** Makes a test of whether a declaration can apply outside its component. */
function createSharedTest(root: Root, scope: Scope): (declaration: Declaration) => boolean {
  if (!scope.scoped && scope.modules !== 'local') return () => true;
  const rules = new Map<Node, StyleRule>(
    readRules(root, scope).rules.map((rule) => [rule.holder, rule]),
  );
  return (declaration) => {
    const rule = rules.get(declaration.parent!);
    if (rule) return !rule.readSelectors().map(summarizeSelector).every(isConfined);
    const keyframes = listAncestors(declaration).find(isKeyframes) as AtRule | undefined;
    return keyframes ? keyframes.params.includes(':global') : !scope.scoped;
  };
}
