import path from 'node:path';
import type { Compiler, RuleSetRule } from 'webpack';
import { type Language, SUFFIXES } from '../../css/language';
import type { NativeCss } from '../native-css/settings';
import { type Context, PLUGIN_FLAG } from '../request/context';
import {
  detectPreprocessor,
  isBuiltin,
  isCssLoader,
  isCssTransformer,
  isExtractor,
  isInjector,
  isThreadOrCacheLoader,
  ownName,
} from './loaders';
import { allRules, hasUseFunction, listUses, passesTest, type Use, useOptions } from './rules';

/** The options by which a preprocessor's loader may add sources to a stylesheet. */
export interface Preprocessor {
  language: Language;
  additionalData?: unknown;
  /** Its `sassOptions`, `lessOptions` or `stylusOptions`. */
  settings?: unknown;
}

/** What our loaders must know of the user's `module.rules` for stylesheets. */
export interface StyleRules {
  preprocessors: Preprocessor[];
  /** Each `lang` with a loader that may add sources of its own, such as style-resources-loader. */
  langsWithUnknownLoaders: string[];
  /** Set if a stylesheet can go to the bundler's native CSS. */
  native?: NativeCss;
  uniqueName?: string;
}

const NO_RULES: StyleRules = { preprocessors: [], langsWithUnknownLoaders: [] };

/**
 * The property under which the loader context holds the rules. It is not enumerable, because Rspack
 * clones the context for a `parallel` loader, and cannot clone a function among the user's options.
 */
const RULES = 'rules';

export const getStyleRules = (
  context: Context & { [PLUGIN_FLAG]?: { [RULES]?: StyleRules } },
): StyleRules => context[PLUGIN_FLAG]?.[RULES] ?? NO_RULES;

/** The value for the config's `loader[PLUGIN_FLAG]`, from which `getStyleRules` reads. */
export const shareStyleRules = (compiler: Compiler, native?: NativeCss): object =>
  Object.defineProperty({}, RULES, { value: readStyleRules(compiler, native) });

const KNOWN_LOADERS = [
  isCssLoader,
  isExtractor,
  isInjector,
  isCssTransformer,
  detectPreprocessor,
  isThreadOrCacheLoader,
  isBuiltin,
  ownName,
];

function readStyleRules({ options, context }: Compiler, native?: NativeCss): StyleRules {
  const rules = allRules(options.module.rules);
  const rulesFor = (suffix: string) =>
    allRules(rules.filter(({ test }) => passesTest(test, path.join(context, `style${suffix}`))));
  return {
    native,
    uniqueName: options.output.uniqueName,
    preprocessors: findPreprocessors(rules.flatMap(listUses)),
    langsWithUnknownLoaders: SUFFIXES.filter((suffix) => rulesFor(suffix).some(mayAddSources)).map(
      (suffix) => suffix.slice(1),
    ),
  };
}

function mayAddSources(rule: RuleSetRule): boolean {
  const loaders = listUses(rule).map(({ loader }) => loader);
  const compilers = loaders.slice(loaders.findIndex(isCssLoader) + 1);
  return (
    hasUseFunction(rule) || compilers.some((loader) => !KNOWN_LOADERS.some((is) => is(loader)))
  );
}

function findPreprocessors(uses: Use[]): Preprocessor[] {
  const distinct = new Map(uses.map((use) => [use.options ?? use.loader, use]));
  return [...distinct.values()].flatMap((use) => {
    const language = detectPreprocessor(use.loader);
    if (!language) return [];
    const { additionalData, [`${language}Options`]: settings } = useOptions(use);
    return { language, additionalData, settings };
  });
}
