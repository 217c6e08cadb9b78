import {
  findForwarded,
  findProvider,
  findReachable,
  hasComponent,
  type SourceModule,
} from './modules';
import { findHolders } from './split';

/** An entry that others can import, with its place among them. */
export interface LinkedEntry {
  name: string;
  module: SourceModule;
  /** The entries that it imports, each with those that provide what it reads there. */
  imports: Map<string, Set<string>>;
  /** The entries that it imports only for their effects. */
  effects: Set<string>;
  /** The entries that re-export it, each with the entry that it does so through. A consumer skips them. */
  barrels: { name: string; through: string }[];
}

export function linkEntries(
  names: Map<SourceModule, string>,
  roots: SourceModule[],
): Map<string, LinkedEntry> {
  const entries = new Map<SourceModule, LinkedEntry>(
    [...names].map(([module, name]) => [
      module,
      { name, module, imports: new Map(), effects: new Set(), barrels: [] },
    ]),
  );
  for (const [module, holders] of findHolders(new Set(names.keys()))) {
    for (const { kind, target, names: read, isWhole } of module.imports) {
      const name = kind !== 'dynamic' && names.get(target);
      if (!name) continue;
      const providers =
        isWhole || read.length === 0
          ? [name]
          : read.map((one) => names.get(findProvider(target, one)[0]) ?? name);
      for (const holder of holders.filter((one) => one !== target)) {
        const { imports, effects } = entries.get(holder)!;
        imports.set(name, new Set([...(imports.get(name) ?? []), ...providers]));
        if (kind === 'effect') effects.add(name);
      }
    }
  }
  for (const [barrel, { name }] of entries) {
    for (const [module, first] of findForwarded(barrel)) {
      // A helper that many wrappers re-export must not bring the CSS of them all.
      if (!roots.includes(barrel) && !hasComponent(module)) continue;
      entries.get(module)?.barrels.push({ name, through: names.get(first) ?? names.get(module)! });
    }
  }
  return new Map([...entries.values()].map((entry) => [entry.name, entry]));
}

/** Whether an entry's imports lead back to it as it loads. */
export function isInCycle({ module }: LinkedEntry): boolean {
  const follows = ({ kind }: { kind: string }) => kind !== 'dynamic';
  const targets = module.imports.filter(follows).map(({ target }) => target);
  return findReachable(targets, follows).has(module);
}
