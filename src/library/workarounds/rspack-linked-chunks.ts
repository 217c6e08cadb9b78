// With `library.type: 'modern-module'`, Rspack 2 never copies a module: it moves what entries share
// to chunks that import each other. It fills in their paths only after it has taken the content
// hashes, so a file would keep its name while its imports change. We fill them in earlier, and read
// from a chunk's text whether a consumer's bundler must keep it.
// https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_esm_library/src/plugin.rs
// Guarded by: test/plugins/library/split.test.ts, test/plugins/library/shapes.test.ts

import type { Chunk, Compiler } from 'webpack';
import { getRspack } from '../../bundler/hosts';

/** Whether the bundler itself makes one entry import a module from another chunk, and copies none. */
export const linksEntriesItself = (compiler: Compiler, libraryType: string | undefined): boolean =>
  libraryType === 'modern-module' && parseInt(getRspack(compiler)?.rspackVersion ?? '') >= 2;

/** Whether Rspack's `optimization.runtimeChunk` gives all entries the same runtime. */
export function hasSingleRuntime({ options }: Compiler): boolean {
  const { name } = Object(options.optimization.runtimeChunk) as { name?: unknown };
  return typeof name === 'string' && name !== 'multiple';
}

/** Stands for the path to another chunk, and captures that chunk's id. */
export const CHUNK_PLACEHOLDER = /__RSPACK_ESM_CHUNK_([^"'`]+)/;

export const toChunkPlaceholder = ({ id }: Chunk): string => `__RSPACK_ESM_CHUNK_${id}`;

/**
 * Whether a chunk hands modules to the runtime as it loads, by `__webpack_require__.add({ … })`.
 * With `experiments.runtimeMode: 'rspack'` the object is `moduleFactories`. After minifying, only
 * the chunk's import still has either name.
 */
export const registersModules = (code: string): boolean =>
  /__webpack_require__|\bmoduleFactories\b/.test(code) && code.includes('.add({');
