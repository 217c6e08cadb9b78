import type { Root, Rule } from 'postcss';
import type SelectorParser from 'postcss-selector-parser';
import { requireOwn } from '../files/packages';
import { isKeyframes } from './stylesheet';

/** How far the selectors of a stylesheet reach. */
export interface Scope {
  /** Vue adds its component's attribute to each selector. */
  scoped: boolean;
  /** What a bare class name is to CSS Modules, if they are on. */
  modules: 'local' | 'global' | undefined;
}

/** The keys of a CSS Module's class map, or why a Vue component will not get one. */
export type ModuleExports = { keys: string[] } | { problem: 'disabled' | 'namedExport' };

/** A class or id that CSS Modules rename. */
export interface LocalName {
  name: string;
  isClass: boolean;
  rule: Rule;
  /** The position of its selector in the rule's list. */
  index: number;
}

/** A browser drops a rule whose selector is invalid, so such a rule has no selectors here. */
export function parseSelectors(list: string): SelectorParser.Selector[] {
  try {
    return requireOwn<typeof SelectorParser>('postcss-selector-parser')().astSync(list).nodes;
  } catch {
    return [];
  }
}

export function collectLocalNames(root: Root, mode: Scope['modules']): LocalName[] {
  const names: LocalName[] = [];
  root.walkRules((rule) => {
    if (isKeyframes(rule.parent)) return;
    for (const [index, selector] of parseSelectors(rule.selector).entries()) {
      visit(selector, mode === 'local', index);
    }

    function visit({ nodes }: SelectorParser.Selector, local: boolean, index: number): void {
      for (const node of nodes) {
        const isClass = node.type === 'class';
        if (local && (isClass || node.type === 'id')) {
          names.push({ name: node.value, isClass, rule, index });
        }
        if (node.type !== 'pseudo') continue;
        const switched = /^:(?:global|local)$/i.test(node.value)
          ? /local/i.test(node.value)
          : local;
        if (node.nodes.length === 0) local = switched;
        for (const inner of node.nodes) visit(inner, switched, index);
      }
    }
  });
  return names;
}
