import path from 'node:path';
import type { Compiler, RuleSetRule } from 'webpack';
import { PLUGIN_FLAG } from '../bundler/context';
import { isCssLoader, isExtractor, isVueLoader, ownName, preprocessorOf } from '../bundler/loaders';
import { addOutermost, allRules, editRules, hasUseFunction, isNativeCss } from '../bundler/rules';
import { raiseImportLoaders, type Use, useOptions, usesOf } from '../bundler/rules';
import type { CssVarsOptions } from '../css-vars/options';
import type { Preprocessor, SfcFeatures, StylesheetFeatures } from '../loaders/steps/features';
import type { Options, ResolvedOptions } from '../options';
import { PARAM } from '../sfc/query';
import type { Warn } from './diagnostics';
import { NAME } from './name';
import { ownUse } from './own-use';

/** Puts our loaders into `module.rules`. */
export function applyWiring(
  compiler: Compiler,
  options: ResolvedOptions,
  given: Options,
  warn: Warn,
): void {
  const config = compiler.options;
  const byHand = (name: string) =>
    allRules(config.module.rules)
      .flatMap(usesOf)
      .find(({ loader }) => ownName(loader) === name);
  const cssVarsByHand = byHand('cssvars');
  addAliases(compiler, cssVarsByHand ? useOptions(cssVarsByHand) : options.cssVars);

  // By now VueLoaderPlugin has made its rules, on whichever side of us it stands.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const rules = allRules(config.module.rules);
    const preprocessors = findPreprocessors(rules.flatMap(usesOf));
    config.loader = { ...config.loader, [PLUGIN_FLAG]: { preprocessors } };
    const clsByHand = byHand('cls');
    const placed = { sfc: rules.some(hasUseFunction), stylesheet: rules.some(hasUseFunction) };
    const use = ownUse(compiler.context);

    const sfcLoader = (uses: Use[]): Use[] => {
      const has = handPlacedIn(uses);
      const features: SfcFeatures = {
        cls: has('cls') ? undefined : options.cls,
        cssVars: has('cssvars') ? undefined : options.cssVars,
        layering: options.layering,
      };
      const isIdle = Object.values(features).every((one) => !one);
      return isIdle ? [] : [use('sfc', { ...features, preprocessors, namesCheckedLater: true })];
    };
    const stylesheetLoader = (uses: Use[]): Use[] => {
      const has = handPlacedIn(uses);
      const features: StylesheetFeatures = {
        cls: options.cls,
        cssVars: Boolean(options.cssVars ?? cssVarsByHand),
        layering: has('layer') ? undefined : (options.layering ?? false),
        pollution: has('pollution') ? undefined : options.pollution,
      };
      if (Object.values(features).every((one) => !one)) return [];
      const defaultExport = uses.some(
        (one) => isExtractor(one.loader) && useOptions(one).defaultExport,
      );
      return [use('stylesheet', { ...features, ...(defaultExport && { defaultExport }) })];
    };

    const edited = editRules(config.module.rules, (uses, rule) => {
      const has = handPlacedIn(uses);
      if (has('sfc') || has('stylesheet')) return undefined;
      const vue = uses.findIndex(({ loader }) => isVueLoader(loader));
      if (vue !== -1) {
        placed.sfc = true;
        return uses.toSpliced(vue + 1, 0, ...sfcLoader(uses));
      }
      const css = uses.findIndex(({ loader }) => isCssLoader(loader));
      const added = css !== -1 || isNativeCss(rule) ? stylesheetLoader(uses) : [];
      placed.stylesheet ||= css !== -1 || isNativeCss(rule);
      if (added.length === 0) return undefined;
      return css === -1
        ? [...added, ...uses]
        : uses.toSpliced(css, 1, raiseImportLoaders(uses[css]!), ...added);
    });

    // The bundler's own rule for native CSS is not in the list.
    const native = config.experiments.css ? nativeRules(stylesheetLoader) : [];
    placed.stylesheet ||= native.length > 0;
    const template = clsByHand ? [clsByHand] : options.cls ? sfcLoader([]) : [];
    config.module.rules = [...addOutermost(edited, ...native), ...ownRules(template, use('empty'))];

    for (const [feature, needs] of NEEDS) {
      const missing = needs.find((place) => !placed[place]);
      if (given[feature] && options[feature] && missing)
        warn(`\`${feature}\` is on, but ${NOWHERE[missing]}`);
    }
  });

  function nativeRules(loaderFor: (uses: Use[]) => Use[]): RuleSetRule[] {
    const use = loaderFor(allRules(config.module.rules).flatMap(usesOf));
    return [
      {
        oneOf: [
          { test: /\.css$/i, use },
          { resourceQuery: /[?&]vue&type=style&.*&lang=css/, use },
        ],
      },
    ];
  }
}

const NEEDS = [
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

const handPlacedIn = (uses: Use[]) => (name: string) =>
  uses.some(({ loader }) => ownName(loader) === name);

/** Rules for the requests that our loaders cause. */
function ownRules(template: Use[], empty: Use): RuleSetRule[] {
  const withParam = (name: string) => new RegExp(`&${name}(?:[=&]|$)`);
  const type = 'javascript/auto';
  return [
    { resourceQuery: withParam(PARAM.classMap), enforce: 'pre', use: template },
    { resourceQuery: withParam(PARAM.bindOnly), enforce: 'post', use: [empty], type },
    { resourceQuery: withParam(PARAM.probe), type },
  ];
}

function findPreprocessors(uses: Use[]): Preprocessor[] {
  const distinct = new Map(uses.map((use) => [use.options ?? use.loader, use]));
  return [...distinct.values()].flatMap((use) => {
    const language = preprocessorOf(use.loader);
    if (!language) return [];
    const { additionalData, [`${language}Options`]: settings } = useOptions(use);
    const dynamic = [additionalData, settings].some((one) => typeof one === 'function');
    return { language, additionalData, settings, dynamic };
  });
}

/** The user's own loaders resolve the same imports as we do, so the aliases must be the bundler's. */
function addAliases({ options, context }: Compiler, cssVars: CssVarsOptions | undefined): void {
  const added = Object.entries(cssVars?.alias ?? {}).map(([name, target]) => {
    const alias = /^\.\.?(?:[\\/]|$)/.test(target)
      ? path.resolve(context, cssVars?.rootDir ?? '.', target)
      : target;
    return { name, alias };
  });
  if (added.length === 0) return;
  const { alias } = options.resolve;
  const entries = Object.fromEntries(added.map(({ name, alias }) => [name, alias]));
  options.resolve = {
    ...options.resolve,
    alias: Array.isArray(alias) ? [...added, ...alias] : { ...entries, ...alias, ...entries },
  };
}
