import type { Chunk, Compilation, Compiler, Module } from 'webpack';
import { FACTS_DIRECTORY } from '../../bundler/facts';
import {
  findRunOrder,
  isCssModule,
  listChunkModules,
  withInnerModules,
} from '../../bundler/output/chunks';
import { MENTIONS } from '../../layering/mentions';
import { remember } from '../../utils/collections';
import { NAME } from '../hooks';

/**
 * Each CSS file starts with the layers of the whole build, which `[chunkhash]` knows nothing of. This
 * adds them to the hash, so that a file does not keep its name when a lazy chunk renames a layer.
 */
export function addOrderToChunkHashes(compiler: Compiler): void {
  if (!mayUseChunkHash(compiler)) return;
  const orders = new WeakMap<Compilation, string>();
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.chunkHash.tap(NAME, (chunk, hash) => {
      const order = remember(orders, compilation, () => identifyOrder(compilation));
      if (order && listChunkModules(compilation, chunk).some(isCssModule)) hash.update(order);
    });
  });
}

/**
 * Whether a CSS file's name may contain `[chunkhash]`, by `output` or by the options of an
 * extraction plugin.
 */
function mayUseChunkHash({ options: { output, plugins } }: Compiler): boolean {
  type Extractor = { options?: { filename?: unknown; chunkFilename?: unknown } };
  const ofPlugins = plugins
    .filter((plugin) => plugin && plugin.constructor.name.includes('CssExtract'))
    .map((plugin) => (plugin as Extractor).options)
    .flatMap((options) => [options?.filename, options?.chunkFilename]);
  return [output.cssFilename, output.cssChunkFilename, ...ofPlugins].some(
    (name) =>
      typeof name === 'function' || (typeof name === 'string' && name.includes('[chunkhash')),
  );
}

/**
 * Identifies the `@layer` names that a module uses. Our loader emits those as an asset named after
 * their hash, so the asset's name is enough.
 */
const listMentionIds = ({ buildInfo }: Module): string[] =>
  Object.keys((buildInfo?.assets as object | undefined) ?? {}).filter((name) =>
    name.startsWith(`${FACTS_DIRECTORY}${MENTIONS.name}/`),
  );

/** A text that changes with the layers that any stylesheet names, and with the order in which they load. */
function identifyOrder(compilation: Compilation): string {
  const layersByChunk = new Map<Chunk, { module: Module; ids: string[] }[]>();
  const listLayers = (chunk: Chunk) =>
    remember(layersByChunk, chunk, () =>
      listChunkModules(compilation, chunk)
        .map((module) => ({
          module,
          ids: withInnerModules(module).flatMap((inner) => listMentionIds(inner)),
        }))
        .filter(({ ids }) => ids.length > 0),
    );
  // Read all modules, not only those in chunks: an extracted stylesheet's layer names are recorded
  // on its script module, which tree shaking may leave out of every chunk.
  const all = [...compilation.modules].flatMap((module) => listMentionIds(module)).sort();
  const inLoadOrder = compilation.chunkGroups.flatMap((group) =>
    group.chunks
      .flatMap(listLayers)
      .sort((a, b) => (findRunOrder(group, a.module) ?? 0) - (findRunOrder(group, b.module) ?? 0))
      .flatMap(({ ids }) => ids),
  );
  return [...all, ...inLoadOrder].join();
}
