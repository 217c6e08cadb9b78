import path from 'node:path';
import type { Chunk, Compilation, Compiler, RuntimeModule, WebpackPluginInstance } from 'webpack';
import { userError } from '../diagnostics/finding';
import { findManifest, requireFrom, requireThrough } from '../files/packages';
import { requestFor } from '../files/paths';
import { type Edit, insertAt } from '../text/edits';
import { getCompiler } from '../workarounds/bundlers-loader-context';
import { isCssModule, listChunkModules, listRuntimes } from './output/chunks';
import type { Context } from './request/context';

/** What differs between webpack and Rspack, and between the tools that are built on them. */

type Plugin = new (options?: object) => WebpackPluginInstance;
export type ExtractPlugin = Plugin & { loader: string };

interface Rspack {
  rspackVersion: string;
  CssExtractRspackPlugin: ExtractPlugin;
  SwcJsMinimizerRspackPlugin: Plugin;
  LightningCssMinimizerRspackPlugin: Plugin;
}

export const getRspack = (compiler: Compiler): Rspack | undefined =>
  'rspackVersion' in compiler.webpack ? (compiler.webpack as unknown as Rspack) : undefined;

/** Whether a loader runs in Rspack's own process. A worker of thread-loader has a stand-in for the compiler. */
export function isRspackLoader(context: Context): boolean {
  const compiler = getCompiler(context);
  return !!compiler?.webpack && !!getRspack(compiler);
}

/** A request for a file from the current module. Only webpack takes a `#` in it for a fragment's start. */
export function toRequest(context: Context, file: string): string {
  const request = requestFor(context.context, file);
  return isRspackLoader(context) ? request : request.replaceAll('#', '\0#');
}

/** Whether one entry's output refers to another's for a module that both have. */
export const linksEntriesItself = (compiler: Compiler, libraryType: string | undefined): boolean =>
  libraryType === 'modern-module' && parseInt(getRspack(compiler)?.rspackVersion ?? '') >= 2;

/** Whether Rspack's `optimization.runtimeChunk` gives all entries the same runtime. */
export function hasSingleRuntime({ options }: Compiler): boolean {
  const { name } = Object(options.optimization.runtimeChunk) as { name?: unknown };
  return typeof name === 'string' && name !== 'multiple';
}

const pluginsNamed = ({ options }: Compiler, name: RegExp) =>
  options.plugins.filter((plugin) => name.test((Object(plugin) as object).constructor.name));

const EXTRACT_PLUGIN = /CssExtract(?:Rspack)?Plugin$/;

export const findExtractPlugin = (compiler: Compiler): ExtractPlugin | undefined =>
  (pluginsNamed(compiler, EXTRACT_PLUGIN)[0] as object | undefined)?.constructor as ExtractPlugin;

/** The options of the user's extraction plugins that set a `filename`. */
export const listExtractOptions = (compiler: Compiler): { filename?: unknown }[] =>
  pluginsNamed(compiler, EXTRACT_PLUGIN)
    .map((plugin) => (plugin as { options?: { filename?: unknown } }).options ?? {})
    .filter(({ filename }) => filename);

/**
 * Rslib 1.1 adds this plugin with `bundle: false`, and then emits each stylesheet as an entry of
 * its own.
 * https://github.com/web-infra-dev/rslib/blob/main/packages/core/src/css/LibCssExtractPlugin.ts
 */
export const isRslibBundleless = (compiler: Compiler): boolean =>
  pluginsNamed(compiler, /^LibCssExtractPlugin$/).length > 0;

export const isFederated = (compiler: Compiler): boolean =>
  pluginsNamed(compiler, /ModuleFederation|^ContainerPlugin$/).length > 0;

export function loadExtractPlugin(compiler: Compiler): ExtractPlugin {
  const plugin =
    getRspack(compiler)?.CssExtractRspackPlugin ??
    requireFrom<ExtractPlugin>(compiler.context, 'mini-css-extract-plugin');
  if (plugin) return plugin;
  throw userError(
    '`library` extracts CSS, which on webpack takes a plugin. Run `npm install -D mini-css-extract-plugin`.',
  );
}

/** The default minimizers, told to keep pure annotations. Undefined if they already do. */
export function createPureKeepers(compiler: Compiler): WebpackPluginInstance[] | undefined {
  const rspack = getRspack(compiler);
  if (rspack) {
    // With full compression SWC inlines the annotated calls.
    const format = { comments: 'some', preserveAnnotations: true };
    const minimizerOptions = { compress: { defaults: false }, format };
    return [
      new rspack.SwcJsMinimizerRspackPlugin({ minimizerOptions }),
      new rspack.LightningCssMinimizerRspackPlugin(),
    ];
  }
  const name = 'terser-webpack-plugin';
  const manifest = requireFrom<{ dependencies: object }>(compiler.context, 'webpack/package.json');
  if (!manifest || !(name in manifest.dependencies)) return undefined;
  const Terser = requireThrough<Plugin>(compiler.context, 'webpack', name);
  const terserOptions = { compress: { passes: 2 }, format: { preserve_annotations: true } };
  return Terser && [new Terser({ terserOptions })];
}

/**
 * The runtime modules that we edit, by their names in webpack 5.114, Rspack 2.3 and their
 * extraction plugins.
 */
