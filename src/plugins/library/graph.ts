import type { Chunk, ChunkGroup, Compilation, Module } from 'webpack';
import { chunksOf, isCssModule, mainChunkOf, modulesOf, runOrder } from '../../bundler/chunks';
import { remember } from '../../bundler/context';
import type { Group } from '../../library/cascade';
import { ENTRY_PLACEHOLDER } from './entries';

/** A chunk, or the request of a stylesheet that stays external. */
export type StyleSource = Chunk | string;

/** The order of a library's CSS, as the chunk graph has it. */
export class StyleGraph {
  /** External modules that bring CSS: another entry, by name, or a stylesheet. */
  readonly #externals: { module: Module; entry?: string; stylesheet?: string }[] = [];
  readonly #groups = new Map<ChunkGroup, Group<StyleSource>>();

  /** Construct this before modules are concatenated, which hides the external ones. */
  constructor(
    private readonly compilation: Compilation,
    modules: Iterable<Module>,
    entries: string[],
  ) {
    for (const module of modules) {
      const request = /^external [\w-]+ \[?"([^"]*)"/.exec(module.identifier())?.[1] ?? '';
      const index = new RegExp(ENTRY_PLACEHOLDER).exec(request)?.[1];
      if (index) this.#externals.push({ module, entry: entries[Number(index)] });
      else if (request.endsWith('.css')) this.#externals.push({ module, stylesheet: request });
    }
  }

  groupsOf(chunk: Chunk): Group<StyleSource>[] {
    return [...chunk.groupsIterable].map((group) =>
      remember(this.#groups, group, () => ({
        styled: this.#styled(group, new Set()),
        main: mainChunkOf(group),
      })),
    );
  }

  /** The other entries that a group imports, each with its turn to run. */
  entriesUsedBy(user: ChunkGroup): { group: ChunkGroup; order: number }[] {
    return this.#externals.flatMap(({ module, entry }) => {
      const order = runOrder(user, module);
      const group =
        entry !== undefined && order !== undefined && this.compilation.entrypoints.get(entry);
      return group ? { group, order } : [];
    });
  }

  #styled(group: ChunkGroup, seen: Set<ChunkGroup>): StyleSource[] {
    if (seen.has(group)) return [];
    seen.add(group);
    const own = chunksOf(group).flatMap((chunk) => {
      const orders = modulesOf(this.compilation, chunk)
        .filter(isCssModule)
        .map((module) => runOrder(group, module) ?? Infinity);
      return orders.length > 0
        ? { order: orders.reduce((a, b) => Math.min(a, b)), pieces: (): StyleSource[] => [chunk] }
        : [];
    });
    // An external stylesheet that runs after all of the group's own CSS is already in the right order.
    const end = own.reduce(
      (last, { order }) => Math.max(last, order),
      seen.size > 1 ? Infinity : -1,
    );
    const outside = [
      ...this.entriesUsedBy(group).map(({ group, order }) => ({
        order,
        pieces: () => this.#styled(group, seen),
      })),
      ...this.#externals.flatMap(({ module, stylesheet }) => {
        const order = runOrder(group, module);
        return stylesheet && order !== undefined ? { order, pieces: () => [stylesheet] } : [];
      }),
    ].filter(({ order }) => order < end);

    const parents = group.isInitial() && own.length > 0 ? group.getParents() : [];
    const inOrder = [...own, ...outside].sort((a, b) =>
      a.order === b.order ? 0 : a.order - b.order,
    );
    return [
      ...new Set([
        ...parents.flatMap((one) => this.#styled(one, seen)),
        ...inOrder.flatMap(({ pieces }) => pieces()),
      ]),
    ];
  }
}
