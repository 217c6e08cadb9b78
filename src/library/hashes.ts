import type { Compilation } from 'webpack';
import { isCssModule, listChunkModules } from '../bundler/output/chunks';
import { NAME } from '../plugins/hooks';
import { hash } from '../text/hash';

/**
 * CSS and the names of other entries' files go into a script after its hash is taken, so we add
 * them to the hash. `realContentHash` would do that more exactly, but it may be off.
 */
export function hashHiddenInputs(compilation: Compilation): void {
  const { compiler, entries } = compilation;
  const hashAll = () =>
    [...compilation.chunks].flatMap((chunk) =>
      listChunkModules(compilation, chunk)
        .filter((module) => (entries.size > 1 ? module.type !== 'runtime' : isCssModule(module)))
        .map((module) => compilation.chunkGraph.getModuleHash(module, chunk.runtime)),
    );
  let digest: string | undefined;
  const hooks =
    compiler.webpack.javascript.JavascriptModulesPlugin.getCompilationHooks(compilation);
  hooks.chunkHash.tap(NAME, (_, hasher) => {
    hasher.update((digest ??= hash(hashAll().sort().join(), 16)));
  });
}
