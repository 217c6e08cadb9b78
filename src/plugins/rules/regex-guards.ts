import type { RuleSetRule } from 'webpack';
import { isVuePitcher, isVueTemplateCompiler } from '../../bundler/loaders';
import { isRule, type Rules, usesOf } from '../../bundler/rules';

const FOR_BLOCK = /(?:^\?|&)vue(?:[=&]|$)/;

/**
 * VueLoaderPlugin's rules test every request with functions, and Rspack crosses into JavaScript
 * for each call. This puts patterns in front, which Rspack tests itself. The answers are the same.
 */
export const addRegexGuardsToVueRules = (rules: Rules): Rules =>
  rules.map((rule) => (isRule(rule) ? withRegexGuard(rule) : rule));

function withRegexGuard(rule: RuleSetRule): RuleSetRule {
  if (typeof rule.resourceQuery !== 'function') return rule;
  // Rspack tests `resource` before `resourceQuery`, so the guard must be in a parent rule.
  if (isVueCopy(rule)) return { resourceQuery: FOR_BLOCK, rules: [rule] };
  const loader = usesOf(rule)[0]?.loader ?? '';
  if (isVuePitcher(loader)) return { ...rule, resourceQuery: FOR_BLOCK };
  return isVueTemplateCompiler(loader) ? { resourceQuery: /template/, rules: [rule] } : rule;
}

/** Recognises a rule made by `cloneRule` in dist/plugin.js of rspack-vue-loader 17.7, by its source. */
const isVueCopy = ({ resource, resourceQuery }: RuleSetRule) =>
  typeof resource === 'function' &&
  typeof resourceQuery === 'function' &&
  /parsed\.vue == null\) \{\s+return false;?\s+\}\s+if \(!ruleCheck\(/.test(String(resourceQuery));
