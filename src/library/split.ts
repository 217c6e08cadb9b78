import path from 'node:path';
import { groupBy } from '../files/collections';
import { findManifest } from '../files/packages';
import { inNodeModules, relativePath } from '../files/paths';
import { findForwarded, findReachable, isComponent, type SourceModule } from './modules';

/**
 * The modules that get an output file of their own. `roots` are the user's entries.
 * With `split`, so does all that they export or load lazily. So does any module that two would hold.
 */
export function chooseEntries(roots: SourceModule[], split: boolean): Set<SourceModule> {
  const entries = new Set(roots);
  const all = [...findReachable(roots)];
  const promote = (module: SourceModule) => module.resource && entries.add(module);

  if (split) {
    const exported = [...roots, ...roots.flatMap((root) => [...findForwarded(root).keys()])].filter(
      ({ isOwn }) => isOwn,
    );
    exported.forEach(promote);
    for (const { imports } of exported.filter((one) => !isComponent(one))) {
      // A wrapper such as `withInstall(Button)` keeps its one component.
      const components = imports.map(({ target }) => target).filter(isComponent);
      if (new Set(components).size > 1) components.forEach(promote);
    }
    for (const { kind, target } of all.flatMap(({ imports }) => imports)) {
      if (kind === 'dynamic') promote(target);
    }
  }

  for (let size = 0; size < entries.size;) {
    size = entries.size;
    const holders = findHolders(entries);
    const isShared = (module: SourceModule) => holders.get(module)!.length > 1;
    for (const { imports } of all.filter((one) => !isShared(one) || !one.resource)) {
      const lastLinked = imports.findLastIndex(
        ({ kind, target }) => kind !== 'dynamic' && entries.has(target),
      );
      for (const [index, { kind, target }] of imports.entries()) {
        // What a file holds runs after all that it imports, so an effect that comes first needs its own.
        const runsFirst = split && kind === 'effect' && index < lastLinked && target.facts?.effect;
        if (isShared(target) || runsFirst) promote(target);
      }
    }
  }
  return entries;
}

/** For each module, the entries whose output would hold it. */
export function findHolders(entries: Set<SourceModule>): Map<SourceModule, SourceModule[]> {
  const holders = new Map([...entries].map((entry) => [entry, [entry]]));
  for (const entry of entries) {
    for (const module of findReachable([entry], ({ target }) => !entries.has(target))) {
      if (module === entry) continue;
      holders
        .set(module, holders.get(module) ?? [])
        .get(module)!
        .push(entry);
    }
  }
  return holders;
}

/** The entries that hold a module which another holds too. Globs of one folder share what stands in for its files. */
export function findSharers(entries: Set<SourceModule>): Set<SourceModule> {
  const holders = findHolders(entries);
  const globs = [...holders].flatMap(([{ imports }, all]) =>
    imports.filter(({ kind }) => kind === 'glob').map(({ target }) => ({ target, all })),
  );
  const globbers = [...groupBy(globs, ({ target }) => target).values()].map((list) => [
    ...new Set(list.flatMap(({ all }) => all)),
  ]);
  return new Set([...holders.values(), ...globbers].filter((all) => all.length > 1).flat());
}

/** Names the entries after their sources. `reserved` holds the names in use. */
export function nameEntries(
  modules: SourceModule[],
  roots: SourceModule[],
  reserved: string[],
): Map<SourceModule, string> {
  let folder = path.dirname(roots[0]?.file ?? '');
  while (roots.some(({ file }) => relativePath(folder, file).startsWith('../'))) {
    folder = path.dirname(folder);
  }
  const taken = new Set(reserved.map((name) => name.toLowerCase()));

  function nameEntry({ file, type }: SourceModule): string {
    let name = relativePath(folder, file);
    if (name.startsWith('../') || inNodeModules(name) || path.isAbsolute(name)) {
      // npm leaves a folder named node_modules out of a package.
      const { directory = '/', name: owner = 'package' } = findManifest(path.dirname(file)) ?? {};
      name = `_external/${owner}/${relativePath(directory, file)}`;
    }
    // The name of a virtual module may have characters that mean something in an address.
    name = name.replaceAll(/[%?#:*\0]/g, '_');
    const bare = name.replace(/\.\w+$/, '');
    const keepsSuffix = type === 'data' || taken.has(bare.toLowerCase());
    let free = keepsSuffix ? name.replace(/\.(?=\w+$)/, '-') : bare;
    while (taken.has(free.toLowerCase())) free += '_';
    taken.add(free.toLowerCase());
    return free;
  }
  return new Map(modules.map((module) => [module, nameEntry(module)]));
}
