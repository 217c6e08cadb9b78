/**
 * Lets the compilers of one app, such as its client and its server, print each message only once.
 * A message belongs to the first compiler that has it, for as long as that compiler's builds have it.
 */
export class SharedOutput {
  readonly #owned = new Map<object, Set<string>>();

  /** Takes all the items of a compiler's latest build, and returns those that it should print. */
  claim<Item>(compiler: object, items: Item[], identify: (item: Item) => string): Item[] {
    this.#owned.delete(compiler);
    const others = [...this.#owned.values()];
    const own = items.filter((item) => !others.some((ids) => ids.has(identify(item))));
    this.#owned.set(compiler, new Set(own.map(identify)));
    return own;
  }
}

/** By compiler: the output that it shares. The Nuxt module and the Rsbuild plugin fill this. */
export const sharedOutputs = new WeakMap<object, SharedOutput>();
