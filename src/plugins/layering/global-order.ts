import type { ChunkGroup, Compilation, Compiler, RuleSetRule } from 'webpack';
import {
  isCssLoader,
  isExtractor,
  isInjector,
  isThreadOrCacheLoader,
} from '../../bundler/config/loaders';
import { allRules, hasUseFunction, listUses } from '../../bundler/config/rules';
import { editAsset, listStylesheets, withDependencies } from '../../bundler/output/chunks';
import { postcss } from '../../css/stylesheet';
import { listAuthoredLayers } from '../../layering/authored';
import { BuildOrder, type LoadNode } from '../../layering/build-order';
import { dropRepeats, type Mention, printOrder } from '../../layering/mentions';
import { findCssStart } from '../../layering/wrap';
import { insertAt } from '../../text/edits';
import { buildOrders, declaredLayers, NAME, onAssets } from '../hooks';
import { addOrderToChunkHashes } from './chunk-hashes';
import { addPageScript } from './scripts';

const NAMES_GLOBAL = /(?:@layer\s[^;{]*?|layer\()\bglobal\b/;
const NAMES_OTHER_LAYER = /@layer\s+(?![\s{]|global\s*[;{])|layer\((?!global\))/i;
/** Finds `@import` and `@namespace`, which may follow `@layer a, b;` but no other rule. */
const NEEDS_TOP = /(?:^|[;}/])\s*@(?:import|namespace)\b/i;

/**
 * Declares the layers of the build's own CSS before `global`. A browser orders layers as it first
 * meets them, and rules that were in no layer must stay above them all.
 */
export function applyGlobalOrder(compiler: Compiler, isApp: boolean): void {
  const minifying = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
  // Read the layer order before minification: a minifier may drop the first of two equal `@media`
  // rules, and with it a layer's first mention.
  onAssets(compiler, minifying - 1, readOrder);
  // Write the order after the minifiers, which may rewrite the statement, and before a later
  // step moves the CSS into scripts or other files.
  onAssets(compiler, minifying + 40, declareInAssets);
  // Wait until the compiler's options have their defaults.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    if (isApp && needsScript(compiler)) addPageScript(compiler, 'layer-order');
    addOrderToChunkHashes(compiler);
  });
}

/** Whether a page may hold a stylesheet that does not start with the whole build's order. */
function needsScript({ options }: Compiler): boolean {
  const rules = allRules(options.module.rules);
  const parsers = [...Object.values(options.module.parser), ...rules.map(({ parser }) => parser)];
  const injects = rules.some(mayInjectCss) || parsers.some(injectsNativeCss);
  // Without `realContentHash`, a CSS file keeps its name when only its `@layer` order statement
  // changes, so the browser may use a cached copy with the old order.
  return (
    injects || options.mode === 'development' || options.optimization.realContentHash === false
  );
}

/**
 * Whether a rule may put its CSS into `<style>` tags. Any loader that runs after css-loader is
 * assumed to, unless the rule extracts CSS to files.
 */
function mayInjectCss(rule: RuleSetRule): boolean {
  const loaders = listUses(rule).map(({ loader }) => loader);
  const afterCssLoader = loaders.slice(0, Math.max(loaders.findIndex(isCssLoader), 0));
  return (
    hasUseFunction(rule) ||
    loaders.some(isInjector) ||
    (afterCssLoader.some((loader) => !isThreadOrCacheLoader(loader)) && !loaders.some(isExtractor))
  );
}

const injectsNativeCss = (parser: unknown) =>
  (parser as { exportType?: string } | undefined)?.exportType === 'style';

function readOrder(compilation: Compilation): void {
  const layersByFile = new Map(
    listStylesheets(compilation).map(({ name, css }) => [name, readLayers(css)]),
  );
  if ([...layersByFile.values()].every((mentions) => mentions.length === 0)) return;

  const loads = new Map<ChunkGroup, LoadNode>();
  function toLoad(group: ChunkGroup): LoadNode {
    if (loads.has(group)) return loads.get(group)!;
    const groups = withDependencies(group);
    const files = groups.flatMap(({ chunks }) => chunks.flatMap(({ files }) => [...files]));
    const load: LoadNode = { files: files.filter((file) => layersByFile.has(file)), children: [] };
    loads.set(group, load);
    const children = groups.flatMap(({ childrenIterable }) => [...childrenIterable]);
    load.children = children.filter((child) => !child.isInitial()).map(toLoad);
    return load;
  }
  const entries = [...compilation.entrypoints.values()].map(toLoad);
  buildOrders.set(compilation, new BuildOrder(entries, layersByFile));
}

function declareInAssets(compilation: Compilation): void {
  const order = buildOrders.get(compilation);
  if (!order) return;
  for (const { name, css } of listStylesheets(compilation)) {
    if (!NAMES_GLOBAL.test(css)) continue;
    const text = printOrder(order.choose(name, NEEDS_TOP.test(css)));
    editAsset(compilation, name, [insertAt(findCssStart(css), text)]);
  }
  declaredLayers.set(
    compilation,
    order.first.map(({ name }) => name),
  );
}

function readLayers(css: string): Mention[] {
  if (!NAMES_OTHER_LAYER.test(css)) return [];
  try {
    const mentions = listAuthoredLayers(postcss().parse(css, { map: false }));
    return dropRepeats(mentions.map(({ name, conditions }) => ({ name, conditions })));
  } catch {
    // CSS that bypassed our loader may not parse. Fall back to finding the `@layer a, global;`
    // statements that our loader wrote.
    const statements = css.match(/(?<=@layer\s)[^;{]+(?=,\s*global;)/g) ?? [];
    const names = statements.flatMap((list) => postcss().list.comma(list));
    return names.map((name) => ({ name, conditions: [] }));
  }
}
