import type { Chunk } from 'webpack';
import { editAsset, scriptOf } from '../../bundler/chunks';
import { NAME } from '../hooks';
import { type Library, textOf } from './context';
import { StyleGraph } from './graph';
import { hashHiddenInputs } from './hashes';
import { injectStyles } from './inject';
import { placeholderFiller } from './placeholders';
import { placeSiblings } from './sibling';

/** Reworks the extracted CSS, and the scripts that go with it. */
export function applyAssets(library: Library, entries: string[]): void {
  const { compiler, mode } = library;
  const { Compilation, RuntimeGlobals } = compiler.webpack;

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    let graph: StyleGraph;
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      graph = new StyleGraph(compilation, modules, entries);
    });
    hashHiddenInputs(library, compilation, (group) => graph.entriesUsedBy(group));

    const withNonce = new Set<Chunk['id']>();
    compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements) => {
      if (requirements.has(RuntimeGlobals.scriptNonce)) withNonce.add(chunk.id);
    });

    // CSS is minified by now, and source maps are not yet written out.
    const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 50;
    compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
      const added =
        mode === 'inject'
          ? injectStyles(library, compilation, graph, ({ id }) => withNonce.has(id))
          : placeSiblings(library, compilation, graph);
      const fill = placeholderFiller(compilation, entries);
      for (const chunk of compilation.chunks) {
        const name = scriptOf(chunk);
        if (!name) continue;
        const edits = [...(added.get(chunk) ?? []), ...fill(name, textOf(compilation, name))];
        if (edits.length > 0) editAsset(compilation, name, edits);
      }
    });
  });
}
