import type { Compilation } from 'webpack';
import { isCssModule, listChunkModules } from '../../bundler/output/chunks';
import { hash } from '../../text/hash';
import { NAME } from '../hooks';

/**
 * Makes a script's hash follow what is added to it after that hash is taken: CSS, and with several
 * entries the names of their files. `realContentHash` narrows that to the file's own text, but may be off.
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
