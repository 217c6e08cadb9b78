import type { Module } from 'webpack';
import { relativePath } from '../../files/paths';
import { NAME } from '../../plugins/hooks';
import { hash } from '../../text/hash';
import type { Library } from '../context';
import { hideCssChunks } from '../workarounds/webpack-css-only-chunks';
import { findRuns } from './runs';
import { isEntry, type StyleGraph } from './style-graph';

/**
 * Moves CSS that several chunks hold to a file of its own. If each chunk kept a copy, the copy that
 * loads last would override the rules that other chunks build on it.
 */
export function shareStyles({ compiler }: Library, readGraph: () => StyleGraph): void {
  const names = { shared: new Map<string, string>(), early: new Map<string, string>() };

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    hideCssChunks(compilation, () => [...names.shared.values(), ...names.early.values()]);
    compilation.hooks.afterOptimizeModules.tap(NAME, () => {
      const graph = readGraph();
      // List each chunk's stylesheets in order, with `undefined` where another entry's CSS loads.
      // The stylesheets on either side of such a gap cannot share a file.
      const lists = [...compilation.chunks].map((chunk) =>
        [...chunk.groupsIterable]
          .slice(0, 1)
          .flatMap(graph.listModules)
          .filter(({ step }) => step === chunk || (isEntry(step) && graph.expand(step).length > 0))
          .map(({ step, module }) => (step === chunk ? module.identifier() : undefined)),
      );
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

/**
 * A stylesheet's file, query and conditions, with a relative path, so that its hash is the same on
 * every machine.
 */
function portableName(identifier: string, context: string): string {
  const request = identifier.replace(/^css[^|]*\|/, '').replace(/^.*!/, '');
  return request.replace(/^[^?|]*/, (file) => relativePath(context, file));
}
