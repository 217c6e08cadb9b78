import type { Compiler } from 'webpack';
import { extendCacheVersion } from '../../bundler/config/cache';
import { toPortableJson } from '../../bundler/config/portable';
import { allRules } from '../../bundler/config/rules';
import type { NativeCss } from '../../bundler/native-css/settings';
import { NAME } from '../hooks';
import { hasCssLoader, pickNaming } from './native';

/**
 * Empties the persistent cache when a setting that decides class names changes, such as the
 * package's name. A block's CSS, its class map and the script with its literal classes are cached
 * apart, so a warm build could otherwise mix old and new names.
 */
export function versionCacheByNaming(compiler: Compiler, native: NativeCss): void {
  // In `afterEnvironment`, defaults such as `output.uniqueName` are set, and webpack has not yet
  // opened its cache.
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
