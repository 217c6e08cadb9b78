import type { AtRule, Rule } from 'postcss';
import type { Selector } from 'postcss-selector-parser';
import { parseSelectors, type Scope } from '../css/modules';

/** Whether a selector of `rule` is global: neither Vue's scope attribute nor a local name ties it to a component. */
export function isGlobalSelector(
  selector: string,
  rule: Rule,
  { scoped, modules }: Scope,
): boolean {
  if (scoped && !escapesScope(selector, rule)) return false;
  return !modules || !requiresLocalName(selector, modules === 'local');
}

/** Whether `@scope (.card)` keeps its rules under a local class. */
export function hasLocalScopeRoot({ name, params }: AtRule, { modules }: Scope): boolean {
  const root = /^scope$/i.test(name) && /^\((.*?)\)\s*(?:to\s*\(.*)?$/is.exec(params)?.[1];
  return !!modules && !!root && requiresLocalName(root, modules === 'local');
}

/** Vue 3 scopes the declarations of a `:global()` rule that has nested rules, so that one is a component's. */
function escapesScope(selector: string, rule: Rule): boolean {
  if (!selector.includes('global') || rule.walkRules(() => false) === false) return false;
  // Vue acts on the first of these, and leaves the rest of the selector as it is.
  const first = parseSelectors(selector)[0]?.nodes.find(({ value = '' }) =>
    /^(?::(?::v-)?(?:global|deep|slotted)|>>>|\/deep\/)$/.test(value),
  );
  return !!first?.value?.endsWith('global');
}

function requiresLocalName(list: string, isLocal: boolean): boolean {
  // Most selectors start with a class, and need no parser.
  if (isLocal && /^\.[^,]+$/.test(list)) return true;
  return allRequireLocalName(parseSelectors(list), isLocal);
}

function allRequireLocalName(selectors: Selector[], startsLocal: boolean): boolean {
  const requires = ({ nodes }: Selector) => {
    let isLocal = startsLocal;
    return nodes.some((node) => {
      if (node.type === 'class' || node.type === 'id') return isLocal;
      if (node.type !== 'pseudo' || /^:not$/i.test(node.value)) return false;
      const inner = /^:(?:global|local)$/i.test(node.value) ? /local/i.test(node.value) : isLocal;
      if (node.nodes.length === 0) isLocal = inner;
      return allRequireLocalName(node.nodes, inner);
    });
  };
  return selectors.length > 0 && selectors.every(requires);
}
