import { ownLoader } from '../../bundler/config/loaders';
import { createPureKeepers, getRspack } from '../../bundler/hosts';
import { editAsset } from '../../bundler/output/chunks';
import { warning } from '../../diagnostics/finding';
import { countComponents, countPureCalls, exportsThroughObject } from '../../library/tree-shake';
import { addFinding, onAssets } from '../hooks';
import { addRules, type Library, listScripts, readAsset } from './context';
import { inlineNamespaceAliases } from './namespace-alias';

const STRIPPED =
  `The minifier removed the /*#__PURE__*/ annotations, so a consumer who imports one component gets them all.\n\n` +
  "Give Terser `format: { preserve_annotations: true }`, or SWC `compress: { defaults: false }` and `format: { comments: 'some', preserveAnnotations: true }`. " +
  'Or leave `optimization.minimizer` unset.';

const WRONG_TYPE =
  "Rspack's `library.type: 'module'` cannot be tree-shaken, and its async chunks fail in other bundlers.\n\nUse `type: 'modern-module'`.";
const PINNED =
  `The bundler exports the components through one object, so a consumer who imports one gets them all.\n\n` +
  'Leave `optimization.concatenateModules` on and use a recent webpack, or give each component an entry of its own.';

/** Annotates each component as pure, and sees that the annotations reach the output. */
export function applyShaking(library: Library): void {
  const { compiler, options, type, warn } = library;
  const { optimization } = compiler.options;
  const { treeShake = true } = options;
  const use = [ownLoader('tree-shake') + (treeShake ? '' : '?helper-only')];
  addRules(
    library,
    { resourceQuery: /[?&]vue&type=(?:script|template)/, enforce: 'post', use },
    { test: /\.vue$/, resourceQuery: { not: /[?&]vue&type=/ }, enforce: 'post', use },
  );
  if (!getRspack(compiler)) {
    const beforeMinifying = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE - 2;
    onAssets(compiler, beforeMinifying, (compilation) => {
      for (const { name, code } of listScripts(library, compilation)) {
        const edits = inlineNamespaceAliases(code);
        if (edits.length > 0) editAsset(compilation, name, edits);
      }
    });
  }
  if (type === 'module' && getRspack(compiler)) warn(WRONG_TYPE);
  else if (treeShake) checkOutput(library);

  const defaults = treeShake && createPureKeepers(compiler);
  if (defaults) {
    optimization.minimizer = (optimization.minimizer ?? ['...']).flatMap((one) =>
      one === '...' ? defaults : [one],
    );
  }
}

/** Warns if the bundler or the minifier has tied the components of a file together. */
function checkOutput(library: Library): void {
  const { compiler } = library;
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
  /** The files with more than one component. In the others a consumer has nothing to drop. */
  let files: { name: string; code: string; count: number }[];

  onAssets(compiler, stage - 1, (compilation) => {
    files = listScripts(library, compilation)
      .map(({ name, code }) => ({ name, code, count: countComponents(code) }))
      .filter(({ count }) => count > 1);
    const isTied = files.some(({ code }) => exportsThroughObject(code));
    if (isTied && compiler.options.mode === 'production') {
      addFinding(compilation, warning(PINNED));
    }
  });
  onAssets(compiler, stage + 1, (compilation) => {
    const kept = files.filter(({ name }) => compilation.getAsset(name));
    if (kept.some(({ name, count }) => countPureCalls(readAsset(compilation, name)) < count)) {
      addFinding(compilation, warning(STRIPPED));
    }
  });
}
