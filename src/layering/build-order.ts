import { mergeLayerOrders } from './authored';
import {
  covers,
  dropConditions,
  dropRepeats,
  findMovingLayers,
  keepOnlyQueries,
  type Mention,
} from './mentions';

/** An entry or an `import()`, with its CSS files in the order that they apply. */
export interface LoadNode {
  files: string[];
  children: LoadNode[];
}

/** Layers that the build has had to put in one order, where a page without the plugin may have another. */
export interface ForcedOrder {
  name: string;
  cause: 'load order' | 'condition';
  /** The layers to declare. */
  names: string[];
}

/** Lists the given entries or `import()`s and all that they can load in turn, parents first. */
export function listLoads(first: LoadNode[]): LoadNode[] {
  const loads = new Set(first);
  for (const load of loads) for (const child of load.children) loads.add(child);
  return [...loads];
}

const listNames = (mentions: Mention[]) => [...new Set(mentions.map(({ name }) => name))];

/** The order of the authored layers that each CSS file of a build starts with. */
export class BuildOrder {
  readonly #forced = new Map<string, ForcedOrder>();
  /**
   * For each CSS file: every layer of the build with its conditions, in the order chosen for it.
   */
  readonly #orders = new Map<string, Mention[]>();
  /** For each CSS file: the layers declared at its top, without repeats or needless conditions. */
  readonly #declared = new Map<string, Mention[]>();

  constructor(
    private readonly entries: LoadNode[],
    private readonly layersByFile: Map<string, Mention[]>,
  ) {}

  #read = (file: string) => this.layersByFile.get(file) ?? [];

  #readLoads = (loads: LoadNode[]) => loads.flatMap(({ files }) => files.map(this.#read));

  /**
   * Chooses the order of layers to declare at the top of a CSS file. `mustBeFlat` drops conditions
   * such as `@media` from that declaration, as they would void the file's `@import` or
   * `@namespace`.
   */
  choose(file: string, mustBeFlat: boolean): Mention[] {
    const load = listLoads(this.entries).find(({ files }) => files.includes(file));
    const entry = this.entries.find((start) => load && listLoads([start]).includes(load));
    const toKeys = (mentions: Mention[]) =>
      mentions.map(({ name, conditions }) => JSON.stringify({ name, conditions }));
    const onPage = mergeLayerOrders(
      (load?.files ?? [file]).map(this.#read).map(toKeys),
      this.#readLoads(listLoads(entry ? [entry] : [])).map(toKeys),
    );
    const order = mergeLayerOrders([onPage], [...this.layersByFile.values()].map(toKeys)).map(
      (key) => JSON.parse(key) as Mention,
    );
    this.#orders.set(file, order);

    const isFlat = mustBeFlat || findMovingLayers(order).length === 0;
    for (const name of isFlat ? findMovingLayers(keepOnlyQueries(order)) : []) {
      this.#forced.set(name, { name, cause: 'condition', names: listNames(order) });
    }
    this.#declared.set(file, isFlat ? dropConditions(order) : dropRepeats(order));
    return this.#declared.get(file)!;
  }

  /** The order that the first CSS file of the first entry declares. */
  get first(): Mention[] {
    const files = listLoads(this.entries).flatMap(({ files }) => files);
    return files.map((file) => this.#declared.get(file)).find(Boolean) ?? [];
  }

  #findOrder(files: string[]): Mention[] | undefined {
    return files.map((file) => this.#orders.get(file)).find(Boolean);
  }

  /** The layers whose order the build has had to fix. Call it once each file has its order. */
  listForced(): ForcedOrder[] {
    for (const entry of this.entries) this.#compareWithLoads(entry);
    return [...this.#forced.values()];
  }

  /**
   * Tries each order in which an entry's chunks can load. Records in `#forced` each layer that the
   * user's CSS would then name earlier than the order that we declare has it.
   */
  #compareWithLoads(entry: LoadNode): void {
    const onPage = dropRepeats(this.#readLoads(listLoads([entry])).flat());
    const declared = this.#findOrder(listLoads([entry]).flatMap(({ files }) => files)) ?? [];
    const names = listNames(declared).filter((name) =>
      onPage.some((mention) => mention.name === name),
    );
    const seen = new Map<LoadNode, Set<string>>();

    const visit = (load: LoadNode, before: Mention[] | undefined): void => {
      const state = JSON.stringify(before ?? null);
      if (seen.get(load)?.has(state)) return;
      seen.set(load, (seen.get(load) ?? new Set<string>()).add(state));

      // The layers that our order statement has declared, and the user's CSS has not named yet.
      let pending =
        before ??
        this.#findOrder(load.files)?.filter((mention) =>
          onPage.some((own) => covers(own, mention)),
        );
      let isInOrder = true;
      for (const mention of load.files.flatMap(this.#read)) {
        const index = pending?.findIndex((waiting) => covers(waiting, mention)) ?? -1;
        if (!pending || index === -1) continue;
        const { name } = mention;
        if (pending.slice(0, index).some((waiting) => waiting.name !== name)) {
          this.#forced.set(name, this.#forced.get(name) ?? { name, cause: 'load order', names });
          isInOrder = false;
        }
        pending = pending.filter((waiting) => !covers(mention, waiting));
      }
      // Stop at the first chunk that is out of order: going on could try every subset of the
      // layers.
      if (!isInOrder || pending?.length === 0) return;
      // If this lazy chunk is the first to declare the layer order, the order also binds the
      // entry's other lazy chunks, so visit those too.
      const siblings = pending && !before ? entry.children : [];
      for (const next of [...load.children, ...siblings]) visit(next, pending);
    };
    visit(entry, undefined);
  }
}
