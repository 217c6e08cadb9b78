import type { Compilation, Compiler } from 'webpack';
import { editAsset, listStylesheets, withDependencies } from '../../bundler/chunks';
import { isInjector } from '../../bundler/loaders';
import { allRules, hasUseFunction, usesOf } from '../../bundler/rules';
import { postcss } from '../../css/stylesheet';
import { insertAt } from '../../files/edits';
import { listAuthoredLayers, mergeLayerOrders } from '../../layering/authored';
import { GLOBAL_LAYER } from '../../layering/names';
import { orderStatement } from '../../layering/layers';
import { NAME, onAssets } from '../hooks';
import { addPageScript } from './scripts';

const NAMES_GLOBAL = /(?:@layer\s[^;{]*?|layer\()\bglobal\b/;
const NAMES_OTHER_LAYER = /@layer\s+(?![\s{]|global\s*[;{])|layer\((?!global\))/i;

/**
 * Declares the layers of the build's own CSS before `global`. A browser orders layers as it first
 * meets them, and rules that were in no layer must stay above them all.
 */
export function applyGlobalOrder(compiler: Compiler, isLibrary: boolean): void {
  // After the minifiers, which may rewrite the statement, and before the library's step.
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 40;
  onAssets(compiler, stage, declareInAssets);
  // The options have their defaults by then.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    if (!isLibrary && needsScript(compiler)) addPageScript(compiler, 'layer-order');
  });
}

/** Whether a page may hold a stylesheet that does not start with the whole build's order. */
function needsScript({ options }: Compiler): boolean {
  const injects = allRules(options.module.rules).some(
    (rule) => hasUseFunction(rule) || usesOf(rule).some(({ loader }) => isInjector(loader)),
  );
  // Without `realContentHash` a file keeps its name when only its statement changes, and so may come from a cache.
  return (
    injects || options.mode === 'development' || options.optimization.realContentHash === false
  );
}

function declareInAssets(compilation: Compilation): void {
  const sheets = listStylesheets(compilation);
  const layersByFile = new Map(sheets.map(({ name, css }) => [name, readLayers(css)]));
  const all = [...layersByFile.values()];
  if (all.every((names) => names.length === 0)) return;

  const pages = [...compilation.entrypoints.values()].map((entry) =>
    withDependencies(entry).flatMap(({ chunks }) => chunks.flatMap(({ files }) => [...files])),
  );
  for (const { name, css } of sheets) {
    if (!NAMES_GLOBAL.test(css)) continue;
    const initial = pages.find((files) => files.includes(name)) ?? [name];
    const order = mergeLayerOrders(
      initial.map((file) => layersByFile.get(file) ?? []),
      all,
    );
    const start = /^\uFEFF?(?:@charset\s*"[^"]*";)?/.exec(css)![0].length;
    editAsset(compilation, name, [insertAt(start, orderStatement([...order, GLOBAL_LAYER]))]);
  }
}

function readLayers(css: string): string[] {
  try {
    return NAMES_OTHER_LAYER.test(css)
      ? listAuthoredLayers(postcss().parse(css, { map: false }))
      : [];
  } catch {
    // CSS that never came through our loader may be broken. Our own statements can still be found.
    const statements = css.match(/(?<=@layer\s)[^;{]+(?=,\s*global;)/g) ?? [];
    return statements.flatMap((list) => postcss().list.comma(list));
  }
}
