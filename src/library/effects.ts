import type { Place } from '../files/source-file';
import {
  findForwarded,
  findProvider,
  findReachable,
  hasComponent,
  type SourceModule,
  traceExport,
} from './modules';

/**
 * Under `"sideEffects": ["*.css"]`, a consumer's bundler runs a file only if it reads something that
 * the file defines. These are the ways to have it run an entry that does something on load.
 */
export interface Effects {
  /** The entry's importers must read something from it. */
  isPinned?: boolean;
  /**
   * The components that the entry must export as variables of its own, each with the entry to take
   * it from and its name there.
   */
  rebinds?: Map<string, [SourceModule, string]>;
  /** The place of an effect that only `sideEffects` in package.json can keep. */
  unkept?: Place;
}

export function planEffects(
  entries: Set<SourceModule>,
  roots: SourceModule[],
): Map<SourceModule, Effects> {
  const read = [...findReachable(roots)].flatMap(({ imports }) =>
    imports.filter(({ kind }) => kind !== 'effect' && kind !== 'dynamic'),
  );
  const isRead = new Set(read.map(({ target }) => target));
  /** What a component or its wrapper does on load is only for those who use that component. */
  const isOptional = (module: SourceModule) =>
    entries.has(module) &&
    isRead.has(module) &&
    [module, ...findForwarded(module).keys()].some(hasComponent);
  const optional = new Set([...entries].filter(isOptional));

  function findEffect(entry: SourceModule): Place | undefined {
    const loaded = findReachable(
      [entry],
      ({ kind, target }) => kind !== 'dynamic' && !optional.has(target),
    );
    for (const module of loaded) {
      // Any module but an ES module of the library's own is taken to have the effect that it is imported for.
      const isOpaque = (request: string) =>
        !module.imports.find((one) => one.request === request)?.target.facts;
      const place =
        module.facts?.effect ??
        module.effectRequests.filter(isOpaque).map(module.locateImport).find(Boolean);
      if (place) return place;
    }
    return undefined;
  }

  /** A wrapper on the way to a component runs only if the component is taken from it. */
  const findSource = (entry: SourceModule, name: string) =>
    traceExport(entry, name).find(
      ([module]) => module !== entry && entries.has(module) && findEffect(module),
    ) ?? findProvider(entry, name);

  function planOne(entry: SourceModule): Effects {
    const place = findEffect(entry);
    const isRoot = roots.includes(entry);
    // A CommonJS file runs when its importer asks for it.
    const runs = !!place || (!entry.isOwn && entry.type === 'esm' && !isRead.has(entry));
    const isPinned = runs && !optional.has(entry);
    const forwards = [...findForwarded(entry).keys()].some((one) => entries.has(one));
    if (!place || !forwards || (isPinned && !isRoot)) return { isPinned };

    const rebinds = new Map(
      entry.exports
        .filter((name) => {
          const [module, inner] = findProvider(entry, name);
          return module !== entry && inner !== '*' && optional.has(module);
        })
        .map((name) => [name, findSource(entry, name)]),
    );
    // In a cycle, the component may not be defined yet when the wrapper runs.
    const providers = [...rebinds.values()].map(([module]) => module);
    const isInCycle = findReachable(providers, ({ kind }) => kind !== 'dynamic').has(entry);
    return isRoot || isInCycle || rebinds.size === 0 ? { isPinned, unkept: place } : { rebinds };
  }
  return new Map([...entries].map((entry) => [entry, planOne(entry)]));
}
