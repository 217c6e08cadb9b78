import type { Chunk, ChunkGroup, Compilation, Module } from 'webpack';
import {
  findMainChunk,
  findRunOrder,
  isCssModule,
  listChunkModules,
  listGroupChunks,
} from '../../bundler/chunks';
import { remember } from '../../files/collections';
import type { Group } from '../../library/cascade';
import type { Entries } from './entries';

/** A chunk, or the request of a stylesheet that stays external. */
export type StyleSource = Chunk | string;

/** Some CSS that a group loads, with its turn among the group's modules. */
interface Step {
  order: number;
  sources: (seen: Set<ChunkGroup>) => StyleSource[];
}

const byOrder = (a: Step, b: Step) => (a.order === b.order ? 0 : a.order - b.order);

/** The order of a library's CSS, as the chunk graph has it. */
export class StyleGraph {
  /** The external modules that stand for other entries, by entry name; and those for stylesheets. */
  readonly #links = new Map<string, Module[]>();
  readonly #stylesheets: { module: Module; request: string }[] = [];
  readonly #used = new Map<ChunkGroup, { group: ChunkGroup; order: number }[]>();
  readonly #own = new Map<ChunkGroup, Step[]>();
  readonly #groups = new Map<ChunkGroup, Group<StyleSource>>();

  /** Construct this before modules are concatenated, which hides the external ones. */
  constructor(
    private readonly compilation: Compilation,
    modules: Iterable<Module>,
    private readonly entries: Entries,
  ) {
    for (const module of modules) {
      const request = /^external [\w-]+ \[?"([^"]*)"/.exec(module.identifier())?.[1] ?? '';
      const name = entries.findName(request);
      if (name) remember(this.#links, name, () => []).push(module);
      else if (request.endsWith('.css')) this.#stylesheets.push({ module, request });
    }
  }

