import path from 'node:path';
import type { Compiler } from 'webpack';
import { isCssLoader, isExtractor, isInjector, preprocessorOf } from '../bundler/loaders';
import {
  allRules,
  hasUseFunction,
  passesTest,
  type Use,
  useOptions,
  usesOf,
} from '../bundler/rules';
import type { Preprocessor, StyleRules } from '../loaders/steps/features';

/** What the search for bindings must know of the user's rules. */
export function readStyleRules({ options, context }: Compiler): StyleRules {
  const rules = allRules(options.module.rules);
  const forCss = allRules(
    rules.filter(({ test }) => passesTest(test, path.join(context, 'style.css'))),
  );
  const loaders = forCss.flatMap(usesOf).map(({ loader }) => loader);
  return {
    preprocessors: findPreprocessors(rules.flatMap(usesOf)),
    cssIsPlain:
      !forCss.some(hasUseFunction) &&
      loaders.some(isCssLoader) &&
      loaders.every((one) => isCssLoader(one) || isExtractor(one) || isInjector(one)),
  };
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
