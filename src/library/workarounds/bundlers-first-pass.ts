// The entries of a split library depend on its module graph, but a build takes entries only before
// it has one. So a child compiler builds the scripts first. Neither bundler can stop a compiler once
// its graph is known, so we throw from `optimizeTree`, and catch that error.
// https://github.com/webpack/webpack/blob/main/lib/Compiler.js
// Guarded by: test/plugins/library/split.test.ts

import type { Compilation } from 'webpack';
import { getRspack } from '../../bundler/hosts';
import { NAME } from '../../plugins/hooks';
import { PARAM } from '../../sfc/query';
import type { ModuleGraph } from '../entries/modules';
import { isStylesheet, readModuleGraph } from './bundlers-module-graph';

/**
 * Has a child compiler build the scripts of some entries, up to the point where their graph is known.
 * Its errors are dropped, as the real build meets them again.
 */
export async function runFirstPass(
  parent: Compilation,
  entries: Map<string, string>,
): Promise<ModuleGraph> {
  const { context, options, webpack } = parent.compiler;
  const child = parent.createChildCompiler(`${NAME} library`, {}, [
    ...[...entries].map(([name, request]) => new webpack.EntryPlugin(context, request, { name })),
    new webpack.ExternalsPlugin(options.externalsType ?? 'var', options.externals ?? []),
  ]);
  let graph: ModuleGraph | undefined;
  child.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    // Skip stylesheets, apart from the probes: the extra requests by which a component's loaders
    // get a block's compiled CSS.
    normalModuleFactory.hooks.beforeResolve.tap(NAME, ({ request }) =>
      isStylesheet(request) && !request.includes(PARAM.probe) ? false : undefined,
    );
    compilation.hooks.optimizeTree.tap(NAME, () => {
      graph = readModuleGraph(compilation, [...entries.keys()]);
      // An error is the only way to stop a compiler before it generates code.
      throw new Error('The first pass is done.');
    });
  });
  const error = await new Promise<Error | null>((resolve) => child.compile(resolve));
  // Close only Rspack's child compiler. Closing webpack's would close the parent's cache too.
  if (getRspack(child)) await new Promise((resolve) => child.close(resolve));
  return graph ?? Promise.reject(error!);
}
