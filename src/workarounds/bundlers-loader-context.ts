// The loader API tells a loader nothing of its module's type or parser options, and nothing that
// identifies the build. Both bundlers give these as `_module`, `_compilation` and `_compiler`,
// which they may change at any time. In a worker of thread-loader they are missing or incomplete.
// https://github.com/webpack/webpack/blob/main/lib/module/NormalModule.js
// Guarded by: test/differential/moving.test.ts, test/loaders/pipeline/companions.test.ts

import type { Compilation, Compiler } from 'webpack';
import type { Context } from '../bundler/request/context';

export const getCompiler = (context: Context): Compiler | undefined => context._compiler;

export const getCompilation = (context: Context): Compilation | undefined => context._compilation;

/** The `type` that the rules gave the current module, such as `css/auto`. */
export const getModuleType = (context: Context): string | undefined => context._module?.type;

/** The `a.css` of a request such as `a.css!=!./App.vue`. */
export const getMatchResource = (context: Context): string | undefined =>
  context._module?.matchResource;

export interface CssParserOptions {
  exportType?: string;
  dashedIdents?: boolean;
}

/** The options of the current module's parser. Rspack does not show them to a loader. */
export const getParserOptions = (context: Context): CssParserOptions | undefined =>
  (context._module?.parser as { options?: CssParserOptions } | undefined)?.options;
