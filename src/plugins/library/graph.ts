import type { Chunk, ChunkGroup, Compilation, Module } from 'webpack';
import {
  findMainChunk,
  findRunOrder,
  isCssModule,
  listChunkModules,
  listGroupChunks,
} from '../../bundler/chunks';
import { groupBy, memoize } from '../../files/collections';
import type { Group } from '../../library/cascade';
import { type Entry, findReachable } from '../../library/modules';
import { toPlaceholder } from '../../library/stubs';
import type { Library } from './context';

/** A chunk, or the request of a stylesheet that stays external. */
export type StyleSource = Chunk | string;

/** What brings CSS as a group loads: a source of it, or another entry. */
type Step = StyleSource | Entry;

export const isEntry = (step: Step): step is Entry => typeof step !== 'string' && 'barrels' in step;
export const isChunk = (step: Step): step is Chunk => typeof step !== 'string' && !isEntry(step);

/** The external modules by the entry or stylesheet that they stand for. Concatenation hides them later. */
export function readExternals({ entries }: Library, modules: Iterable<Module>) {
  const byPlaceholder = new Map([...entries.values()].map((one) => [toPlaceholder(one), one]));
  return groupBy(modules, (module) => {
    const request = /^external [\w-]+ \[?"([^"]*)"/.exec(module.identifier())?.[1] ?? '';
    return byPlaceholder.get(request) ?? (request.endsWith('.css') ? request : undefined);
  });
}

/** The order of a library's CSS, as the chunk graph has it when this is first asked. */
export class StyleGraph {
  constructor(
    private readonly compilation: Compilation,
    private readonly entries: Library['entries'],
    private readonly externals: ReturnType<typeof readExternals>,
  ) {}

  /** A group's CSS modules, and its external modules that may bring CSS, in the order that they run. */
  listModules = memoize((group: ChunkGroup): { step: Step; module: Module }[] => {
    const own = listGroupChunks(group).flatMap((step) =>
      listChunkModules(this.compilation, step)
        .filter(isCssModule)
        .map((module) => ({ step, module, order: findRunOrder(group, module) ?? 1e9 })),
    );
    const imports = this.#findEntry(group)?.imports;
    const outside = [...this.externals].flatMap(([step, modules]) =>
      !step || (isEntry(step) && imports?.has(step) === false)
        ? []
        : modules.map((module) => ({ step, module, order: findRunOrder(group, module) ?? -1 })),
    );
    return [...own, ...outside].filter(({ order }) => order >= 0).sort((a, b) => a.order - b.order);
  });

  listGroups = (chunk: Chunk): Group<StyleSource>[] =>
    [...chunk.groupsIterable].map(this.#describeGroup);

  /** All CSS of the library in the order of the source, from the widest entry on, with that of lazy code last. */
  inSourceOrder(): StyleSource[] {
    const seen = new Set<ChunkGroup>();
    const countModules = memoize(({ module }: Entry) => findReachable([module]).size);
    const roots = [...this.entries.values()]
      .filter(({ isRoot }) => isRoot)
      .sort((a, b) => countModules(b) - countModules(a));
    const groups = [...roots.map(this.#toGroup), ...this.compilation.chunkGroups];
    return [...new Set(groups.flatMap((group) => this.#listCss(group, seen)))];
  }

  /** All the CSS of a step, apart from that of the groups in `seen`. */
  expand = (step: Step, seen = new Set<ChunkGroup>()): StyleSource[] =>
    isEntry(step) ? this.#listCss(this.#toGroup(step), seen) : [step];

  /** The CSS that a consumer would lose with the modules that it skips: that of barrels, and of bare imports. */
  listInherited = (chunk: Chunk): StyleSource[] =>
    [...chunk.groupsIterable].flatMap((group) => {
      const entry = this.#findEntry(group);
      const bare = [...(entry?.bareImports ?? [])].flatMap((one) =>
        this.expand(one, new Set([group])),
      );
      return [...bare, ...this.#listBarrelCss(group).flat()];
    });

  #describeGroup = memoize((group: ChunkGroup) => ({
    styled: this.#withBarrels(group, new Set(), false),
    main: findMainChunk(group),
  }));

  #listSteps = memoize((group: ChunkGroup) => [
    ...new Set(this.listModules(group).map(({ step }) => step)),
  ]);

  #toGroup = ({ name }: Entry): ChunkGroup => this.compilation.entrypoints.get(name)!;

  #findEntry = (group: ChunkGroup) =>
    group.isInitial() ? this.entries.get(group.name) : undefined;

  /** The CSS of the barrels that re-export a group: what they load before it, and what after. */
  #listBarrelCss = memoize((group: ChunkGroup) => {
    const [before, after] = [[] as StyleSource[], [] as StyleSource[]];
    const barrels = [...(this.#findEntry(group)?.barrels ?? [])];
    for (const [barrel, through] of barrels.sort(([a], [b]) => a.barrels.size - b.barrels.size)) {
      const outer = this.#toGroup(barrel);
      const steps = this.#listSteps(outer);
      const turn = steps.includes(through) ? steps.indexOf(through) : steps.length;
      const listCss = (list: Step[]) =>
        list
          .filter((step) => !isEntry(step) || barrel.bareImports.has(step))
          .flatMap((step) => this.expand(step, new Set([group, outer])));
      before.push(...listCss(steps.slice(0, turn)));
      after.unshift(...listCss(steps.slice(turn)));
    }
    return [before, after] as const;
  });

  /** A consumer skips a module that only re-exports, so its CSS comes with what it re-exports. */
  #withBarrels(group: ChunkGroup, seen: Set<ChunkGroup>, isWhole = true): StyleSource[] {
    if (seen.has(group)) return [];
    const [before, after] = this.#listBarrelCss(group);
    // CSS that must come last also has to follow that of the entries which this one imports.
    const own = this.#listCss(group, seen, isWhole || after.length > 0);
    return [...new Set([...before, ...own.filter((one) => !after.includes(one)), ...after])];
  }

  /** The CSS of a group in order. Without `isWhole`, it stops at the group's last own stylesheet. */
  #listCss(group: ChunkGroup, seen: Set<ChunkGroup>, isWhole = true): StyleSource[] {
    if (seen.has(group)) return [];
    seen.add(group);
    const [entry, steps] = [this.#findEntry(group), this.#listSteps(group)];
    const last = steps.findLastIndex(isChunk);
    const parents = group.isInitial() && last >= 0 ? group.getParents() : [];
    // What runs after all of the group's own CSS brings its CSS itself, already in the right order.
    const isListed = (step: Step, index: number) =>
      isWhole || index <= last || (isEntry(step) && entry?.bareImports.has(step));
    return [
      ...parents.flatMap((one) => this.#listCss(one, seen)),
      ...steps.filter(isListed).flatMap((step) => {
        // An import from a barrel brings only the CSS of the entries that it reads from.
        const providers =
          isEntry(step) && entry && !step.barrels.has(entry) && entry.imports.get(step);
        return providers && !providers.has(step)
          ? [...providers].flatMap((one) => this.#withBarrels(this.#toGroup(one), seen))
          : this.expand(step, seen);
      }),
    ];
  }
}
