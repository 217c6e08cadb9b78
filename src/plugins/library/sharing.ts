import type { Module } from 'webpack';
import { findRunOrder, hideCssChunks, isCssModule, listChunkModules } from '../../bundler/chunks';
import { relativePath } from '../../files/paths';
import { hash } from '../../files/text';
import { findRuns } from '../../library/runs';
import { NAME } from '../hooks';
import type { Library } from './context';
import type { StyleGraph } from './graph';

/**
 * Gives CSS that several chunks hold a file of its own. Left in each, the copy that a consumer
 * loads last would override what the other chunks build on it.
 */
export function shareStyles({ compiler }: Library, graph: () => StyleGraph): void {
  const names = { shared: new Map<string, string>(), early: new Map<string, string>() };

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    hideCssChunks(compilation, NAME, () => [...names.shared.values(), ...names.early.values()]);
    compilation.hooks.afterOptimizeModules.tap(NAME, () => {
      const lists = [...compilation.chunks].map((chunk) => {
        const [group] = chunk.groupsIterable;
        const own = listChunkModules(compilation, chunk)
          .filter(isCssModule)
          .map((module) => ({ id: module.identifier(), order: findRunOrder(group!, module) ?? 0 }));
        // Another entry's CSS may load between two stylesheets, which then cannot be one file.
        const breaks =
          own.length < 2
            ? []
            : graph()
                .entriesUsedBy(group!)
                .filter((one) => graph().hasCss(one.group));
        return [...own, ...breaks.map(({ order }) => ({ id: undefined, order }))]
          .sort((a, b) => a.order - b.order)
          .map(({ id }) => id);
      });
      graph().forgetChunks();
      const runs = findRuns(lists);
      for (const kind of ['shared', 'early'] as const) {
        names[kind].clear();
        for (const run of runs[kind]) {
          const name = `shared/${hash(portableName(run[0]!, compiler.context))}`;
          for (const id of run) names[kind].set(id, name);
        }
      }
    });
  });

  const group = (byModule: Map<string, string>, minChunks: number) => ({
    type: /^css/,
    test: (module: Module) => byModule.has(module.identifier()),
    name: (module: Module) => byModule.get(module.identifier()),
    chunks: 'all' as const,
    enforce: true,
    minChunks,
  });
  // Split after the user's own `splitChunks`, which may already have taken a stylesheet out of its
  // chunks.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const cacheGroups = { shared: group(names.shared, 2), early: group(names.early, 1) };
    new compiler.webpack.optimize.SplitChunksPlugin({ cacheGroups }).apply(compiler);
  });
}

/** A CSS module's file, query and conditions, in the same words from any folder. */
function portableName(identifier: string, context: string): string {
  const request = identifier.replace(/^css[^|]*\|/, '').replace(/^.*!/, '');
  return request.replace(/^[^?|]*/, (file) => relativePath(context, file));
}
