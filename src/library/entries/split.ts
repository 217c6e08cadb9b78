import path from 'node:path';
import { findManifest } from '../../files/packages';
import { inNodeModules, relativePath } from '../../files/paths';
import { compareTexts } from '../../utils/collections';
import type { Entry, ModuleGraph, SourceModule } from './modules';
import { findReachable, isComponent, isForward, isStatic } from './modules';

/**
 * Chooses the modules that get an output file: the config's entries, and any module that two files
 * would both hold. With `split`, also each module that an entry exports or that is loaded lazily.
 * `nameEntries` names them.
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
    // An entry with no exports exists for its side effect or its CSS. Record that, to warn if
    // `sideEffects` in package.json lets a consumer drop it.
    const { syntax, effect = root.source?.at(0) } = root;
    if (syntax?.exports.size === 0 && syntax.stars.length === 0) {
      root.entry!.droppableEffect = effect;
    }
  }

  if (split) {
    const exported = [...findReachable(roots.keys(), isForward)];
    for (const module of exported.filter(({ isOwn }) => isOwn)) {
      promote(module);
      // A wrapper such as `withInstall(Button)` shares a file with its only component. Several
      // components get a file each.
      const components = new Set(module.imports.map(({ target }) => target).filter(isComponent));
      if (!isComponent(module) && components.size > 1) components.forEach(promote);
    }
    for (const edge of modules.flatMap(({ imports }) => imports)) {
      if (!isStatic(edge)) promote(edge.target);
    }
  }

  for (let count = 0; count < entries.length;) {
    count = entries.length;
    for (const module of modules) module.holders = [];
    for (const entry of entries) {
      const held = findReachable([entry.module], ({ target }) => !target.entry);
      for (const { holders } of held) holders.push(entry);
    }
    for (const { imports } of modules.filter(
      (importer) => importer.holders.length < 2 || !importer.resource,
    )) {
      const lastLinked = imports.findLastIndex((edge) => isStatic(edge) && edge.target.entry);
      for (const [index, { kind, target }] of imports.entries()) {
        // A file's own code runs after all of its imports. So a module with an effect that is
        // imported before another file needs a file too.
        const actsOnLoad =
          kind === 'effect' && target.syntax && (target.effect ?? target.syntax.firstCode);
        const runsFirst = split && actsOnLoad && index < lastLinked;
        if (target.holders.length > 1 || runsFirst) promote(target);
      }
    }
  }
  return entries;
}

/**
 * Finds the entries that hold a module in common. Two globs of one folder count, as they share the
 * bundler's context module.
 */
export function findSharers(modules: SourceModule[]): Set<Entry> {
  const groups = modules.flatMap(({ holders, importedBy }) => [
    holders,
    importedBy.flatMap(({ kind, importer }) => (kind === 'glob' ? importer.holders : [])),
  ]);
  return new Set(groups.filter((group) => new Set(group).size > 1).flat());
}

/**
 * Names each added entry after its source file, and returns them in a stable order. `reserved`
 * holds the names that are in use.
 */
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
      // Put a dependency's file under `_external/`, as npm does not publish a folder named
      // node_modules.
      const { directory = '/', name: owner = 'package' } = findManifest(path.dirname(file)) ?? {};
      name = `_external/${owner}/${relativePath(directory, file)}`;
    }
    // Replace the characters that are special in a URL, which a virtual module's name may have.
    name = name.replaceAll(/[%?#:*\0]/g, '_');
    const bare = name.replace(/\.\w+$/, '');
    const keepsSuffix = type === 'data' || taken.has(bare.toLowerCase());
    entry.name = keepsSuffix ? name.replace(/\.(?=\w+$)/, '-') : bare;
    while (taken.has(entry.name.toLowerCase())) entry.name += '_';
    taken.add(entry.name.toLowerCase());
  }
  return added;
}
