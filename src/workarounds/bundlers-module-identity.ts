// A module of an extraction plugin has no `resource`, and a concatenated module has no documented
// list of its parts. So we read the file from the end of `identifier()`, which looks like
// `css|loader!/a.css?query|0`, and the parts from `modules`.
// https://github.com/webpack/webpack/blob/main/lib/module/NormalModule.js
// Guarded by: test/plugins/checks/duplicates.test.ts

import type { Module } from 'webpack';

/** The modules that were concatenated into one, or else that one. */
export const withInnerModules = (module: Module): Module[] =>
  (module as { modules?: Module[] }).modules ?? [module];

/** A module's file and query. Those of a stylesheet's two or three modules are the same. */
export const getResource = (module: Module): string =>
  module
    .identifier()
    .replace(/^.*!/s, '')
    .replace(/^[\w/-]+\|(?=[/\\]|\w:)/, '')
    .split('|', 1)[0]!;
