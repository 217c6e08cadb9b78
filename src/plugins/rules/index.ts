import type { RuleSetRule } from 'webpack';
import {
  isBuiltin,
  isCssLoader,
  isThreadOrCacheLoader,
  isVueLoader,
  ownLoader,
} from '../../bundler/config/loaders';
import {
  addOutermost,
  allRules,
  branch,
  editRules,
  hasUseFunction,
  isNativeCss,
  isRule,
  listUses,
  mapRules,
  passesTest,
  raiseImportLoaders,
  type Rules,
  type Use,
  useOptions,
} from '../../bundler/config/rules';
import { shareStyleRules } from '../../bundler/config/style-rules';
import { getImportFilter, type ImportFilter } from '../../bundler/request/css-handler';
import { PLUGIN_FLAG } from '../../bundler/request/context';
import { SUFFIXES } from '../../css/language';
import { isLayeredUrl } from '../../layering/names';
import type { Options, ResolvedOptions } from '../../options';
import { PARAM } from '../../sfc/query';
import { versionCacheByRules } from '../../workarounds/rspack-cached-options';
import type { PluginJob } from '../diagnostics';
import { NAME } from '../hooks';
import { versionCacheByNaming } from './cache';
import { withModuleBlockSettings } from './css-modules';
import { warnOfMissingRules } from './missing';
import { enableNativeCss } from './native';
import { applyNativeOutput } from './native-output';
import {
  addDefaultTypes,
  createFinalTypes,
  markRules,
  STYLE_BLOCK,
  STYLESHEET,
  withNativeImports,
} from './native-types';
import { findOwnLoader, OwnLoaders } from './own-loaders';
import { withRecordedMap } from './source-maps';

/** Puts our loaders into `module.rules`. */
export function applyRules(job: PluginJob, options: ResolvedOptions, given: Options): void {
  const { compiler } = job;
  const config = compiler.options;
  const native = enableNativeCss(compiler);
  if (native) applyNativeOutput(job);
  if (native) versionCacheByNaming(compiler, native);

  // Edit the rules in `afterPlugins`: by then VueLoaderPlugin has added its own, whether it comes
  // before or after us in `plugins`.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const uses = allRules(config.module.rules).flatMap(listUses);
    config.loader = { ...config.loader, [PLUGIN_FLAG]: shareStyleRules(compiler, native) };
    const own = new OwnLoaders(compiler, options, native);
    const isNativeOn = native && !native.missing;

    warnOfMissingRules(job, (feature) => !!given[feature] && !!options[feature], !!native);
    if (isNativeOn) addDefaultTypes(compiler, native);
    const finalTypes = isNativeOn ? [createFinalTypes(config.module.rules, native)] : [];

    const salt = job.product.classSalt;
    let rules = native ? markRules(config.module.rules, own, native) : config.module.rules;
    rules = editRules(rules, (uses, rule) => withOwn(uses, rule, own));
    rules = mapRules(rules, (rule) => withRecordedMap(rule, own));
    rules = mapRules(rules, (rule) =>
      withModuleBlockSettings(bypassThreadLoader(rule), compiler.context, salt),
    );
    if (isNativeOn) rules = mapRules(rules, (rule) => withNativeImports(rule, native));
    if (native) rules = addOutermost(rules, createNativeLoaderRule(own.stylesheet(uses)));
    if (config.mode !== 'production') {
      rules = withComponentLoader(rules, { loader: ownLoader('component') });
    }

    const blocks = native ? /[?&]vue&type=(?:style|custom)&/ : /[?&]vue&type=custom&/;
    const pitcher = { resourceQuery: blocks, use: [own.use('pitcher')] };
    const clsByHand = findOwnLoader(uses, 'cls');
    const template = clsByHand ? [clsByHand] : options.cls ? own.sfc([]) : [];
    // Nest our rules under one cheap test, as each rebuild matches every request against the rules.
    const added = { resourceQuery: /&vsk-/, rules: ownRules(template, own.use('empty')) };
    config.module.rules = [pitcher, ...rules, added, ...finalTypes];
    versionCacheByRules(compiler);
  });
}

/** Makes stylesheet-loader run last on each stylesheet that may be native CSS, but not on the file of a `new URL()`. */
const createNativeLoaderRule = (use: Use[]): RuleSetRule => ({
  oneOf: [
    { resourceQuery: STYLE_BLOCK, use },
    { test: STYLESHEET, dependency: { not: 'url' }, use },
  ],
});

