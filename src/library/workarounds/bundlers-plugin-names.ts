// No API tells which plugins a config uses, and we cannot import their classes. So we know them by
// their constructors' names, and read an extraction plugin's `filename` from its `options` field.
// https://github.com/web-infra-dev/rslib/blob/main/packages/core/src/css/LibCssExtractPlugin.ts
// Guarded by: test/plugins/library/split.test.ts, test/plugins/library/aimed.test.ts, test/docs.test.ts

import type { Compiler, WebpackPluginInstance } from 'webpack';

export type ExtractPlugin = (new (options?: object) => WebpackPluginInstance) & { loader: string };

const EXTRACT_PLUGIN = /CssExtract(?:Rspack)?Plugin$/;

const listPlugins = ({ options }: Compiler, name: RegExp) =>
  options.plugins.filter((plugin) => name.test((Object(plugin) as object).constructor.name));

/** The class of the user's CSS extraction plugin. */
export const findExtractPlugin = (compiler: Compiler): ExtractPlugin | undefined =>
  (listPlugins(compiler, EXTRACT_PLUGIN)[0] as object | undefined)?.constructor as ExtractPlugin;

/** The options of the user's extraction plugins that set a `filename`. */
export const listExtractOptions = (compiler: Compiler): { filename?: unknown }[] =>
  listPlugins(compiler, EXTRACT_PLUGIN)
    .map((plugin) => (plugin as { options?: { filename?: unknown } }).options ?? {})
    .filter(({ filename }) => filename);

/** Whether Rslib runs with `bundle: false`. Rslib 1.1 then emits each stylesheet as an entry of its own. */
export const isRslibBundleless = (compiler: Compiler): boolean =>
  listPlugins(compiler, /^LibCssExtractPlugin$/).length > 0;

/** Whether the build uses Module Federation. */
export const isFederated = (compiler: Compiler): boolean =>
  listPlugins(compiler, /ModuleFederation|^ContainerPlugin$/).length > 0;
