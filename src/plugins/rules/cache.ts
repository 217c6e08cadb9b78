import type { Compiler } from 'webpack';
import { toPortableJson } from '../../bundler/config/portable';
import { allRules, listUses } from '../../bundler/config/rules';
import { getRspack } from '../../bundler/hosts';
import type { NativeCss } from '../../bundler/native-css/settings';
import { hash } from '../../text/hash';
import { NAME } from '../hooks';
import { hasCssLoader, pickNaming } from './native';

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
  extendCacheVersion(compiler, JSON.stringify(layout));
}

/**
 * Empties the persistent cache when a setting that decides class names changes, such as the
 * package's name. A block's CSS, its class map and the script with its literal classes are cached
 * apart, so a warm build could otherwise mix old and new names.
 */
export function versionCacheByNaming(compiler: Compiler, native: NativeCss): void {
  // The defaults, `output.uniqueName` among them, are set by now, and webpack has not opened its cache.
  compiler.hooks.afterEnvironment.tap(NAME, () => {
    const { module, output } = compiler.options;
    const rules = allRules(module.rules).map((rule) => [
      [rule.test, rule.include, rule.exclude, rule.resource, rule.resourceQuery, rule.issuer],
      [rule.type, pickNaming(rule.generator), hasCssLoader(rule)],
    ]);
    const settings = [output.uniqueName, native, rules];
    extendCacheVersion(compiler, toPortableJson(settings, compiler.context));
  });
}

function extendCacheVersion({ options }: Compiler, text: string): void {
  // Rspack 1 has the cache among its experiments.
  for (const owner of [options, options.experiments] as { cache?: object | boolean }[]) {
    const { type, version = '' } = Object(owner.cache) as { type?: string; version?: string };
    if (type !== 'persistent' && type !== 'filesystem') continue;
    owner.cache = { ...(owner.cache as object), version: version + hash(text) };
  }
}