  listGroups(chunk: Chunk): Group<StyleSource>[] {
    return [...chunk.groupsIterable].map((group) =>
      remember(this.#groups, group, () => ({
        styled: this.#withBarrels(group),
        main: findMainChunk(group),
      })),
    );
  }

  /** All CSS of the library in the order of the source, with that of lazy code last. */
  inSourceOrder(firstEntries: string[]): StyleSource[] {
    const seen = new Set<ChunkGroup>();
    const groups = [...this.#toGroups(firstEntries), ...this.compilation.chunkGroups];
    return [...new Set(groups.flatMap((group) => this.#listCss(group, seen, true)))];
  }

  /** The other entries that a group imports, each with its turn to run. */
  entriesUsedBy(user: ChunkGroup): { group: ChunkGroup; order: number }[] {
    return remember(this.#used, user, () =>
      [...(this.#findEntry(user)?.imports.keys() ?? this.#links.keys())].flatMap((name) => {
        const orders =
          this.#links.get(name)?.flatMap((module) => findRunOrder(user, module) ?? []) ?? [];
        const group = this.compilation.entrypoints.get(name);
        return group && orders.length > 0 ? { group, order: Math.min(...orders) } : [];
      }),
    );
  }

  /** Whether a group loads any CSS. It is asked before the CSS is split into its final chunks. */
  hasCss(group: ChunkGroup): boolean {
    return this.#listCss(group, new Set(), true).length > 0;
  }

  forgetChunks(): void {
    this.#own.clear();
  }

  /** The CSS that a consumer would lose with the modules that it skips: that of barrels, and of imports for effect. */
  inheritedBy(chunk: Chunk): Set<StyleSource> {
    const ofGroup = (group: ChunkGroup) =>
      [group, ...this.#toGroups(this.#findEntry(group)?.barrels.map(({ name }) => name))]
        .flatMap((one) => this.#unskippable(one, one !== group))
        .flatMap(({ sources }) => sources(new Set([group])));
    return new Set([...chunk.groupsIterable].flatMap(ofGroup));
  }

  #toGroups = (names: Iterable<string> = []): ChunkGroup[] =>
    [...names].flatMap((name) => this.compilation.entrypoints.get(name) ?? []);

  #findEntry = (group: ChunkGroup) =>
    group.isInitial() ? this.entries.byName.get(group.name ?? '') : undefined;

  /** A consumer skips a module that only re-exports, so its CSS comes with what it re-exports. */
  #withBarrels(group: ChunkGroup, seen = new Set<ChunkGroup>(), isWhole = false): StyleSource[] {
    if (seen.has(group)) return [];
    const [before, after] = [[] as StyleSource[], [] as StyleSource[]];
    const barrels = this.#findEntry(group)?.barrels ?? [];
    const countBarrels = ({ name }: { name: string }) =>
      this.entries.byName.get(name)!.barrels.length;
    for (const { name, through } of barrels.toSorted((a, b) => countBarrels(a) - countBarrels(b))) {
      const barrel = this.compilation.entrypoints.get(name);
      const steps = barrel ? this.#unskippable(barrel, true) : [];
      if (steps.length === 0) continue;
      const turn =
        this.entriesUsedBy(barrel!).find((one) => one.group.name === through)?.order ?? Infinity;
      const listSources = (list: Step[]) =>
        list.flatMap(({ sources }) => sources(new Set([group, barrel!])));
      before.push(...listSources(steps.filter(({ order }) => order < turn)));
      after.unshift(...listSources(steps.filter(({ order }) => order >= turn)));
    }
    // CSS that must come last also has to follow that of the entries which this one imports.
    const own = this.#listCss(group, seen, isWhole || after.length > 0).filter(
      (one) => !after.includes(one),
    );
    return [...new Set([...before, ...own, ...after])];
  }

  /** The CSS that a group's imports for effect bring; and with `withOwn`, the group's own. */
  #unskippable(group: ChunkGroup, withOwn: boolean): Step[] {
    const effects = this.#findEntry(group)?.effects;
    const linked = effects?.size
      ? this.entriesUsedBy(group).filter((one) => effects.has(one.group.name!))
      : [];
    const own = withOwn ? [...this.#ownSteps(group), ...this.#externalSteps(group)] : [];
    return [...own, ...linked.map((one) => this.#stepFor(one))].sort(byOrder);
  }

  #stepFor = ({ group, order }: { group: ChunkGroup; order: number }): Step => ({
    order,
    sources: (seen) => this.#listCss(group, seen, true),
  });

  /** An import from a barrel brings only the CSS of the entries that it reads from. */
  #narrowedStep(user: ChunkGroup, used: { group: ChunkGroup; order: number }): Step {
    const providers = this.#findEntry(user)?.imports.get(used.group.name!);
    const isForwarded = this.#findEntry(used.group)?.barrels.some(({ name }) => name === user.name);
    if (!providers || providers.has(used.group.name!) || isForwarded) return this.#stepFor(used);
    const groups = this.#toGroups(providers);
    return {
      order: used.order,
      sources: (seen) => groups.flatMap((one) => this.#withBarrels(one, seen, true)),
    };
  }

  #ownSteps(group: ChunkGroup): Step[] {
    return remember(this.#own, group, () =>
      listGroupChunks(group).flatMap((chunk) => {
        const orders = listChunkModules(this.compilation, chunk)
          .filter(isCssModule)
          .map((module) => findRunOrder(group, module) ?? Infinity);
        return orders.length > 0
          ? { order: orders.reduce((a, b) => Math.min(a, b)), sources: () => [chunk] }
          : [];
      }),
    );
  }

  #externalSteps(group: ChunkGroup): Step[] {
    return this.#stylesheets.flatMap(({ module, request }) => {
      const order = findRunOrder(group, module);
      return order === undefined ? [] : { order, sources: () => [request] };
    });
  }

  /** The CSS of a group in order. Without `isWhole`, it stops at the group's last own stylesheet. */
  #listCss(group: ChunkGroup, seen: Set<ChunkGroup>, isWhole = false): StyleSource[] {
    if (seen.has(group)) return [];
    seen.add(group);
    const own = this.#ownSteps(group);
    // What runs after all of the group's own CSS brings its CSS itself, already in the right order.
    const end = own.reduce((last, { order }) => Math.max(last, order), isWhole ? Infinity : -1);
    const outside = [
      ...this.entriesUsedBy(group).map((one) => this.#narrowedStep(group, one)),
      ...this.#externalSteps(group),
    ];
    const steps = [
      ...own,
      ...outside.filter(({ order }) => order < end),
      ...this.#unskippable(group, false),
    ].sort(byOrder);
    const parents = group.isInitial() && own.length > 0 ? group.getParents() : [];
    return [
      ...new Set([
        ...parents.flatMap((one) => this.#listCss(one, seen, true)),
        ...steps.flatMap(({ sources }) => sources(seen)),
      ]),
    ];
  }
}
