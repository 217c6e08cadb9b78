import type { Compilation } from 'webpack';
import { findChunkScript } from '../../bundler/chunks';
import { createPureKeepers, getRspack } from '../../bundler/hosts';
import { ownLoader } from '../../bundler/loaders';
import { warning } from '../../diagnostics/finding';
import { countComponents, countPureCalls, exportsThroughObject } from '../../library/tree-shake';
import type { PluginJob } from '../diagnostics';
import { addDiagnostic, NAME } from '../hooks';
import { type Library, readAsset } from './context';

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
export function applyShaking({ compiler, options, type }: Library, warn: PluginJob['warn']): void {
  const { module, optimization } = compiler.options;
  const { treeShake = true } = options;
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const use = [ownLoader('tree-shake') + (treeShake ? '' : '?helper-only')];
    module.rules = [
      ...module.rules,
      { resourceQuery: /[?&]vue&type=(?:script|template)/, enforce: 'post', use },
      { test: /\.vue$/, resourceQuery: { not: /[?&]vue&type=/ }, enforce: 'post', use },
    ];
  });
  if (type === 'module' && getRspack(compiler)) warn(WRONG_TYPE);
  else if (treeShake) compiler.hooks.thisCompilation.tap(NAME, checkOutput);

  const defaults = treeShake && createPureKeepers(compiler);
  if (defaults) {
    optimization.minimizer = (optimization.minimizer ?? ['...']).flatMap((one) =>
      one === '...' ? defaults : [one],
    );
  }
}

/** Warns if the bundler or the minifier has tied the components of a file together. */
function checkOutput(compilation: Compilation): void {
  const { webpack, options } = compilation.compiler;
  const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
  const warn = (text: string) => addDiagnostic(compilation, warning(text));
  /** The files with more than one component. In the others a consumer has nothing to drop. */
  let files: { name: string; count: number; code: string }[] = [];

  compilation.hooks.processAssets.tap({ name: NAME, stage: stage - 1 }, () => {
    files = [...compilation.chunks]
      .flatMap((chunk) => findChunkScript(chunk) ?? [])
      .map((name) => ({ name, code: readAsset(compilation, name) }))
      .map((file) => ({ ...file, count: countComponents(file.code) }))
      .filter(({ count }) => count > 1);
    if (options.mode === 'production' && files.some(({ code }) => exportsThroughObject(code))) {
      warn(PINNED);
    }
  });
  compilation.hooks.processAssets.tap({ name: NAME, stage: stage + 1 }, () => {
    const kept = files.filter(({ name }) => compilation.getAsset(name));
    if (kept.some(({ name, count }) => countPureCalls(readAsset(compilation, name)) < count)) {
      warn(STRIPPED);
    }
  });
}
