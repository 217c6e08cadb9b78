import path from 'node:path';
import { findManifest } from '../files/packages';
import { inNodeModules, relativePath } from '../files/paths';
import { compareTexts } from '../utils/collections';
import type { Entry, ModuleGraph, SourceModule } from './modules';
import { findReachable, isComponent, isForward, isStatic } from './modules';

/**
 * Gives an output file to each of the user's entries, and to any module that two files would hold.
 * With `split`, also to all that those export or load lazily. `nameEntries` names the added ones.
 */
export function chooseEntries({ roots, modules }: ModuleGraph, split = false): Entry[] {
  const entries: Entry[] = [];
  function promote(module: SourceModule): void {
    const [isRoot, name] = [roots.has(module), roots.get(module) ?? ''];
    if (module.entry || !(isRoot || module.resource)) return;
    const links = { imports: new Map(), bareImports: new Set<Entry>(), barrels: new Map() };
    entries.push((module.entry = { name, module, isRoot, ...links }));
  }
  for (const root of roots.keys()) {
    promote(root);
    // An entry with no exports is there for its effect, or for its CSS.
    const { facts, effect = root.source?.at(0) } = root;
    if (facts?.exports.size === 0 && facts.stars.length === 0) root.entry!.unkept = effect;
  }

  if (split) {
    const exported = [...findReachable(roots.keys(), isForward)];
    for (const module of exported.filter(({ isOwn }) => isOwn)) {
      promote(module);
      // A wrapper such as `withInstall(Button)` keeps its one component.
      const components = new Set(module.imports.map(({ target }) => target).filter(isComponent));
      if (!isComponent(module) && components.size > 1) components.forEach(promote);
    }
    for (const one of modules.flatMap(({ imports }) => imports)) {
      if (!isStatic(one)) promote(one.target);
    }
  }

  for (let count = 0; count < entries.length;) {
    count = entries.length;
    for (const module of modules) module.holders = [];
    for (const entry of entries) {
      const held = findReachable([entry.module], ({ target }) => !target.entry);
      for (const { holders } of held) holders.push(entry);
    }
    for (const { imports } of modules.filter((one) => one.holders.length < 2 || !one.resource)) {
      const lastLinked = imports.findLastIndex((one) => isStatic(one) && one.target.entry);
      for (const [index, { kind, target }] of imports.entries()) {
        // What a file holds runs after all that it imports, so an effect that comes first needs its own.
        const acts = kind === 'effect' && target.facts && (target.effect ?? target.facts.action);
        const runsFirst = split && acts && index < lastLinked;
        if (target.holders.length > 1 || runsFirst) promote(target);
      }
    }
  }
  return entries;
}

/** The entries that hold a module which another holds too. Globs of one folder share what stands in for its files. */
export function findSharers(modules: SourceModule[]): Set<Entry> {
  const groups = modules.flatMap(({ holders, importedBy }) => [
    holders,
    importedBy.flatMap(({ kind, importer }) => (kind === 'glob' ? importer.holders : [])),
  ]);
  return new Set(groups.filter((group) => new Set(group).size > 1).flat());
}

/** Names the added entries after their sources, and gives them in order. `reserved` holds the names in use. */
export function nameEntries(entries: Entry[], reserved: string[]): Entry[] {
  const roots = entries.flatMap(({ isRoot, module }) => (isRoot ? module.file : []));
  let folder = path.dirname(roots[0] ?? '');
  while (roots.some((file) => relativePath(folder, file).startsWith('../'))) {
    folder = path.dirname(folder);
  }
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  const added = entries.filter(({ isRoot }) => !isRoot);

  for (const entry of added.sort((a, b) => compareTexts(a.module.resource!, b.module.resource!))) {
    const { file, type } = entry.module;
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
    entry.name = keepsSuffix ? name.replace(/\.(?=\w+$)/, '-') : bare;
    while (taken.has(entry.name.toLowerCase())) entry.name += '_';
    taken.add(entry.name.toLowerCase());
  }
  return added;
}
