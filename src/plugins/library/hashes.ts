import type { Chunk, ChunkGroup, Compilation } from 'webpack';
import { chunksOf, isCssModule, modulesOf, withDependencies } from '../../bundler/chunks';
import { remember } from '../../bundler/context';
import { rspackOf } from '../../bundler/hosts';
import { hash } from '../../files/text';
import { NAME } from '../hooks';
import type { Library } from './context';
import type { StyleGraph } from './graph';

/**
 * Makes a script's hash follow what is added to it after that hash is taken: CSS, and the names of
 * other files. `realContentHash` would correct that, but may be off.
 */
export function hashHiddenInputs(
  { compiler, format }: Library,
  compilation: Compilation,
  graph: () => StyleGraph,
): void {
  const digests = { css: new Map<Chunk, string>(), all: new Map<Chunk, string>() };
  const digestOf = (kind: keyof typeof digests) => (chunk: Chunk) =>
    remember(digests[kind], chunk, () => {
      const hashes = modulesOf(compilation, chunk)
        .filter((module) => (kind === 'css' ? isCssModule(module) : module.type !== 'runtime'))
        .map((module) => compilation.chunkGraph.getModuleHash(module, chunk.runtime));
      return hash(hashes.sort().join(), 16);
    });

  /** The chunks whose CSS this one may import or carry. */
  function companionsOf(chunk: Chunk): Chunk[] {
    const [first = [], ...others] = [...chunk.groupsIterable].map((group) =>
      [...withDependencies(group), ...graph().barrelsOf(group)].flatMap(chunksOf),
    );
    return first.filter((one) => others.every((list) => list.includes(one)));
  }

  /** The chunks of the other entries that this one leads to. */
  function linkedFrom(chunk: Chunk): Chunk[] {
    const used = (group: ChunkGroup) =>
      graph()
        .entriesUsedBy(group)
        .map(({ group }) => group);
    const groups = new Set([...chunk.groupsIterable].flatMap(used));
    for (const group of groups) for (const next of used(group)) groups.add(next);
    return [...groups].flatMap(chunksOf);
  }

  let ofAll: string | undefined;
  const { JavascriptModulesPlugin } = compiler.webpack.javascript;
  JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(NAME, (chunk, hasher) => {
    // Rspack's ES chunks name each other, and their hashes do not follow those names.
    const followsAll = format === 'es' && rspackOf(compiler);
    const inputs = [
      ...(followsAll
        ? [(ofAll ??= hash([...compilation.chunks].map(digestOf('css')).sort().join(), 16))]
        : companionsOf(chunk).map(digestOf('css'))),
      ...linkedFrom(chunk).map(digestOf('all')),
    ];
    hasher.update(inputs.sort().join());
  });
}
