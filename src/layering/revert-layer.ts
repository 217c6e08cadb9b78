import type { AtRule, Declaration, Node, Root, Rule } from 'postcss';
import { listAncestors } from '../css/nesting';
import { isKeyframes } from '../css/stylesheet';
import { STRINGS_AND_URLS } from '../css/tokens';
import type { GlobalTest } from './global-layer';

const KEYWORD = /(?<![\w-])revert-layer(?![\w-])/i;

const isLayer = (node: Node) => node.type === 'atrule' && /^layer$/i.test((node as AtRule).name);

/**
 * Finds the `revert-layer` declarations whose meaning `layering` changes: those left outside the
 * `global` layer. They used to roll back past the global rules, and now roll back to them.
 */
export function findChangedReverts(root: Root, isGlobal: GlobalTest): [Rule, Declaration][] {
  const found: [Rule, Declaration][] = [];
  root.walkRules((rule) => {
    const isApart = listAncestors(rule).some((node) => isKeyframes(node) || isLayer(node));
    if (isApart) return;
    rule.walkDecls((declaration) => {
      if (!KEYWORD.test(declaration.value.replace(STRINGS_AND_URLS, ''))) return;
      let owner: Node = declaration.parent!;
      while (owner.type === 'atrule' && !isLayer(owner)) owner = owner.parent!;
      const staysOut =
        declaration.important || rule.selectors.some((_, index) => !isGlobal(rule, index));
      if (owner === rule && staysOut) found.push([rule, declaration]);
    });
  });
  return found;
}
