import type { Chunk, ChunkGroup, Compilation, Entrypoint, Module, sources } from 'webpack';
import type { Edit } from '../../text/edits';

const findChunkFile = (chunk: Chunk, pattern: RegExp) =>
  [...chunk.files].find((name) => pattern.test(name) && !name.includes('.hot-update.'));

export const findChunkStylesheet = (chunk: Chunk): string | undefined =>
  findChunkFile(chunk, /\.css(?:\?|$)/);
export const findChunkScript = (chunk: Chunk): string | undefined =>
  findChunkFile(chunk, /^(?!.*\.css(?:\?|$))/);

/** The CSS files of all chunks, with their text. */
export function listStylesheets(compilation: Compilation): { name: string; css: string }[] {
  const names = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
  return [...names].flatMap((name) => {
    const asset = /\.css(?:\?|$)/.test(name) && compilation.getAsset(name);
    return asset ? { name, css: asset.source.source().toString() } : [];
  });
}

/** Edits a source, and its map with it. */
export function editSource(
  compilation: Compilation,
  source: sources.Source,
  edits: Edit[],
): sources.Source {
  const edited = new compilation.compiler.webpack.sources.ReplaceSource(source);
  for (const { start, end, text } of edits) {
    if (start === end) edited.insert(start, text);
    else edited.replace(start, end - 1, text);
  }
  return edited;
}

export const editAsset = (compilation: Compilation, name: string, edits: Edit[]): void =>
  compilation.updateAsset(name, (source) => editSource(compilation, source, edits));

export const isCssModule = ({ type }: Module): boolean => type.startsWith('css');

export const listChunkModules = ({ chunkGraph }: Compilation, chunk: Chunk): Module[] => [
  ...chunkGraph.getChunkModulesIterable(chunk),
];

/** A chunk's runtime names as an array. webpack gives a single name as a plain string. */
export const listRuntimes = ({ runtime }: Chunk): string[] =>
  typeof runtime === 'string' ? [runtime] : [...(runtime ?? [])];

const detached = new WeakMap<ChunkGroup, Chunk[]>();

/** Takes a chunk out of its groups, so that the runtime ignores it. `listGroupChunks` still lists it. */
export function detachChunk(chunk: Chunk): void {
  for (const group of chunk.groupsIterable) {
    group.removeChunk(chunk);
    detached.set(group, [...(detached.get(group) ?? []), chunk]);
  }
}

export const listGroupChunks = (group: ChunkGroup): Chunk[] => [
  ...(detached.get(group) ?? []),
  ...group.chunks,
];

/** The chunk of a group whose code runs last. */
export function findMainChunk(group: ChunkGroup): Chunk | undefined {
  const entry = group.isInitial() ? (group as Entrypoint).getEntrypointChunk?.() : undefined;
  return entry ?? group.chunks.findLast((chunk) => findChunkScript(chunk));
}

/**
 * Lists the entries that a chunk group depends on through `dependOn`, and then the group itself.
 */
export function withDependencies(group: ChunkGroup): ChunkGroup[] {
  return group.isInitial() ? [...group.getParents().flatMap(withDependencies), group] : [group];
}

/** A module's position in the order that a group's modules run; undefined if it is not in the group. */
export const findRunOrder = (group: ChunkGroup, module: Module): number | undefined =>
  group.getModulePostOrderIndex(module) ?? undefined;

export { getResource, withInnerModules } from '../../workarounds/bundlers-module-identity';
