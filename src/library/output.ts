import { getRspack } from '../bundler/hosts';
import { editAsset } from '../bundler/output/chunks';
import { NAME, onAssets } from '../plugins/hooks';
import { checkCssNames, checkOutput } from './checks/chunks';
import { type Library, listScripts } from './context';
import { injectStyles, readInjectionNeeds } from './css/inject';
import { shareStyles } from './css/sharing';
import { placeSiblings } from './css/sibling';
import { readExternals, StyleGraph } from './css/style-graph';
import { combineStyles, minifyStyles } from './css/stylesheets';
import { isInCycle } from './entries/links';
import { fillPlaceholders } from './entries/placeholders';
import { exportThroughCycle } from './format';
import { hashHiddenInputs } from './hashes';
import { hideExportStars, restoreExportStars } from './workarounds/bundlers-export-star';
import { repairEmptyRuntime } from './workarounds/rspack-empty-runtime';
import { repairAssetUrls } from './workarounds/webpack-asset-urls';
import { settleScriptTexts } from './workarounds/webpack-source-offsets';

/**
 * Edits the finished output: moves or injects the extracted CSS, and fills in the paths between
 * scripts.
 */
export function applyOutput(library: Library): void {
  const { compiler, mode, format, options } = library;
  let readGraph: () => StyleGraph;
  if (format === 'es') hideExportStars(library);
  if (format !== 'script' && (mode !== 'extract' || options.combinedCss)) {
    shareStyles(library, () => readGraph());
  }
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      const externals = readExternals(library, modules);
      readGraph = () => new StyleGraph(compilation, library.entries, externals);
    });
    if (mode === 'inject') readInjectionNeeds(library, compilation);
    hashHiddenInputs(compilation);
  });

  if (!getRspack(compiler)) {
    const beforeEdits = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE - 3;
    onAssets(compiler, beforeEdits, (compilation) =>
      settleScriptTexts(compilation, listScripts(library, compilation)),
    );
  }

  // Run after the minimizers, and before source maps are written out.
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 50;
  onAssets(compiler, stage, (compilation) => {
    if (!checkCssNames(compilation)) return;
    minifyStyles(compilation);
    const [graph, scripts] = [readGraph(), listScripts(library, compilation)];
    const emitCombined =
      options.combinedCss &&
      combineStyles(compilation, graph.inSourceOrder().flat(), options.combinedCss);
    const addCss = (mode === 'inject' ? injectStyles : placeSiblings)(library, compilation, graph);
    const fill = fillPlaceholders(library, compilation, scripts);
    const restoreStars = restoreExportStars(scripts);

    for (const script of scripts) {
      const { name, code, entry } = script;
      const edits = [
        ...addCss(script),
        ...fill(script),
        ...(format === 'es' ? restoreStars(script) : []),
        ...repairAssetUrls(compilation, name, code),
        ...repairEmptyRuntime(code),
        ...(format === 'cjs' && entry && isInCycle(entry) ? exportThroughCycle(code) : []),
      ];
      if (edits.length > 0) editAsset(compilation, name, edits);
    }
    if (emitCombined) emitCombined();
    checkOutput(library, compilation, scripts);
  });
}
