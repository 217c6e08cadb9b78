import type { Chunk, ChunkGroup, Compilation, Module } from 'webpack';
import {
  findMainChunk,
  findRunOrder,
  isCssModule,
  listChunkModules,
  listGroupChunks,
  withDependencies,
} from '../../bundler/output/chunks';
import { memoize, remember } from '../../utils/collections';
import type { Library } from '../context';
import { type Entry, findReachable } from '../entries/modules';
import { toPlaceholder } from '../entries/stubs';
import { readExternalRequest } from '../workarounds/bundlers-module-graph';

/** Where CSS comes from: a chunk, or the request of an external stylesheet. */
export type CssSource = Chunk | string;

/** One thing that a chunk group loads and that may bring CSS: a `CssSource`, or another entry. */
type Step = CssSource | Entry;

export const isEntry = (step: Step): step is Entry => typeof step !== 'string' && 'barrels' in step;
export const isChunk = (step: Step): step is Chunk => typeof step !== 'string' && !isEntry(step);

/**
 * Groups the external modules by the entry or stylesheet that they stand for. Call it before
 * modules are concatenated.
 */
export function readExternals({ entries }: Library, modules: Iterable<Module>) {
  const byPlaceholder = new Map(
    [...entries.values()].map((entry) => [toPlaceholder(entry), entry]),
  );
  const externals = new Map<Entry | string, Module[]>();
  for (const module of modules) {
    const request = readExternalRequest(module) ?? '';
    const step = request.endsWith('.css') ? request : byPlaceholder.get(request);
    if (step) remember(externals, step, () => []).push(module);
  }
  return externals;
}

/**
 * Tells in which order a library's CSS must load. Answers are cached, so make a new one when the
 * chunk graph changes.
 */
export class StyleGraph {
  constructor(
    private readonly compilation: Compilation,
    private readonly entries: Library['entries'],
    private readonly externals: ReturnType<typeof readExternals>,
    /** Read once, as Rspack rebuilds `compilation.entrypoints` on each access. */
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

  /**
   * For each chunk group that holds `chunk`: its CSS in source order, and its main chunk, whose
   * code runs last.
   */
  listGroups = (chunk: Chunk) => [...chunk.groupsIterable].map(this.#describeGroup);

  /**
   * Lists all chunks in source order: first those of the entry that reaches the most modules, then
   * what each other group adds. Lazy groups come last.
   */
  inSourceOrder(): Chunk[][] {
    const seen = new Set<ChunkGroup | Chunk>();
    const isNew = (groupOrChunk: ChunkGroup | Chunk) =>
      !seen.has(groupOrChunk) && seen.add(groupOrChunk);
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

  /**
   * Lists the CSS that an entry loads, apart from that of the chunk groups in `seen`. A chunk or an
   * external stylesheet gives only itself.
   */
  expand = (step: Step, seen = new Set<ChunkGroup>()): CssSource[] =>
    isEntry(step) ? this.#listCss(this.#toGroup(step), seen) : [step];

  /**
   * Lists the CSS that a chunk must bring for modules that a consumer's bundler skips: barrels that
   * re-export it, and bare imports.
   */
  listInherited = (chunk: Chunk): CssSource[] =>
    [...chunk.groupsIterable].flatMap((group) => {
      const bare = [...(this.#findEntry(group)?.bareImports ?? [])];
      return [
        ...bare.flatMap((imported) => this.expand(imported, new Set([group]))),
        ...this.#listBarrels(group).flatMap(({ before, after }) => [...before, ...after]),
      ];
    });

  #describeGroup = memoize((group: ChunkGroup) => ({
    sources: this.#withBarrels(group, new Set(), false),
    main: findMainChunk(group),
  }));

  #listSteps = memoize((group: ChunkGroup) => [
    ...new Set(this.listModules(group).map(({ step }) => step)),
  ]);

  #toGroup = ({ name }: Entry): ChunkGroup => this.entrypoints.get(name)!;

  #findEntry = (group: ChunkGroup) =>
    group.isInitial() ? this.entries.get(group.name) : undefined;

  /**
   * For each barrel that re-exports a group, outermost first: the barrel's own CSS before and after
   * that re-export.
   */
  #listBarrels = memoize((group: ChunkGroup) =>
    [...(this.#findEntry(group)?.barrels ?? [])]
      .sort(([a], [b]) => a.barrels.size - b.barrels.size)
      .map(([barrel, through]) => {
        const outer = this.#toGroup(barrel);
        const steps = this.#listSteps(outer);
        const position = steps.includes(through) ? steps.indexOf(through) : steps.length;
        const [before, after] = [steps.slice(0, position), steps.slice(position)].map((list) =>
          list
            .filter((step) => !isEntry(step) || barrel.bareImports.has(step))
            .flatMap((step) => this.expand(step, new Set([group, outer]))),
        );
        return { outer, before: before!, after: after! };
      }),
  );

  /**
   * Lists a group's CSS with that of its barrels around it. A consumer's bundler skips a barrel, so
   * the barrel's CSS must come with each module that it re-exports.
   */
  #withBarrels(group: ChunkGroup, seen: Set<ChunkGroup>, includesTail = true): CssSource[] {
    const skipped = this.#listBarrels(group).filter(({ outer }) => !seen.has(outer));
    const before = skipped.flatMap((barrel) => barrel.before);
    const after = skipped.toReversed().flatMap((barrel) => barrel.after);
    // A barrel's trailing CSS must also follow the CSS of the entries that this group imports.
    const own = this.#listCss(group, seen, includesTail || after.length > 0);
    return [...new Set([...before, ...own.filter((source) => !after.includes(source)), ...after])];
  }

  /**
   * Lists a group's CSS in order. Without `includesTail`, the list ends at the group's last own
   * stylesheet.
   */
  #listCss(group: ChunkGroup, seen: Set<ChunkGroup>, includesTail = true): CssSource[] {
    if (seen.has(group)) return [];
    seen.add(group);
    const [entry, steps] = [this.#findEntry(group), this.#listSteps(group)];
    const parents = group.isInitial() && steps.some(isChunk) ? group.getParents() : [];
    const isOwn = (step: Step) =>
      isEntry(step) ? entry?.bareImports.has(step) && this.expand(step).length > 0 : isChunk(step);
    // Without `includesTail`, leave out the entries that are imported after this group's last
    // stylesheet. They load their CSS themselves, in the right order.
    const listed = includesTail ? steps : steps.slice(0, steps.findLastIndex(isOwn) + 1);
    return [
      ...parents.flatMap((parent) => this.#listCss(parent, seen)),
      ...listed.flatMap((step) => {
        // An import from a barrel brings only the CSS of the entries that it reads from.
        const providers =
          isEntry(step) && entry && !step.barrels.has(entry) && entry.imports.get(step);
        return providers && !providers.has(step)
          ? [...providers].flatMap((provider) => this.#withBarrels(this.#toGroup(provider), seen))
          : this.expand(step, seen);
      }),
    ];
  }
}