const RUNTIME_MODULES = {
  /** Fetches the CSS of async chunks. */
  css: /css.loading|css.*chunk.filename|chunk.filename.*css/i,
  publicPath: /^(?:publicPath|(?:webpack\/runtime\/)?(?:auto_)?public_path)$/,
  loadScript: /load.script$/,
  moduleChunks: /module_chunk_loading$/,
  libraryChunks: /esm_chunk_loading$/,
};

type RuntimeEdits = Partial<
  Record<keyof typeof RUNTIME_MODULES, (code: string, chunk: Chunk) => string>
>;

export function editRuntime(compilation: Compilation, tap: string, edits: RuntimeEdits): void {
  compilation.hooks.runtimeModule.tap(tap, (module: RuntimeModule, chunk: Chunk) => {
    const kinds = Object.keys(edits) as (keyof RuntimeEdits)[];
    const kind = kinds.find((kind) => RUNTIME_MODULES[kind].test(module.name));
    const edit = kind && edits[kind];
    if (!edit) return;
    if (getRspack(compilation.compiler)) {
      const { source } = module as unknown as { source: { source: Buffer | string } };
      source.source = Buffer.from(edit(source.source.toString(), chunk));
    } else {
      const generator: { generate(): string | null } = module;
      const generate = generator.generate.bind(generator);
      generator.generate = () => edit(generate() ?? '', chunk);
    }
  });
}

/**
 * Where an ES chunk of Rspack's names another, by its id. Rspack 2.3 fills these in after it has
 * taken the content hashes, so a file would keep its name while its imports change.
 * https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_esm_library/src/plugin.rs
 */
export const CHUNK_PLACEHOLDER = /__RSPACK_ESM_CHUNK_([^"'`]+)/;

/** Whether an ES chunk of Rspack's hands modules to the runtime as it loads. */
export const registersModules = (code: string): boolean =>
  code.includes('__webpack_require__') && code.includes('.add({');

/**
 * Cuts the chunk loader of ES apps down to its base URI. Where an ES library has CSS, Rspack 2.3
 * adds that loader after the one for libraries, and it can load none of their chunks.
 * https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_runtime/src/runtime_module/module_chunk_loading.rs
 */
export const dropAppChunkLoader = (compiler: Compiler, code: string): string =>
  (getRspack(compiler)?.rspackVersion ?? '').localeCompare('2.3', 'en', { numeric: true }) > 0
    ? code.replace(/\/\/ object to store loaded[^]*/, '')
    : code;

/**
 * The chunk loader of Rspack 2.3's ES libraries leaves out a lazy chunk that some entry imports
 * statically, although a consumer may never load that entry. This adds those chunks.
 * https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_esm_library/src/runtime.rs
 */
export function addMissingChunks(compilation: Compilation, runtime: Chunk, code: string): string {
  const loaders = [...compilation.chunks]
    .filter((chunk) => chunk.canBeInitial() && !chunk.isOnlyInitial())
    .filter((chunk) => listRuntimes(chunk).includes(runtime.name!))
    .filter((chunk) => !listChunkModules(compilation, chunk).every(isCssModule))
    .map(
      ({ id }) => [JSON.stringify(String(id)), JSON.stringify(`__RSPACK_ESM_CHUNK_${id}`)] as const,
    )
    .filter(([, request]) => !code.includes(request))
    .map(([id, request]) => `\n${id}: function() { return import(${request}); },`);
  return code.replace(/\besmChunkMap = \{/, (start) => start + loaders.join(''));
}

/** Keeps the class names of two libraries apart, where both have a class of one name in a file of one path. */
export const chooseClassSalt = ({ context }: Compiler): string | undefined =>
  findManifest(context)?.name;

/**
 * For an ES entry that shares native CSS, Rspack 2.3 may emit a runtime chunk that exports a
 * `__webpack_require__` which it does not declare, and which nothing calls.
 * https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_esm_library/src/render.rs
 */
export const repairEmptyRuntime = (code: string): Edit[] =>
  /^export ?\{ ?__webpack_require__ ?\};?\s*$/.test(code.slice(0, 100).trimStart())
    ? [insertAt(0, 'var __webpack_require__;')]
    : [];

/** The address of an asset in ES output: the way up to the output folder, then the asset's name. */
const ASSET_URL =
  /(?<=new URL\((?:\/\*[^*]*\*\/\s*)?["'`])(?:\.\.?\/)+(?=([^"'`]+)["'`],\s*import\.meta\.url)/g;

/**
 * webpack 5.114 writes one relative address for an asset that several entries hold, although they
 * may lie in different folders. These edits make each start from the script that it is in.
 * https://github.com/webpack/webpack/blob/main/lib/asset/AssetGenerator.js
 */
export function repairAssetUrls(compilation: Compilation, script: string, code: string): Edit[] {
  if (compilation.outputOptions.publicPath !== 'auto' || script.startsWith('../')) return [];
  const text = `${path.posix.relative(path.posix.dirname(`/${script}`), '/') || '.'}/`;
  return [...code.matchAll(ASSET_URL)]
    .filter(([way, name]) => way !== text && compilation.getAsset(name!)?.info.sourceFilename)
    .map(({ 0: way, index }) => ({ start: index, end: index + way.length, text }));
}
