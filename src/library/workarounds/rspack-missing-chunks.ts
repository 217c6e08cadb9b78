// The chunk loader of Rspack 2.3's ES libraries leaves out a lazy chunk that some entry imports
// statically, although a consumer may never load that entry. We add those chunks to its table.
// https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_esm_library/src/runtime.rs
// Guarded by: test/plugins/library/shapes.test.ts, test/plugins/library/workarounds.test.ts

import type { Chunk, Compilation } from 'webpack';
import { isCssModule, listChunkModules, listRuntimes } from '../../bundler/output/chunks';
import { identifyBundler, replaceOrThrow } from '../../workarounds/support/patch';
import { toChunkPlaceholder } from './rspack-linked-chunks';

export function addMissingChunks(compilation: Compilation, runtime: Chunk, code: string): string {
  const loaders = [...compilation.chunks]
    .filter((chunk) => chunk.canBeInitial() && !chunk.isOnlyInitial())
    .filter((chunk) => listRuntimes(chunk).includes(runtime.name!))
    .filter((chunk) => !listChunkModules(compilation, chunk).every(isCssModule))
    .map((chunk) => ({
      id: JSON.stringify(String(chunk.id)),
      request: JSON.stringify(toChunkPlaceholder(chunk)),
    }))
    .filter(({ request }) => !code.includes(request))
    .map(({ id, request }) => `\n${id}: function() { return import(${request}); },`);
  if (loaders.length === 0) return code;
  return replaceOrThrow(code, /\besmChunkMap = \{/, (start) => start + loaders.join(''), {
    dependency: () => identifyBundler(compilation.compiler),
    expected: 'the table of lazy chunks in its runtime',
  });
}
