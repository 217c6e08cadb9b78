import { ownLoader } from '../../bundler/config/loaders';
import { getRspack } from '../../bundler/hosts';
import { editAsset } from '../../bundler/output/chunks';
import { warning } from '../../diagnostics/finding';
import { addFinding, onAssets } from '../../plugins/hooks';
import { addRules, type Library, listScripts, readAsset } from '../context';
import { createDefaultMinimizers } from '../workarounds/bundlers-default-minimizers';
import { countComponents } from '../workarounds/vue-loader-component-module';
import { inlineNamespaceAliases } from '../workarounds/webpack-namespace-alias';

const STRIPPED =
  `The minifier removed the /*#__PURE__*/ annotations, so a consumer who imports one component gets them all.\n\n` +
  "Give Terser `format: { preserve_annotations: true }`, or SWC `compress: { defaults: false }` and `format: { comments: 'some', preserveAnnotations: true }`. " +
  'Or leave `optimization.minimizer` unset.';

const WRONG_TYPE =
  "Rspack's `library.type: 'module'` cannot be tree-shaken, and its async chunks fail in other bundlers.\n\nUse `type: 'modern-module'`.";
const EXPORTED_AS_OBJECT =
  `The bundler exports the components through one object, so a consumer who imports one gets them all.\n\n` +
  'Leave `optimization.concatenateModules` on and use a recent webpack, or give each component an entry of its own.';

const countPureCalls = (code: string) => code.split(/[#@]__PURE__/).length - 1;

/** Older webpack writes `var __webpack_exports__A = __webpack_exports__.A`, which no bundler can drop. */
const exportsThroughObject = (code: string) =>
  /^(?:var|const) __webpack_exports__\w+ = __webpack_exports__[.[]/m.test(code);

/** Annotates each component as pure, and sees that the annotations reach the output. */
export function applyTreeShaking(library: Library): void {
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
  else if (treeShake) checkAnnotations(library);

  const defaults = treeShake && createDefaultMinimizers(compiler);
  if (defaults) {
    optimization.minimizer = (optimization.minimizer ?? ['...']).flatMap((minimizer) =>
      minimizer === '...' ? defaults : [minimizer],
    );
  }
}

/** Warns if the bundler or the minifier has tied the components of a file together. */
function checkAnnotations(library: Library): void {
  const { compiler } = library;
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
  /** The files with more than one component. A consumer has nothing to drop from the others. */
  let files: { name: string; code: string; count: number }[];

  onAssets(compiler, stage - 1, (compilation) => {
    files = listScripts(library, compilation)
      .map(({ name, code }) => ({ name, code, count: countComponents(code) }))
      .filter(({ count }) => count > 1);
    const isTied = files.some(({ code }) => exportsThroughObject(code));
    if (isTied && compiler.options.mode === 'production') {
      addFinding(compilation, warning(EXPORTED_AS_OBJECT));
    }
  });
  onAssets(compiler, stage + 1, (compilation) => {
    const kept = files.filter(({ name }) => compilation.getAsset(name));
    if (kept.some(({ name, count }) => countPureCalls(readAsset(compilation, name)) < count)) {
      addFinding(compilation, warning(STRIPPED));
    }
  });
}
