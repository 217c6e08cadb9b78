import type { Chunk, ChunkGroup, Compilation, Module } from 'webpack';
import {
  findMainChunk,
  findRunOrder,
  isCssModule,
  listChunkModules,
  listGroupChunks,
  withDependencies,
} from '../../bundler/output/chunks';
import { type Entry, findReachable } from '../../library/modules';
import { toPlaceholder } from '../../library/stubs';
import { memoize, remember } from '../../utils/collections';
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
  const externals = new Map<Entry | string, Module[]>();
  for (const module of modules) {
    const request = /^external [\w-]+ \[?"([^"]*)"/.exec(module.identifier())?.[1] ?? '';
    const step = request.endsWith('.css') ? request : byPlaceholder.get(request);
    if (step) remember(externals, step, () => []).push(module);
  }
  return externals;
}

/** The order of a library's CSS, as the chunk graph has it when this is first asked. */
export class StyleGraph {
  constructor(
    private readonly compilation: Compilation,
    private readonly entries: Library['entries'],
    private readonly externals: ReturnType<typeof readExternals>,
    /** Rspack makes this map anew on each read. */
    private readonly entrypoints = compilation.entrypoints,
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
      isEntry(step) && imports?.has(step) === false
        ? []
        : modules.map((module) => ({ step, module, order: findRunOrder(group, module) ?? -1 })),
    );
    return [...own, ...outside].filter(({ order }) => order >= 0).sort((a, b) => a.order - b.order);
  });

  /** For each group that loads a chunk: its CSS in the order of the source, and the chunk that runs last. */
  listGroups = (chunk: Chunk) => [...chunk.groupsIterable].map(this.#describeGroup);

  /** In the order of the source, the CSS of the widest entry, then what each other group adds, lazy ones last. */
  inSourceOrder(): Chunk[][] {
    const seen = new Set<ChunkGroup | Chunk>();
    const isNew = (one: ChunkGroup | Chunk) => !seen.has(one) && seen.add(one);
    const walk = (group: ChunkGroup): Chunk[] =>
      (isNew(group) ? withDependencies(group).flatMap(this.#listSteps) : []).flatMap((step) =>
        isEntry(step) ? walk(this.#toGroup(step)) : [step].filter(isChunk).filter(isNew),
      );
    const countModules = memoize(({ module }: Entry) => findReachable([module]).size);
    const roots = [...this.entries.values()].filter(({ isRoot }) => isRoot);
    roots.sort((a, b) => countModules(b) - countModules(a));
    const first = [...roots.map(this.#toGroup), ...this.entrypoints.values()];
    return [...first, ...this.compilation.chunkGroups].map(walk);
  }

  /** All the CSS of a step, apart from that of the groups in `seen`. */
  expand = (step: Step, seen = new Set<ChunkGroup>()): StyleSource[] =>
    isEntry(step) ? this.#listCss(this.#toGroup(step), seen) : [step];

  /** The CSS that a consumer would lose with the modules that it skips: that of barrels, and of bare imports. */
  listInherited = (chunk: Chunk): StyleSource[] =>
    [...chunk.groupsIterable].flatMap((group) => {
      const bare = [...(this.#findEntry(group)?.bareImports ?? [])];
      return [
        ...bare.flatMap((one) => this.expand(one, new Set([group]))),
        ...this.#listBarrels(group).flatMap(({ before, after }) => [...before, ...after]),
      ];
    });

  #describeGroup = memoize((group: ChunkGroup) => ({
    styled: this.#withBarrels(group, new Set(), false),
    main: findMainChunk(group),
  }));

  #listSteps = memoize((group: ChunkGroup) => [
    ...new Set(this.listModules(group).map(({ step }) => step)),
  ]);

  #toGroup = ({ name }: Entry): ChunkGroup => this.entrypoints.get(name)!;

  #findEntry = (group: ChunkGroup) =>
    group.isInitial() ? this.entries.get(group.name) : undefined;

  /** For each barrel that re-exports a group, outermost first: the CSS that it loads before and after. */
  #listBarrels = memoize((group: ChunkGroup) =>
    [...(this.#findEntry(group)?.barrels ?? [])]
      .sort(([a], [b]) => a.barrels.size - b.barrels.size)
      .map(([barrel, through]) => {
        const outer = this.#toGroup(barrel);
        const steps = this.#listSteps(outer);
        const turn = steps.includes(through) ? steps.indexOf(through) : steps.length;
        const [before, after] = [steps.slice(0, turn), steps.slice(turn)].map((list) =>
          list
            .filter((step) => !isEntry(step) || barrel.bareImports.has(step))
            .flatMap((step) => this.expand(step, new Set([group, outer]))),
        );
        return { outer, before: before!, after: after! };
      }),
  );

  /** A consumer skips a module that only re-exports, so its CSS comes with what it re-exports. */
  #withBarrels(group: ChunkGroup, seen: Set<ChunkGroup>, isWhole = true): StyleSource[] {
    const skipped = this.#listBarrels(group).filter(({ outer }) => !seen.has(outer));
    const before = skipped.flatMap((barrel) => barrel.before);
    const after = skipped.toReversed().flatMap((barrel) => barrel.after);
    // CSS that must come last also has to follow that of the entries which this one imports.
    const own = this.#listCss(group, seen, isWhole || after.length > 0);
    return [...new Set([...before, ...own.filter((one) => !after.includes(one)), ...after])];
  }

  /** The CSS of a group in order. Without `isWhole`, it stops at the group's last own stylesheet. */
  #listCss(group: ChunkGroup, seen: Set<ChunkGroup>, isWhole = true): StyleSource[] {
    if (seen.has(group)) return [];
    seen.add(group);
    const [entry, steps] = [this.#findEntry(group), this.#listSteps(group)];
    const parents = group.isInitial() && steps.some(isChunk) ? group.getParents() : [];
    const isOwn = (step: Step) =>
      isEntry(step) ? entry?.bareImports.has(step) && this.expand(step).length > 0 : isChunk(step);
    // What runs after all of the group's own CSS brings its CSS itself, already in the right order.
    const listed = isWhole ? steps : steps.slice(0, steps.findLastIndex(isOwn) + 1);
    return [
      ...parents.flatMap((one) => this.#listCss(one, seen)),
      ...listed.flatMap((step) => {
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
