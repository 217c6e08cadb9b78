// A module of an extraction plugin has no `resource`, and a concatenated module has no documented
// list of its parts. So we read the file from the end of `identifier()`, which looks like
// `css|loader!/a.css?query|0`, and the parts from `modules`.
// https://github.com/webpack/webpack/blob/main/lib/module/NormalModule.js
// Guarded by: test/plugins/checks/duplicates.test.ts

import type { Module } from 'webpack';
import { memoize } from '../utils/collections';

/** The modules inside a concatenated module. For an ordinary module, only itself. */
export const withInnerModules = (module: Module): Module[] =>
  (module as { modules?: Module[] }).modules ?? [module];

/**
 * A module's file and query, without loaders. The script module and the extracted CSS module of a
 * stylesheet give the same. It is cached, as the checks ask for every module in every rebuild.
 */
export const getResource = memoize((module: Module): string => {
  const identifier = module.identifier();
  return identifier
    .slice(identifier.lastIndexOf('!') + 1)
    .replace(/^[\w/-]+\|(?=[/\\]|\w:)/, '')
    .split('|', 1)[0]!;
});
