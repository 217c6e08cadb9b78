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
import { addDefaultRule } from '../../workarounds/bundlers-default-rules';
import { keepNativeType } from '../../workarounds/webpack-auto-css';
import {
  createRulesForSpacedNames,
  hasCssLoader,
  INLINE_LOADERS,
  pickNaming,
  translateNaming,
} from './native';
import type { OwnLoaders } from './own-loaders';

/**
 * Decides which stylesheets are native CSS. We do not evaluate the user's rules ourselves: we copy
 * their conditions into rules that set a `type`, and the bundler matches those for each request.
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

/**
 * Whether a rule turns stylesheets into JavaScript: it sets no `type`, and has a loader that is not
 * known to return CSS.
 */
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

/** Copies of the rules that pass `test`, with the same conditions and with `type` as their only effect. */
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
  // If the user set `experiments.css: true`, a `.css` file is native CSS whatever its loaders.
  const isForced = experiments.css === true;
  const types = {
    test: STYLESHEET,
    resourceQuery: { not: INLINE_LOADERS },
    rules: [
      { test: /\.css$/i, type: defaultType },
      // Repeat the `type`, as Rspack ignores `generator` in a rule that has none.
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
  addDefaultRule(compiler, types as RuleSetRule);
  if (experiments.css === 'auto') keepNativeType(compiler);
}

/**
 * A loader cannot see the `type` or `generator` of the rules that match its request. So each rule
 * that sets those also adds a mark-loader to style blocks, whose options repeat them.
 */
export function markRules(rules: Rules, own: OwnLoaders, native: NativeCss): Rules {
  const all = allRules(rules);
  // A loader that a `resourceQuery` alone selects is taken to return CSS, as a pre- or post-loader is.
  // Such a rule is known by its `use`, as VueLoaderPlugin's copy of it hides the conditions.
  const byQuery = new Set(
    all
      .filter((rule) => rule.resourceQuery && !(rule.test ?? rule.resource ?? rule.include))
      .map(({ use }) => use),
  );
  const isAllNative = !all.some(hasCssLoader);
  return mapRules(rules, (rule) => {
    // Keep a post-loader off a style block's first request, which yields only the JavaScript that
    // imports the CSS. The loader still runs on the CSS itself.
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
    // Keep the `generator` options off the file of a `composes … from`. It reaches the bundler as
    // plain CSS, whose generator refuses options such as `localIdentName`.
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

/** A rule to put after the user's, so that the types of our own requests override theirs. */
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
