// Rspack 2.3 names a loader's options by the position of its rule, and aborts if a module in the
// persistent cache names a position that has moved. Our options add and move rules, so each layout
// of the rules gets a cache version of its own.
// https://github.com/web-infra-dev/rspack/blob/main/packages/rspack/src/config/adapter.ts
// Guarded by: test/plugins/start-up.test.ts

import type { Compiler } from 'webpack';
import { extendCacheVersion } from '../bundler/config/cache';
import { allRules, listUses } from '../bundler/config/rules';
import { getRspack } from '../bundler/hosts';

export function versionCacheByRules(compiler: Compiler): void {
  if (!getRspack(compiler)) return;
  const layout = allRules(compiler.options.module.rules).map((rule) => [
    listUses(rule).map(({ ident }) => ident),
    rule.rules?.length,
    rule.oneOf?.length,
  ]);
  extendCacheVersion(compiler, JSON.stringify(layout));
}
