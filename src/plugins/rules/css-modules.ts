import type { RuleSetRule } from 'webpack';
import { isCssLoader, isExtractor } from '../../bundler/config/loaders';
import {
  branch,
  hasUseFunction,
  listUses,
  type Use,
  useOptions,
  withOtherOptions,
} from '../../bundler/config/rules';
import { type AutoTest, modulesOptions } from '../../bundler/request/css-handler';
import { findPackageManifest } from '../../files/packages';
import { PARAM } from '../../sfc/query';

const MODULE_BLOCK = /[?&]vue&type=style&.*&module=/;
const SAMPLE = ['/App.vue', '?vue&type=style&index=0&module=true&lang=css', ''] as const;

/** Gives `<style module>` blocks a css-loader of their own, if the rule's settings cannot serve Vue. */
export function withModuleBlockSettings(
  rule: RuleSetRule,
  context: string,
  salt?: string,
): RuleSetRule {
  const uses = listUses(rule);
  const index = uses.findIndex(({ loader }) => isCssLoader(loader));
  const use = uses[index];
  if (!use || hasUseFunction(rule) || rule.enforce) return rule;
  const major = parseInt(findPackageManifest(context, use.loader)?.version ?? '7');
  // Leave css-loader 3 alone: it lacks the options that we would set, and refuses unknown ones.
  const modules = major > 3 && settingsFor(use, uses, major);
  if (!modules) return rule;
  const saltOption = salt && { [major > 5 ? 'localIdentHashSalt' : 'localIdentHashPrefix']: salt };
  const options = { ...useOptions(use), modules: { ...saltOption, ...modules } };
  const own = withOtherOptions(use, 'module', options);
  return branch(rule, [{ resourceQuery: MODULE_BLOCK, use: uses.with(index, own) }, { use: uses }]);
}

/**
 * The `modules` option that a module block needs, or undefined if css-loader 7.1 serves Vue as it
 * is set.
 * https://github.com/webpack/css-loader/blob/main/src/utils.js
 */
function settingsFor(use: Use, uses: Use[], major: number): object | undefined {
  const options = useOptions(use);
  const given = modulesOptions(options);
  const isByName = options.modules === undefined;
  const { auto = options.modules === false ? false : isByName || undefined } = given;
  const isOn = (...[file, query, fragment]: Parameters<AutoTest>) => {
    if (typeof auto === 'function') return auto(file, query, fragment);
    if (typeof auto === 'object') return file.search(auto) !== -1;
    return auto === undefined || (auto && /\.modules?\.\w+$/i.test(file));
  };
  const { namedExport = major >= 7 && options.esModule !== false } = given;
  const hasDefault =
    !namedExport ||
    uses.some((other) => isExtractor(other.loader) && useOptions(other).defaultExport);
  if (isOn(...SAMPLE) && hasDefault) return undefined;

  // Turn CSS Modules on for `<style module>` blocks and the files that they compose from. Other
  // files that a block imports keep the user's `auto` setting. css-loader before 6.9 passes no
  // query, so there any `.vue` file counts as such a block.
  const blocksToo: AutoTest = (file, query, fragment) =>
    (query === undefined
      ? file.endsWith('.vue')
      : MODULE_BLOCK.test(query) || query.includes(PARAM.composed)) || isOn(file, query, fragment);
  return { exportLocalsConvention: 'asIs', ...given, auto: blocksToo, namedExport: false };
}
