import type { AtRule, Declaration, Node, Root, Rule } from 'postcss';
import type { Scope } from '../css/modules';
import { isKeyframes } from '../css/stylesheet';
import { type Call, findCalls, mayHaveCalls } from './calls';

export interface Binding extends Call {
  expression: string;
  declaration: Declaration;
  /** Its rule can match outside the component, so its variable's name must not be Vue's. */
  shared: boolean;
}

/** A `v-bind-m` where no variable can stand. */
export interface Misplaced {
  expression: string;
  reason: string;
  /** Set if the bundler would take the binding for the name of a file. */
  declaration?: Declaration;
}

const NO_VARIABLES = /^(?:font-face|property|counter-style|font-palette-values)$/i;

export function findBindings(
  root: Root,
  scope: Scope,
): { bindings: Binding[]; misplaced: Misplaced[] } {
  const bindings: Binding[] = [];
  const misplaced: Misplaced[] = [];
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
        bindings.push({ ...call, expression, declaration: node, shared: isShared(node, scope) });
      }
    }
  });
  return { bindings, misplaced };
}

function isShared(declaration: Declaration, { scoped, modules }: Scope): boolean {
  if (!scoped && modules !== 'local') return true;
  const rules: Rule[] = [];
  for (let node: Node | undefined = declaration.parent; node; node = node.parent) {
    if (isKeyframes(node)) return (node as AtRule).params.includes(':global');
    if (node.type === 'rule') rules.push(node as Rule);
  }
  if (rules.some(({ selector }) => /:(?:v-)?global/.test(selector))) return true;
  return !scoped && !rules.some(({ selectors }) => selectors.every((one) => /[.#]/.test(one)));
}
