import path from 'node:path';
import { userError } from '../diagnostics/finding';
import { requireOwn, resolveFrom } from '../files/packages';
import { type TransformOptions, transformSfc } from './transform';

type Step<Result> = (source: string, filename: string, jestOptions: object) => Result;

interface Transformer {
  process: Step<{ code: string; map?: string }>;
  getCacheKey: Step<string>;
}

function loadVueJest(filename: string): Transformer {
  const found = ['@vue/vue3-jest', '@vue/vue2-jest']
    .map((name) => resolveFrom(path.dirname(filename), name))
    .find(Boolean);
  if (found) return requireOwn<Transformer>(found);
  throw userError(
    'vue-style-kit/jest hands each SFC on to @vue/vue3-jest. Run `npm install -D @vue/vue3-jest`.',
  );
}

/** Compiles `cls`, and hands the SFC on to Vue's own transformer. */
function createTransformer(options: TransformOptions = {}): Transformer {
  // The cache key is made from the compiled text, so it changes with the options and with a
  // `<template src>` file.
  return {
    process: (source, filename, jestOptions) =>
      loadVueJest(filename).process(transformSfc(source, filename, options), filename, jestOptions),
    getCacheKey: (source, filename, jestOptions) =>
      loadVueJest(filename).getCacheKey(
        transformSfc(source, filename, options),
        filename,
        jestOptions,
      ),
  };
}

const transformer = { createTransformer };

export default transformer;
