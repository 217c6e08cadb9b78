// A shared stylesheet gets a chunk of its own. webpack then adds runtime code that waits for that
// chunk to load, which never happens in a library. We take such chunks out of their chunk groups.
// https://github.com/webpack/webpack/blob/main/lib/graph/ChunkGroup.js
// Guarded by: test/plugins/library/sibling.test.ts

import type { Chunk, Compilation } from 'webpack';
import { detachChunk, isCssModule, listChunkModules } from '../../bundler/output/chunks';
import { NAME } from '../../plugins/hooks';

export function hideCssChunks(compilation: Compilation, listNames: () => string[]): void {
  // A chunk with a native CSS Module stays in its group: it also has JavaScript, which the runtime
  // must wait for.
  const isCssOnly = (chunk: Chunk) =>
    listChunkModules(compilation, chunk).every(
      (module) => isCssModule(module) && !module.getSourceTypes().has('javascript'),
    );
  // Rspack has no `afterOptimizeChunks`, and its runtime does not wait for these chunks.
  compilation.hooks.afterOptimizeChunks?.tap(NAME, (chunks) => {
    const names = new Set(listNames());
    for (const chunk of chunks) {
      if (names.has(chunk.name ?? '') && isCssOnly(chunk)) detachChunk(chunk);
    }
  });
}
