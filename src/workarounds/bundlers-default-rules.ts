// Neither bundler documents the order of `module.defaultRules`. In both, the rules for `new URL()`
// and `with { type }` follow those for file types, and so override them. Our default types for
// stylesheets must stand between the two groups.
// https://github.com/webpack/webpack/blob/main/lib/config/defaults.js
// Guarded by: test/differential/configs.test.ts

import type { Compiler, RuleSetRule } from 'webpack';
import { isRule } from '../bundler/config/rules';

export function addDefaultRule({ options: { module } }: Compiler, added: RuleSetRule): void {
  const defaults = module.defaultRules ?? [];
  const index = defaults.findIndex((rule) => isRule(rule) && rule.dependency === 'url');
  // Append at the end if there is no rule for `new URL()`, as when a config replaces the defaults.
  module.defaultRules = defaults.toSpliced(index === -1 ? defaults.length : index, 0, added);
}
