import type { RuleSetRule } from 'webpack';
import { isVuePitcher, isVueTemplateCompiler } from './loaders';
import { isRule, type Rules, usesOf } from './rules';

const FOR_BLOCK = /(?:^\?|&)vue(?:[=&]|$)/;

/**
 * VueLoaderPlugin's rules test every request with functions, and Rspack crosses into JavaScript
 * for each call. This puts patterns in front, which Rspack tests itself. The answers are the same.
 */
export const spareVueTests = (rules: Rules): Rules =>
  rules.map((rule) => (isRule(rule) ? withPattern(rule) : rule));

function withPattern(rule: RuleSetRule): RuleSetRule {
  if (typeof rule.resourceQuery !== 'function') return rule;
  // Its function for `resource` would be asked before any query of its own.
  if (isVueCopy(rule)) return { resourceQuery: FOR_BLOCK, rules: [rule] };
  const loader = usesOf(rule)[0]?.loader ?? '';
  if (isVuePitcher(loader)) return { ...rule, resourceQuery: FOR_BLOCK };
  return isVueTemplateCompiler(loader) ? { resourceQuery: /template/, rules: [rule] } : rule;
}

/** Only its source tells Vue's copy of a rule from a user's rule. In doubt, it is the user's. */
const isVueCopy = ({ resource, resourceQuery }: RuleSetRule) =>
  typeof resource === 'function' &&
  typeof resourceQuery === 'function' &&
  /parsed\.vue == null\) \{\s+return false;?\s+\}\s+if \(!ruleCheck\(/.test(String(resourceQuery));
