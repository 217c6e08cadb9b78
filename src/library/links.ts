import { findOwners, forwardedBy, isComponent, type SourceModule } from './split';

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
  isInCycle: boolean;
}

export function linkEntries(
  names: Map<SourceModule, string>,
  roots: Set<SourceModule>,
): Map<string, LinkedEntry> {
  const owners = findOwners(new Set(names.keys()));
  const entries = new Map<SourceModule, LinkedEntry>(
    [...names].map(([module, name]) => [
      module,
      { name, module, imports: new Map(), effects: new Set(), barrels: [], isInCycle: false },
    ]),
  );
  for (const [module, owner] of owners) {
    const entry = entries.get(owner as SourceModule);
    for (const { kind, target, names: read, isWhole } of entry ? module.imports : []) {
      const name = kind !== 'dynamic' && target !== owner && names.get(target);
      if (!name) continue;
      const providers =
        isWhole || read.length === 0 ? [target] : read.map((one) => findProvider(target, one));
      const known = entry!.imports.get(name) ?? [];
      entry!.imports.set(
        name,
        new Set([...known, ...providers.map((one) => names.get(one ?? target) ?? name)]),
      );
      if (kind === 'effect') entry!.effects.add(name);
    }
  }
  for (const [barrel, { name }] of entries) {
    for (const [module, first] of forwardedBy(barrel)) {
      // A helper that many wrappers re-export must not bring the CSS of them all.
      const needsCss =
        roots.has(barrel) ||
        [module, ...module.imports.map(({ target }) => target)].some(isComponent);
      if (needsCss) {
        entries
          .get(module)
          ?.barrels.push({ name, through: names.get(first) ?? names.get(module)! });
      }
    }
  }
  const byName = new Map([...entries.values()].map((entry) => [entry.name, entry]));
  for (const entry of byName.values()) {
    const reached = new Set(entry.imports.keys());
    for (const name of reached) {
      for (const next of byName.get(name)!.imports.keys()) reached.add(next);
    }
    entry.isInCycle = reached.has(entry.name);
  }
  return byName;
}

/** The module that defines one of a module's exports, through any re-exports. */
function findProvider(
  module: SourceModule,
  name: string,
  seen = new Set<SourceModule>(),
): SourceModule | undefined {
  if (seen.has(module)) return undefined;
  seen.add(module);
  const forwards = module.imports.filter(({ kind }) => kind === 'forward');
  const named = forwards.find(({ aliases }) => aliases?.has(name));
  if (named) return findProvider(named.target, named.aliases!.get(name)!, seen) ?? named.target;
  if (module.exports.includes(name)) return module;
  return forwards
    .map(({ aliases, target }) => (aliases ? undefined : findProvider(target, name, seen)))
    .find(Boolean);
}
