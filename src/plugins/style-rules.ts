import path from 'node:path';
import type { Compiler, RuleSetRule } from 'webpack';
import {
  isBuiltin,
  isCarrier,
  isCssLoader,
  isCssTransformer,
  isExtractor,
  isInjector,
  ownName,
  preprocessorOf,
} from '../bundler/loaders';
import {
  allRules,
  hasUseFunction,
  passesTest,
  type Use,
  useOptions,
  usesOf,
} from '../bundler/rules';
import { SUFFIXES } from '../css/language';
import type { Preprocessor, StyleRules } from '../loaders/steps/features';

const isOutputLoader = (one: string) => isCssLoader(one) || isExtractor(one) || isInjector(one);
const KNOWN_LOADERS = [
  isOutputLoader,
  isCssTransformer,
  preprocessorOf,
  isCarrier,
  isBuiltin,
  ownName,
];

/** What the search for bindings must know of the user's rules. */
export function readStyleRules({ options, context }: Compiler): StyleRules {
  const rules = allRules(options.module.rules);
  const rulesFor = (suffix: string) =>
    allRules(rules.filter(({ test }) => passesTest(test, path.join(context, `style${suffix}`))));
  const forCss = rulesFor('.css');
  const loaders = forCss.flatMap(usesOf).map(({ loader }) => loader);
  return {
    preprocessors: findPreprocessors(rules.flatMap(usesOf)),
    cssIsPlain:
      !forCss.some(hasUseFunction) && loaders.some(isCssLoader) && loaders.every(isOutputLoader),
    openLangs: SUFFIXES.filter((one) => rulesFor(one).some(mayAddSources)).map((one) =>
      one.slice(1),
    ),
  };
}

function mayAddSources(rule: RuleSetRule): boolean {
  const loaders = usesOf(rule).map(({ loader }) => loader);
  const compilers = loaders.slice(loaders.findIndex(isCssLoader) + 1);
  return hasUseFunction(rule) || compilers.some((one) => !KNOWN_LOADERS.some((is) => is(one)));
}

function findPreprocessors(uses: Use[]): Preprocessor[] {
  const distinct = new Map(uses.map((use) => [use.options ?? use.loader, use]));
  return [...distinct.values()].flatMap((use) => {
    const language = preprocessorOf(use.loader);
    if (!language) return [];
    const { additionalData, [`${language}Options`]: settings } = useOptions(use);
    return { language, additionalData, settings };
  });
}
