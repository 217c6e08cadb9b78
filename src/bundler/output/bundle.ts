import path from 'node:path';
import type { Chunk, ChunkGroup, Compilation, Module } from 'webpack';
import type { Bundle, BundleChunk, BundledModule, Load, ReadSource } from '../../css/bundle';
import type { SheetModel } from '../../css/model';
import { relativePath } from '../../files/paths';
import { SourceFile } from '../../text/source-file';
import { compareLists, groupBy, memoize, remember } from '../../utils/collections';
import { isCssLoader } from '../config/loaders';
import { getFileSystem } from '../request/files';
import {
  findRunOrder,
  getResource,
  isCssModule,
  listChunkModules,
  listGroupChunks,
  withInnerModules,
} from './chunks';
import { findImporters } from './importers';

export function createSourceReader({ compiler }: Compilation): ReadSource {
  const sources = new Map<string, SourceFile | undefined>();
  return (file) =>
    remember(sources, file, () => {
      try {
        return SourceFile.read(getFileSystem(compiler), path.resolve(compiler.context, file));
      } catch {
        return undefined; // Rspack keeps its virtual files where a plugin cannot read them.
      }
    });
}

/** One module of a stylesheet in one chunk. */
interface Copy {
  module: Module;
  chunk: BundleChunk;
  /**
   * A sort key for the order of loading: chunk group, chunk, module, and place in a concatenated
   * module.
   */
  position: number[];
}

const compareCopies = (a: Copy, b: Copy) => compareLists(a.position, b.position);

/** Reads from the chunk graph which chunks hold each stylesheet, and in which order they load. */
export function readBundle(compilation: Compilation, models: SheetModel[]): Bundle {
  const { context } = compilation.compiler;
  const byResource = new Map(models.map((sheet) => [sheet.file + sheet.query, sheet]));
  const mixedResources = new Set(
    models
      .filter(
        ({ file, query, scope }) => byResource.get(file + query)!.scope.modules !== scope.modules,
      )
      .map(({ file, query }) => file + query),
  );
  const copies = new Map<SheetModel, Copy[]>();
  const chunks = new Map<Chunk, BundleChunk>();
  const files = new Set<string>();
  const concatenated = new Map<string, Module>();
  const groups = listGroups(compilation.entrypoints.values());

  for (const [groupIndex, group] of groups.entries()) {
    for (const [chunkIndex, real] of listGroupChunks(group).entries()) {
      if (chunks.has(real)) continue;
      const chunk = describeChunk(compilation, real, group);
      chunks.set(real, chunk);
      for (const outer of listChunkModules(compilation, real)) {
        const inner = withInnerModules(outer);
        if (inner[0] !== outer) concatenated.set(getResource(outer), outer);
        for (const [innerIndex, module] of inner.entries()) {
          const [name = '', query = ''] = getResource(module).split(/(\?.*)/s);
          if (!path.isAbsolute(name)) continue;
          const file = relativePath(context, name);
          files.add(file);
          const sheet = byResource.get(file + query);
          if (!sheet) continue;
          // CSS files apply chunk by chunk. Injected CSS follows them, in the order that modules run.
          const turn = isCssModule(module) ? chunkIndex : Number.MAX_SAFE_INTEGER;
          const position = [groupIndex, turn, findRunOrder(group, outer) ?? 0, innerIndex];
          remember(copies, sheet, () => []).push({ module, chunk, position });
        }
      }
    }
  }

  const placed = [...copies]
    .map(([sheet, all]) => {
      // CSS extraction leaves behind a script module with no CSS, so prefer the extracted modules.
      const extracted = all.filter(({ module }) => isCssModule(module));
      const list = (extracted.length > 0 ? extracted : all).sort(compareCopies);
      return { sheet, last: list.at(-1)!, holders: [...new Set(list.map(({ chunk }) => chunk))] };
    })
    .sort((a, b) => compareCopies(a.last, b.last));
  for (const { sheet, holders } of placed) for (const chunk of holders) chunk.sheets.push(sheet);

  const listChunks = (group: ChunkGroup) =>
    listGroupChunks(group).map((chunk) => chunks.get(chunk)!);
  const toLoad = (group: ChunkGroup): Load => ({
    name: nameGroup(group),
    isLazy: !group.isInitial(),
    chunks: listChunks(group),
    reachable: group.isInitial() ? new Set(listGroups([group]).flatMap(listChunks)) : undefined,
  });
  const readSource = createSourceReader(compilation);
  const listModules = memoize((sheet: SheetModel): BundledModule[] => {
    const all = copies.get(sheet) ?? [];
    const withCss = all.filter(({ module }) => isCssModule(module));
    const holders = withCss.length > 0 ? withCss : all.filter(({ module }) => isCssText(module));
    // Count all of the file's modules as one if it is a CSS Module for one importer and global for
    // another: the two outputs differ, so they are not duplicates.
    const isOneModule = holders.length === 0 || mixedResources.has(sheet.file + sheet.query);
    const byModule = groupBy(holders.length > 0 ? holders : all, ({ module }) =>
      isOneModule ? '' : module.identifier(),
    );
    return [...byModule.values()].map((own) => ({
      chunks: [...new Set(own.map(({ chunk }) => chunk))],
      position: own.sort(compareCopies)[0]!.position,
      findImporters: () =>
        findImporters(compilation, [own[0]!.module], sheet.file, readSource, concatenated),
    }));
  });
  return {
    listModules,
    sheets: new Map(placed.map(({ sheet, holders }) => [sheet, holders])),
    loads: groups.map(toLoad),
    files,
    readSource,
    findImporters(sheet) {
      const modules = (copies.get(sheet) ?? []).map(({ module }) => module);
      return findImporters(compilation, modules, sheet.file, readSource, concatenated);
    },
  };
}

/** Whether a module is css-loader's output, and not the script of style-loader that imports it. */
const isCssText = (module: Module) => isCssLoader(module.identifier().split('!', 1)[0]!);

/** Lists the given chunk groups and all that they can load lazily, parents first. */
function listGroups(first: Iterable<ChunkGroup>): ChunkGroup[] {
  const groups = new Set(first);
  for (const group of groups) for (const child of group.childrenIterable) groups.add(child);
  return [...groups];
}

const nameGroup = ({ name, origins }: ChunkGroup) => name ?? origins[0]?.request ?? 'unnamed';

function describeChunk(compilation: Compilation, chunk: Chunk, group: ChunkGroup): BundleChunk {
  const assets = [...chunk.files].flatMap((name) => {
    const asset = /\.css(?:\?|$)/.test(name) && compilation.getAsset(name);
    if (!asset) return [];
    return { name, isMinified: !!asset.info.minimized, read: () => String(asset.source.source()) };
  });
  const isShared = [...chunk.groupsIterable].length > 1 || listGroupChunks(group).at(-1) !== chunk;
  return {
    name: chunk.name ?? (isShared ? (assets[0]?.name ?? String(chunk.id)) : nameGroup(group)),
    isLazy: !chunk.canBeInitial(),
    sheets: [],
    assets,
  };
}
