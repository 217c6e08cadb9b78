import path from 'node:path';
import type { Finding } from '../diagnostics/finding';
import { findManifest } from '../files/packages';
import { inNodeModules, relativePath } from '../files/paths';
import type { Place } from '../files/source-file';
import { groupBy } from '../files/text';
import type { Format } from './format';
import type { Import, ModuleFacts } from './imports';

/** A module of a library's source or of a dependency that it bundles. */
export interface SourceModule extends Omit<ModuleFacts, 'imports'> {
  file: string;
  /** Only those of modules that are bundled, and are scripts. */
  imports: (Import & { target: SourceModule })[];
}

export const isComponent = ({ file }: SourceModule): boolean => file.endsWith('.vue');

/** The modules that a module's exports come from, through any number of barrels, with the barrel's own import of each. */
export function forwardedBy(barrel: SourceModule): Map<SourceModule, SourceModule> {
  const found = new Map([[barrel, barrel]]);
  for (const [module, first] of found) {
    for (const { kind, target } of module.imports) {
      if (kind === 'forward' && !found.has(target)) {
        found.set(target, module === barrel ? target : first);
      }
    }
  }
  found.delete(barrel);
  return found;
}

/**
 * The modules that get an output file of their own. `roots` are the user's entries.
 * With `split`, so does all that they export or load lazily. So does any module that two would hold.
 */
export function chooseEntries(
  roots: SourceModule[],
  split: boolean,
  format: Format,
): Set<SourceModule> {
  const entries = new Set(roots);
  const all = [...reachableFrom(roots)];
  // An ES module cannot be loaded by `require`, so what is required stays with the code that requires it.
  const required = new Set(
    format === 'es'
      ? all.flatMap(({ imports }) =>
          imports.filter(({ kind }) => kind === 'require').map(({ target }) => target),
        )
      : [],
  );
  const promote = (module: SourceModule) => !required.has(module) && entries.add(module);

  if (split) {
    const isOwn = ({ file }: SourceModule) =>
      !inNodeModules(file) || roots.some((root) => inNodeModules(root.file));
    const exported = [...roots, ...roots.flatMap((root) => [...forwardedBy(root).keys()])].filter(
      isOwn,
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
    const owners = findOwners(entries);
    for (const module of all.filter((one) => owners.get(one) !== SHARED || required.has(one))) {
      for (const { target } of module.imports) if (owners.get(target) === SHARED) promote(target);
    }
  }
  return entries;
}

const SHARED = Symbol('shared');

/** For each module, the one entry whose output would hold it. */
export function findOwners(
  entries: Set<SourceModule>,
): Map<SourceModule, SourceModule | typeof SHARED> {
  const owners = new Map<SourceModule, SourceModule | typeof SHARED>(
    [...entries].map((entry) => [entry, entry]),
  );
  const pending = [...entries];
  for (const module of pending) {
    const owner = owners.get(module)!;
    for (const { target } of module.imports) {
      const before = owners.get(target);
      if (entries.has(target) || before === owner || before === SHARED) continue;
      owners.set(target, before ? SHARED : owner);
      pending.push(target);
    }
  }
  return owners;
}

export function reachableFrom(starts: SourceModule[]): Set<SourceModule> {
  const found = new Set(starts);
  for (const { imports } of found) for (const { target } of imports) found.add(target);
  return found;
}

/** Names an entry after its source. `taken` holds the names in use, in lower case, and gets this one. */
export function nameEntry(file: string, sourceRoot: string, taken: Set<string>): string {
  let name = relativePath(sourceRoot, file);
  if (name.startsWith('../') || inNodeModules(`/${name}`) || path.isAbsolute(name)) {
    // npm leaves a folder named node_modules out of a package.
    const { directory = '/', name: owner = 'package' } = findManifest(path.dirname(file)) ?? {};
    name = `_external/${owner}/${relativePath(directory, file)}`;
  }
  const bare = name.replace(/\.\w+$/, '');
  let free = taken.has(bare.toLowerCase()) ? name.replace(/\.(?=\w+$)/, '-') : bare;
  while (taken.has(free.toLowerCase())) free += '_';
  taken.add(free.toLowerCase());
  return free;
}

/** Warnings for the lines that keep a consumer from dropping the components that it does not use. */
export function findPins(entries: Set<SourceModule>, pinsLazyImports: boolean): Finding[] {
  const owners = findOwners(entries);
  const counts = groupBy(
    [...owners].filter(([module]) => isComponent(module)),
    ([, owner]) => owner,
  );
  const warn = (place: Place, message: string, fix: string): Finding => ({
    severity: 'warning',
    place,
    message,
    fix,
  });

  return [...owners].flatMap(([module, owner]) => {
    if (inNodeModules(module.file)) return [];
    const sharesFile = (counts.get(owner)?.length ?? 0) > 1;
    const targetOf = (request: string) =>
      module.imports.find((one) => one.request === request)?.target;
    const calls = module.pins.filter(
      ({ kind, request }) =>
        kind === 'call' && targetOf(request) && isComponent(targetOf(request)!),
    );
    const isWrapper =
      entries.has(module) &&
      calls.length === 1 &&
      new Set(module.imports.map(({ target }) => target).filter(isComponent)).size === 1;
    const namespaces = module.pins.filter(({ kind, request }) => {
      const target = kind === 'namespace' && sharesFile && targetOf(request);
      return (
        target &&
        !entries.has(target) &&
        [...reachableFrom([target])].filter(isComponent).length > 1
      );
    });
    const isLazy = ({ kind, target }: SourceModule['imports'][number]) =>
      kind === 'dynamic' && !entries.has(target);
    const lazy =
      pinsLazyImports && sharesFile && isComponent(module) ? module.imports.filter(isLazy) : [];
    return [
      ...(isWrapper || !(sharesFile || calls.length > 1) ? [] : calls).map(({ place }) =>
        warn(
          place,
          'every consumer gets this component, as a bundler must keep this call',
          'Put /*#__PURE__*/ before the call.',
        ),
      ),
      ...namespaces.map(({ place }) =>
        warn(
          place,
          'every consumer gets all these components, as this namespace is used as a whole',
          'Import the components by name, or set `library: { split: true }`.',
        ),
      ),
      ...lazy.map(({ place }) =>
        warn(
          place,
          "this lazy import makes webpack's output keep all of Vue for every consumer",
          'Set `library: { split: true }`.',
        ),
      ),
    ];
  });
}
