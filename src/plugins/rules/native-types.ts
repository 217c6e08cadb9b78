import type { Compiler, RuleSetRule } from 'webpack';
import {
  detectPreprocessor,
  isBuiltin,
  isCssLoader,
  isCssTransformer,
  isResourcesLoader,
  isThreadOrCacheLoader,
  isVueLoader,
  isVuePitcher,
  ownName,
} from '../../bundler/config/loaders';
import {
  allRules,
  branch,
  hasUseFunction,
  isNativeCss,
  isRule,
  listUses,
  mapRules,
  type Rules,
} from '../../bundler/config/rules';
import type { NativeCss, RuleMark } from '../../bundler/native-css/settings';
import { SUFFIXES } from '../../css/language';
import { PARAM } from '../../sfc/query';
import { NAME } from '../hooks';
import {
  createRulesForSpacedNames,
  hasCssLoader,
  INLINE_LOADERS,
  pickNaming,
  translateNaming,
} from './native';
import type { OwnLoaders } from './own-loaders';

/**
 * Which stylesheets are native CSS. Nothing here tries a rule on a sample: each of the user's rules
 * gets an effect of ours under its own conditions, and the bundler matches them for each request.
 */

export const STYLESHEET = new RegExp(
  `\\.(?:${SUFFIXES.map((suffix) => suffix.slice(1)).join('|')})$`,
  'i',
);
export const STYLE_BLOCK = /[?&]vue&type=style&/;
const COMPOSED = new RegExp(`[?&]${PARAM.composed}`);
const SCRIPT = 'javascript/auto';

const keepsCss = (loader: string) =>
  [
    detectPreprocessor,
    isCssTransformer,
    isResourcesLoader,
    isThreadOrCacheLoader,
    isBuiltin,
    ownName,
  ].some((is) => is(loader));

const isForVue = (rule: RuleSetRule) =>
  listUses(rule).some(({ loader }) => isVueLoader(loader) || isVuePitcher(loader));

/** With no `type`, the bundler takes what an unknown loader returns for JavaScript. */
const producesScript = (rule: RuleSetRule) =>
  !rule.type &&
  rule.enforce !== 'pre' &&
  !isForVue(rule) &&
  (hasUseFunction(rule) || listUses(rule).some(({ loader }) => !keepsCss(loader)));

const compilesCss = (rule: RuleSetRule) =>
  !rule.enforce &&
  listUses(rule).some(({ loader }) => detectPreprocessor(loader) ?? isCssTransformer(loader));

const EFFECTS =
  /^(?:use|loader|options|enforce|type|parser|generator|resolve|sideEffects|layer|extractSourceMap)$/;

/** Rules that give `type` to just the requests that the rules which pass `test` match. */
function giveTypeWhere(rules: Rules, test: (rule: RuleSetRule) => boolean, type: string): Rules {
  const relevant = rules.filter((rule) => isRule(rule) && allRules([rule]).some(test));
  return mapRules(relevant, (rule) => ({
    ...Object.fromEntries(Object.entries(rule).filter(([key]) => !EFFECTS.test(key))),
    ...(test(rule) && { type }),
  }));
}

/** Gives a type to the stylesheet files that the user's rules give none. */
export function addDefaultTypes(compiler: Compiler, { defaultType }: NativeCss): void {
  const { module, experiments } = compiler.options;
  // With the flag set by the user, a `.css` file is native whatever its loaders.
  const isForced = experiments.css === true;
  const types = {
    test: STYLESHEET,
    resourceQuery: { not: INLINE_LOADERS },
    rules: [
      { test: /\.css$/i, type: defaultType },
      // Rspack reads a rule's `generator` only beside a `type`.
      ...createRulesForSpacedNames(module.generator?.[defaultType as 'css/auto']).map((rule) => ({
        ...rule,
        type: defaultType,
        dependency: { not: 'url' },
      })),
      ...giveTypeWhere(module.rules, compilesCss, defaultType),
      {
        exclude: isForced ? /\.css$/i : undefined,
        rules: giveTypeWhere(module.rules, producesScript, SCRIPT),
      },
    ],
  };
  // The bundler's own rules for `new URL()` and `with { type }` come later, and so win.
  const defaults = module.defaultRules ?? [];
  const index = defaults.findIndex((rule) => isRule(rule) && rule.dependency === 'url');
  module.defaultRules = defaults.toSpliced(index, 0, types as RuleSetRule);
  if (experiments.css === 'auto') keepNativeType(compiler);
}

