import type { Root, Rule } from 'postcss';
import { findAllowedNodes } from '../css/allow';
import type { Scope } from '../css/model';
import { readRules, type RuleSelector } from '../css/rules';
import { summarizeSelector } from '../css/selector-facts';
import type { Part } from '../css/selectors';
import { classNames } from '../css/tokens';
import type { FindOwner } from './public-classes';
import { createReachReader } from './reach';

/** One selector of a rule that the check reports, or compares with other files. */
export interface Violation {
  /**
   * `pollutes` is for `pollution` and `bare` for `bareSelectors`. `defines` is a lone global class,
   * which `collisions` compares between files.
   */
  kind: 'pollutes' | 'bare' | 'defines';
  rule: Rule;
  /** The selector's position in the rule's list. */
  index: number;
  className: string;
  /** The selector is that class and nothing else. */
  stylesEvery?: boolean;
  /** The selector styles `<html>` or `<body>`. */
  stylesPage?: boolean;
  isInScopedBlock?: boolean;
  /** An allow comment stands before the rule in the compiled CSS. */
  isAllowed: boolean;
}

export interface CheckSettings {
  scope: Scope;
  findOwner: FindOwner;
  bare: boolean;
  definitions: boolean;
}

/** False if the text alone rules out a violation, so that the CSS need not be parsed. */
export function mayHaveViolations(
  css: string,
  { scope, findOwner, bare, definitions }: CheckSettings,
): boolean {
  const mayEscape = /global|\[\s*class/i.test(css);
  // A scoped block is safe unless it has `:global`, `[class…]` or `:deep()`. In a rule with nested
  // rules, Vue leaves the `.a` of `.a, :deep(.b)` unscoped.
  if (scope.scoped && !mayEscape && !css.includes('deep')) return false;
  if (scope.modules === 'local' && !scope.scoped) return mayEscape;
  if (bare || definitions || mayEscape) return true;
  return classNames(css).some((name) => findOwner(name) !== undefined);
}

export function findViolations(root: Root, settings: CheckSettings): Violation[] {
  const readReach = createReachReader(settings.findOwner);
  const allowed = findAllowedNodes(root);
  const styling = readRules(root, settings.scope).rules.filter(
    ({ holder }) => holder.nodes!.length === 0 || holder.some(({ type }) => type === 'decl'),
  );
  const lists = new Map(styling.map(({ node, readSelectors }) => [node, readSelectors()]));
  return [...lists].flatMap(([rule, selectors]) =>
    selectors.flatMap((selector, index) => {
      const verdict = judge(selector);
      return verdict ? { ...verdict, rule, index, isAllowed: allowed.has(rule) } : [];
    }),
  );

  function judge(
    selector: RuleSelector,
  ): Omit<Violation, 'rule' | 'index' | 'isAllowed'> | undefined {
    const { parts, text } = selector;
    const { through, free, hasClass } = readReach(parts);
    if (through ?? (settings.bare && free && !hasClass)) {
      const { subjects } = summarizeSelector(selector);
      return {
        kind: through ? 'pollutes' : 'bare',
        className: through ?? '',
        stylesEvery: findLoneClass(parts) === through,
        stylesPage: subjects.some(({ tag }) => tag === 'html' || tag === 'body'),
        isInScopedBlock: settings.scope.scoped,
      };
    }
    const lone = settings.definitions && !text.includes('[') && findLoneClass(parts);
    return lone ? { kind: 'defines', className: lone } : undefined;
  }
}

/** The global class that is all of a selector, as in `.a`, `:global(.a)` and `:global .a`. */
function findLoneClass(parts: Part[]): string | undefined {
  const [only, other] = parts.filter(({ kind }) => kind !== 'combinator');
  if (!only || other) return undefined;
  if (only.kind === 'is' && only.name === ':global') return findLoneClass(only.options[0]!);
  return only.kind === 'class' && !only.isLocal ? only.name : undefined;
}
