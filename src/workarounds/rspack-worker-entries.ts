// Rspack adds an entry with no name to each `new Worker()` bundle too, where webpack adds it only to
// the named entries. This file adds a page's script to each named entry instead, which includes the
// entries that other plugins make.
// https://github.com/web-infra-dev/rspack/pull/12096
// Guarded by: test/plugins/layering/outside.test.ts
import type { Compiler } from 'webpack';
import { getRspack } from '../bundler/hosts';
import { isOlder } from '../utils/versions';

/** Whether an entry with no name would get into workers. */
export function addsGlobalEntriesToWorkers(compiler: Compiler): boolean {
  const rspack = getRspack(compiler);
  return !!rspack && !isOlder(rspack.rspackVersion, '1.6.0');
}

/**
 * Runs the module `request` at the end of each named entry. An entry with `library` exports what its
 * last module does, so there the module comes first as an entry with no name, and workers get it too.
 * It cannot be moved to the front, as Rspack's `entries.set()` drops `filename` and `publicPath`.
 */
export function addToNamedEntries(compiler: Compiler, pluginName: string, request: string): void {
  compiler.hooks.finishMake.tapPromise(pluginName, async (compilation) => {
    if (compilation.compiler !== compiler) return;
    const entries = [...compilation.entries];
    const hasExports =
      !!compiler.options.output.library || entries.some(([, { options }]) => options.library);
    const add = (name: string | undefined) =>
      new Promise<void>((resolve, reject) => {
        const dependency = compiler.webpack.EntryPlugin.createDependency(request, { name });
        compilation.addEntry(compiler.context, dependency, { name }, (error) =>
          error ? reject(error) : resolve(),
        );
      });
    await Promise.all(hasExports ? [add(undefined)] : entries.map(([name]) => add(name)));
  });
}
