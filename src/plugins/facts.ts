import type { Compilation, Compiler } from 'webpack';
import { FACTS_DIRECTORY, type ReadFacts } from '../bundler/facts';
import type { Channel } from '../diagnostics/finding';
import { NAME, onAssets } from './hooks';

const isFact = (assetName: string) => assetName.startsWith(FACTS_DIRECTORY);

/**
 * Takes the facts that loaders sent out of each compilation's assets, and returns a function that
 * reads those of the latest compilation. A fact that the compilation before had too is the same
 * object, so a check can cache its work on it.
 */
export function collectFacts(compiler: Compiler): ReadFacts {
  const stages = compiler.webpack.Compilation;
  let previous = new Map<string, unknown[]>();
  let current = new Map<string, unknown[]>();

  function take(compilation: Compilation): void {
    const names = Object.keys(compilation.assets).filter(isFact);
    if (names.length === 0) return;
    if (current.size === 0) compilation.hooks.statsFactory.tap(NAME, hideFactsInStats);
    for (const name of names) {
      const readAsset = () => compilation.getAsset(name)!.source.source().toString();
      current.set(name, previous.get(name) ?? (JSON.parse(readAsset()) as unknown[]));
      compilation.deleteAsset(name);
    }
  }

  // Remove our data assets early, before any other plugin can see them.
  onAssets(compiler, stages.PROCESS_ASSETS_STAGE_ADDITIONAL - 1000, (compilation) => {
    [previous, current] = [current, new Map<string, unknown[]>()];
    take(compilation);
  });
  // Remove them a second time: in a rebuild, html-webpack-plugin emits its template's assets again
  // at OPTIMIZE_INLINE.
  onAssets(compiler, stages.PROCESS_ASSETS_STAGE_OPTIMIZE_INLINE + 1, (compilation) => {
    take(compilation);
    previous.clear();
  });

  return <Fact>({ name: channel }: Channel<Fact>) =>
    [...current.keys()]
      .filter((name) => name.startsWith(`${FACTS_DIRECTORY}${channel}/`))
      .sort()
      .flatMap((name) => current.get(name) as Fact[]);
}

/**
 * Hides our data assets from the stats. A deleted asset is still listed for the module that emitted
 * it, where Vue 2's client manifest would find it, and for a child compilation.
 */
function hideFactsInStats({ hooks }: ReturnType<Compilation['createStatsFactory']>): void {
  const isShown = (asset: string | { name?: string }) =>
    !isFact(typeof asset === 'string' ? asset : (asset.name ?? ''));
  hooks.filter
    .for('compilation.assets')
    .tap(NAME, (asset: { name?: string }) => isShown(asset) && undefined);
  const lists = { module: 'assets', chunk: 'auxiliaryFiles', chunkGroup: 'auxiliaryAssets' };
  for (const [type, key] of Object.entries(lists)) {
    hooks.extract.for(type).tap({ name: NAME, stage: 1 }, (object) => {
      const stats = object as Record<string, (string | { name?: string })[] | undefined>;
      if (stats[key]) stats[key] = stats[key].filter(isShown);
    });
  }
}
