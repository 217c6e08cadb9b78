import type { RuleSetRule } from 'webpack';
import { isCssLoader, isVueLoader } from '../../bundler/config/loaders';
import { allRules, hasUseFunction, isNativeCss, listUses } from '../../bundler/config/rules';
import type { Options, ResolvedOptions } from '../../options';
import type { PluginJob } from '../diagnostics';

/** Warns of each feature that the user has turned on by name, and whose loader has no rule to go into. */
export function warnOfMissingRules(
  { compiler, warn }: PluginJob,
  isAskedFor: (feature: keyof Options & keyof ResolvedOptions) => boolean,
  hasNativeCss: boolean,
): void {
  const places = findPlaces(allRules(compiler.options.module.rules), hasNativeCss);
  for (const [feature, needs] of LOADERS_NEEDED) {
    const missing = isAskedFor(feature) && needs.find((loader) => !places[loader]);
    if (missing) warn(`\`${feature}\` is on, but ${NOWHERE[missing]}`);
  }
}

/**
 * Whether the config has a rule for sfc-loader to join, and one for stylesheet-loader. A rule whose
 * `use` is a function cannot be inspected, so it counts for both.
 */
function findPlaces(rules: RuleSetRule[], hasNativeCss: boolean) {
  const has = (test: (loader: string) => boolean) =>
    rules.some((rule) => hasUseFunction(rule) || listUses(rule).some(({ loader }) => test(loader)));
  return {
    sfc: has(isVueLoader),
    stylesheet: hasNativeCss || rules.some(isNativeCss) || has(isCssLoader),
  };
}

const LOADERS_NEEDED = [
  ['cls', ['sfc']],
  ['cssVars', ['sfc', 'stylesheet']],
  ['layering', ['stylesheet']],
  ['pollution', ['stylesheet']],
] as const;

const NOWHERE = {
  sfc: 'its loader can be placed nowhere: no rule uses vue-loader or rspack-vue-loader. Add one to `module.rules`.',
  stylesheet:
    "its loader can be placed nowhere: no rule uses css-loader or `type: 'css'`. Add one to `module.rules`.",
};