/**
 * With `experiments.css: 'auto'`, webpack 5.114 takes a `.css` module with any loader for
 * JavaScript. Hide the loaders that rules add, during that check.
 * https://github.com/webpack/webpack/blob/main/lib/util/implicitTypeLoaderFallback.js
 */
function keepNativeType(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap(NAME, ({ hooks }) => {
    let hidden: { loader: string }[] = [];
    hooks.createModule.tap(
      { name: NAME, stage: -1 },
      ({ loaders = [], rawRequest = '', settings }) => {
        const isCss = settings?.type?.startsWith('css') && !rawRequest.includes('!');
        hidden =
          isCss && !loaders.some(({ loader }) => isCssLoader(loader)) ? loaders.splice(0) : [];
      },
    );
    hooks.createModule.tap(
      { name: NAME, stage: 1 },
      ({ loaders }) => void loaders?.push(...hidden),
    );
  });
}

/** Has each rule that decides a style block's type or class names say so in the block's loaders. */
export function markRules(rules: Rules, own: OwnLoaders, native: NativeCss): Rules {
  const all = allRules(rules);
  // A loader that is chosen by query alone is a step on a block's way, as one that `enforce` adds is.
  // Vue's copy of a rule hides its conditions, but shares its `use`.
  const byQuery = new Set(
    all
      .filter((rule) => rule.resourceQuery && !(rule.test ?? rule.resource ?? rule.include))
      .map(({ use }) => use),
  );
  const isAllNative = !all.some(hasCssLoader);
  return mapRules(rules, (rule) => {
    // A post-loader is for a block's CSS, and not for the JavaScript that imports it.
    if (rule.enforce === 'post' && isAllNative) {
      const { enforce, use, loader, options, ...rest } = rule;
      const loaders = loader ? { loader, options } : { use };
      const forOthers = { resourceQuery: { not: STYLE_BLOCK }, enforce, ...loaders };
      return { ...rest, rules: [forOthers, ...(rule.rules ?? [])] };
    }
    const naming = pickNaming(rule.generator);
    const isScript = producesScript(rule) && !rule.enforce && !byQuery.has(rule.use);
    const mark: RuleMark = {
      type: isScript ? SCRIPT : rule.type,
      naming: Object.keys(naming).length > 0 ? naming : undefined,
    };
    if (!mark.type && !mark.naming) return rule;
    const { generator, ...rest } = rule;
    const marked = { resourceQuery: [STYLE_BLOCK, COMPOSED], use: [own.use('mark', mark)] };
    // A composed file reaches the bundler as plain CSS, whose generator refuses options for names.
    const generating = {
      resourceQuery: { not: COMPOSED },
      generator: translateNaming(generator, native),
      rules: createRulesForSpacedNames(generator),
    };
    const added = mark.naming ? [marked, generating] : [marked];
    return { ...(mark.naming ? rest : rule), rules: [...added, ...(rule.rules ?? [])] };
  });
}

/** Native CSS can `@import` only native CSS, so such a file skips css-loader and what follows it. */
export function withNativeImports(rule: RuleSetRule, { defaultType }: NativeCss): RuleSetRule {
  const use = listUses(rule);
  const css = use.findIndex(({ loader }) => isCssLoader(loader));
  if (css === -1 || rule.enforce || hasUseFunction(rule)) return rule;
  return branch(rule, [
    { dependency: /^css-import/, type: defaultType, use: use.slice(css + 1) },
    { use },
  ]);
}

/** Rules that go after the user's, and so have the last word on a module's type. */
export function createFinalTypes(rules: Rules, { defaultType }: NativeCss): RuleSetRule {
  const chosen = new Set([
    defaultType,
    ...allRules(rules)
      .filter(isNativeCss)
      .map(({ type }) => type!),
  ]);
  return {
    oneOf: [
      { resourceQuery: new RegExp(`&${PARAM.probe}=`), type: SCRIPT },
      { resourceQuery: STYLE_BLOCK, type: SCRIPT, sideEffects: true },
      ...[...chosen].map((type) => ({
        resourceQuery: `?${PARAM.native}=${type}&`,
        type,
        sideEffects: true,
      })),
      { resourceQuery: COMPOSED, type: 'css', sideEffects: true },
      { resourceQuery: `${INLINE_LOADERS}=css`, type: SCRIPT },
      {
        test: STYLESHEET,
        dependency: { not: /^(?:css-import|url$)/ },
        rules: giveTypeWhere(rules, hasCssLoader, SCRIPT),
      },
    ],
  } as RuleSetRule;
}
