import type { Chunk, Compilation } from 'webpack';
import { scriptOf } from '../../bundler/chunks';
import type { Edit } from '../../files/edits';
import { OUTPUT_ROOT } from '../../library/runtime';
import { pathBetween } from '../../library/urls';
import { NAME } from '../name';
import type { Library } from './context';
import { ENTRY_PLACEHOLDER } from './entries';
import { editSource, textOf } from './files';
import { StyleGraph } from './graph';
import { injectStyles } from './inject';
import { placeSiblings } from './sibling';

/** Reworks the extracted CSS, and the scripts that go with it. */
export function applyAssets(library: Library, entries: string[]): void {
  const { compiler, mode } = library;
  const { Compilation, javascript, RuntimeGlobals } = compiler.webpack;

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    let graph: StyleGraph;
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      graph = new StyleGraph(compilation, modules, entries);
    });
    const setsNonce = new Set<unknown>();
    compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements) => {
      if (requirements.has(RuntimeGlobals.scriptNonce)) setsNonce.add(chunk.id);
    });

    // Without `realContentHash`, a script's name would not follow what we add to it.
    javascript.JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(
      NAME,
      (hashed, hash) => {
        for (const { module, chunk } of graph.hiddenInputs(hashed)) {
          hash.update(compilation.chunkGraph.getModuleHash(module, chunk.runtime) ?? '');
        }
      },
    );

    // CSS is minified by now, and source maps are not yet written out.
    const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 50;
    compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
      const chunks = [...compilation.chunks];
      const added =
        mode === 'inject'
          ? injectStyles(library, compilation, graph, (chunk) => setsNonce.has(chunk.id))
          : placeSiblings(library, compilation, graph);
      for (const chunk of chunks) editScript(compilation, chunk, added.get(chunk) ?? [], entries);
    });
  });
}

function editScript(
  compilation: Compilation,
  chunk: Chunk,
  added: Edit[],
  entries: string[],
): void {
  const name = scriptOf(chunk);
  if (!name) return;
  const placeholders = new RegExp(`${OUTPUT_ROOT}|${ENTRY_PLACEHOLDER.source}`, 'g');
  const pathFor = (index: string | undefined) => {
    if (index === undefined) return pathBetween(name, '-').slice(0, -1);
    const target = compilation.entrypoints.get(entries[Number(index)]!)!.getEntrypointChunk();
    return JSON.stringify(pathBetween(name, scriptOf(target)!)).slice(1, -1);
  };
  const code = textOf(compilation, name);
  const paths = [...code.matchAll(placeholders)]
    // The bundler also makes the names of variables from a request.
    .filter(({ index }) => /["'`]/.test(code[index - 1]!))
    .map(({ 0: text, 1: entry, index }) => ({
      start: index,
      end: index + text.length,
      text: pathFor(entry),
    }));
  const edits = [...added, ...paths];
  if (edits.length > 0)
    compilation.updateAsset(name, (source) => editSource(compilation, source, edits));
}
