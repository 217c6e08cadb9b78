import { editAsset, findChunkScript } from '../../bundler/chunks';
import { repairEmptyRuntime } from '../../bundler/hosts';
import { exportThroughCycle } from '../../library/format';
import { publicPathRuntime } from '../../library/injector';
import { isInCycle } from '../../library/links';
import { NAME } from '../hooks';
import { checkCssNames, checkOutput } from './checks';
import { type Library, readAsset } from './context';
import type { Entries } from './entries';
import { StyleGraph } from './graph';
import { hashHiddenInputs } from './hashes';
import { type InjectionNeeds, injectStyles, readInjectionNeeds } from './inject';
import { createPlaceholderFiller } from './placeholders';
import { addRuntimeCode } from './runtime';
import { shareStyles } from './sharing';
import { placeSiblings } from './sibling';
import { hideExportStars } from './stars';
import { combineStyles, emitCombined, minifyStyles } from './stylesheets';

/** Reworks the extracted CSS, and the scripts that go with it. */
export function applyAssets(library: Library, entries: Entries): void {
  const { compiler, mode, format, options } = library;
  const { Compilation, RuntimeGlobals } = compiler.webpack;
  const restoreStars = hideExportStars(library, entries);
  let graph: StyleGraph;
  if (mode === 'sibling' || (options.combinedCss && format !== 'script')) {
    shareStyles(library, () => graph);
  }

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const needs: InjectionNeeds = { setNonce: new Set(), setsPublicPath: false, canAttach: false };
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      graph = new StyleGraph(compilation, modules, entries);
      if (mode === 'inject') Object.assign(needs, readInjectionNeeds([...modules]));
    });
    hashHiddenInputs(compilation);
    compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements) => {
      if (requirements.has(RuntimeGlobals.scriptNonce)) needs.setNonce.add(chunk.id);
      if (needs.setsPublicPath && format !== 'es') {
        addRuntimeCode(
          compilation,
          chunk,
          'path',
          publicPathRuntime(compilation.outputOptions.uniqueName ?? ''),
        );
      }
    });

    // CSS is minified by now, and source maps are not yet written out.
    const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 50;
    compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
      if (!checkCssNames(compilation)) return;
      minifyStyles(compilation);
      const combined =
        options.combinedCss &&
        combineStyles(compilation, graph.inSourceOrder(entries.roots), options.combinedCss);
      const added =
        mode === 'inject'
          ? injectStyles(library, compilation, graph, needs)
          : placeSiblings(library, compilation, graph);
      if (combined) emitCombined(compilation, options.combinedCss!, combined);

      checkOutput(library, compilation, entries);

      const fill = createPlaceholderFiller(compilation, entries);
      for (const chunk of compilation.chunks) {
        const name = findChunkScript(chunk);
        if (!name) continue;
        const code = readAsset(compilation, name);
        const entry = entries.byName.get(chunk.name ?? '');
        const edits = [
          ...(added.get(chunk) ?? []),
          ...fill(chunk, code),
          ...restoreStars(compilation, chunk),
          ...repairEmptyRuntime(code),
          ...(format === 'cjs' && entry && isInCycle(entry) ? exportThroughCycle(code) : []),
        ];
        if (edits.length > 0) editAsset(compilation, name, edits);
      }
    });
  });
}
