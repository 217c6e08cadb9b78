import type { Compiler } from 'webpack';
import { allRules, listUses } from '../../bundler/config/rules';
import { getRspack } from '../../bundler/hosts';
import { hash } from '../../text/hash';

/**
 * Gives Rspack's persistent cache a version for each layout of the rules. Rspack 2.3 names a
 * loader's options by its rule's position, and aborts if a cached module names one that has moved.
 * https://github.com/web-infra-dev/rspack/blob/main/packages/rspack/src/config/adapter.ts
 */
export function versionCacheByRules(compiler: Compiler): void {
  if (!getRspack(compiler)) return;
  const { experiments, module } = compiler.options;
  const layout = allRules(module.rules).map((rule) => [
    listUses(rule).map(({ ident }) => ident),
    rule.rules?.length,
    rule.oneOf?.length,
  ]);
  // Rspack 1 has the cache among its experiments.
  for (const owner of [compiler.options, experiments] as { cache?: object | boolean }[]) {
    const { type, version = '' } = Object(owner.cache) as { type?: string; version?: string };
    if (type !== 'persistent') continue;
    owner.cache = { ...(owner.cache as object), version: version + hash(JSON.stringify(layout)) };
  }
}
