import { remember } from '../../utils/collections';
import {
  type Entry,
  findReachable,
  hasComponent,
  type Import,
  isForward,
  isStatic,
  type SourceModule,
  traceExport,
} from './modules';

/** Fills in `imports`, `bareImports` and `barrels` of each entry. */
export function linkEntries(entries: Entry[], modules: SourceModule[]): void {
  for (const { imports, holders } of modules) {
    for (const { kind, target, names, mayReadAll } of imports.filter(isStatic)) {
      const linked = target.entry;
      if (!linked) continue;
      const providers = names.map((name) => traceExport(target, name).at(-1)![0].entry ?? linked);
      const read = mayReadAll || names.length === 0 ? [linked] : providers;
      for (const holder of holders.filter((other) => other !== linked)) {
        holder.imports.set(linked, new Set([...(holder.imports.get(linked) ?? []), ...read]));
        if (kind === 'effect') holder.bareImports.add(linked);
      }
    }
  }
  for (const barrel of entries) {
    const follows = (edge: Import) => isForward(edge) && edge.target !== barrel.module;
    for (const { target: first } of barrel.module.imports.filter(follows)) {
      for (const { entry } of findReachable([first], follows)) {
        // A module inherits the CSS of a file that re-exports it only if that file is a config
        // entry or the module has a component. Otherwise a shared helper would bring the CSS of all
        // its re-exporters.
        const inherits = entry && (barrel.isRoot || hasComponent(entry.module));
        if (inherits) remember(entry.barrels, barrel, () => first.entry ?? entry);
      }
    }
  }
}

/**
 * Whether the static imports of `starts` lead back to the entry. By default, `starts` is what the
 * entry imports.
 */
export const isInCycle = (
  { module }: Entry,
  starts: SourceModule[] = module.imports.filter(isStatic).map(({ target }) => target),
): boolean => findReachable(starts, isStatic).has(module);