/** A rule's loaders with sfc-loader or stylesheet-loader among them. Undefined if it needs neither. */
function withOwn(uses: Use[], rule: RuleSetRule, own: OwnLoaders): Use[] | undefined {
  if (findOwnLoader(uses, 'sfc') ?? findOwnLoader(uses, 'stylesheet')) return undefined;
  const vue = uses.findIndex(({ loader }) => isVueLoader(loader));
  if (vue !== -1) return uses.toSpliced(vue + 1, 0, ...own.sfc(uses));

  const css = uses.findIndex(({ loader }) => isCssLoader(loader));
  // `inlined: 'origin'` needs each rule's source file, so our loader must run before Rspack's
  // built-in CSS loader, which merges rules from different files.
  const goesBeforeBuiltin =
    own.options.layering?.inlined === 'origin' && isBuiltin(uses[css + 1]?.loader ?? '');
  if (css === -1 && goesBeforeBuiltin && own.native && uses[0]!.loader.includes('lightningcss')) {
    return uses.toSpliced(1, 0, ...own.stylesheet(uses, { isBeforeBuiltin: true }));
  }
  const added =
    css !== -1 || (isNativeCss(rule) && !takesKnownSuffix(rule)) ? own.stylesheet(uses) : [];
  if (added.length === 0) return undefined;
  if (css === -1) return [...added, ...uses];

  // Move thread-loader to the right of our loader. In a worker, our loader could not send its data
  // to the plugin.
  const left = uses.slice(0, css);
  const threadLoaders = left.filter(({ loader }) => isThreadOrCacheLoader(loader));
  const inserted = [...added, ...threadLoaders];
  const right = uses.slice(css + 1);
  const builtin = goesBeforeBuiltin ? right.splice(0, 1) : [];
  return [
    ...left.filter((use) => !threadLoaders.includes(use)),
    passLayeredImports(raiseImportLoaders(uses[css]!, inserted.length)),
    ...builtin,
    ...inserted,
    ...right,
  ];
}

/**
 * Whether `createNativeLoaderRule` already gives this rule's files our loader. A wrong `false` only
 * adds the loader twice, and it runs once.
 */
const takesKnownSuffix = ({ test }: RuleSetRule) =>
  !test || SUFFIXES.some((suffix) => passesTest(test, `style${suffix}`));

/** Lets an `@import` that `layering` has rewritten past css-loader's `import.filter`, which has accepted its original address. */
function passLayeredImports(use: Use): Use {
  const options = useOptions(use);
  const own = getImportFilter(options);
  if (!own) return use;
  const filter: ImportFilter = (url, ...more) => isLayeredUrl(url) || own(url, ...more);
  return { ...use, options: { ...options, import: { filter } } };
}

/**
 * Skips thread-loader for an SFC's own request and for its template. The SFC's request must compile
 * style blocks and reach the plugin, which a worker cannot. Vue's template loader compiles the SFC
 * that vue-loader last saw in its own process, or else the file on disk, without our edits.
 */
function bypassThreadLoader(rule: RuleSetRule): RuleSetRule {
  const use = listUses(rule);
  const direct = use.filter(({ loader }) => !isThreadOrCacheLoader(loader));
  const takesSfcs =
    passesTest(rule.test, 'App.vue') || use.some(({ loader }) => isVueLoader(loader));
  if (direct.length === use.length || !takesSfcs || hasUseFunction(rule)) return rule;
  const oneOf = [
    { resourceQuery: /[?&]vue&type=(?!template)/, use },
    { test: use.some(({ loader }) => isVueLoader(loader)) ? undefined : /\.vue$/, use: direct },
    { use },
  ];
  return branch(rule, oneOf);
}

/** Puts component-loader on the left of vue-loader, for an SFC's own request. */
function withComponentLoader(rules: Rules, loader: Use): Rules {
  return rules.flatMap((rule) => {
    const uses = isRule(rule) ? allRules([rule]).flatMap(listUses) : [];
    if (!isRule(rule) || !uses.some(({ loader }) => isVueLoader(loader))) return [rule];
    const { test, include, exclude, resource } = rule;
    const resourceQuery = { not: /[?&]vue&type=/ };
    return [{ test, include, exclude, resource, resourceQuery, use: [loader] }, rule];
  });
}

/** Rules for the requests that our loaders cause. */
function ownRules(template: Use[], empty: Use): RuleSetRule[] {
  const withParam = (name: string) => new RegExp(`&${name}(?:[=&]|$)`);
  const type = 'javascript/auto';
  return [
    { resourceQuery: withParam(PARAM.classMap), enforce: 'pre', use: template },
    {
      resourceQuery: withParam(PARAM.bindOnly),
      enforce: 'post',
      use: [empty],
      type,
      sideEffects: false,
    },
    { resourceQuery: withParam(PARAM.probe), type },
  ];
}
