import type { Compilation, Compiler, StatsModule } from 'webpack';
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

  // The first pass comes before any other plugin can see the assets.
  onAssets(compiler, stages.PROCESS_ASSETS_STAGE_ADDITIONAL - 1000, (compilation) => {
    [previous, current] = [current, new Map<string, unknown[]>()];
    take(compilation);
  });
  // In a rebuild, html-webpack-plugin emits its template's assets again at OPTIMIZE_INLINE.
  onAssets(compiler, stages.PROCESS_ASSETS_STAGE_OPTIMIZE_INLINE + 1, (compilation) => {
    take(compilation);
    deleteFactsOfChildren(compilation);
    previous.clear();
  });

  return <Fact>({ name: channel }: Channel<Fact>) =>
    [...current.keys()]
      .filter((name) => name.startsWith(`${FACTS_DIRECTORY}${channel}/`))
      .sort()
      .flatMap((name) => current.get(name) as Fact[]);
}

/** A child compilation has handed its assets to its parent, but its own stats still list them. */
function deleteFactsOfChildren({ children }: Compilation): void {
  for (const child of children) {
    for (const name of Object.keys(child.assets).filter(isFact)) child.deleteAsset(name);
    deleteFactsOfChildren(child);
  }
}

/** The stats list the assets that each module emitted, and Vue 2's client manifest reads that list. */
function hideFactsInStats(statsFactory: ReturnType<Compilation['createStatsFactory']>): void {
  statsFactory.hooks.extract.for('module').tap({ name: NAME, stage: 1 }, (object) => {
    const module = object as StatsModule;
    if (module.assets) module.assets = module.assets.filter((name) => !isFact(String(name)));
  });
}
