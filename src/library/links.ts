import { remember } from '../utils/collections';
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

/** Notes on each entry which others it imports, and which ones re-export it. */
export function linkEntries(entries: Entry[], modules: SourceModule[]): void {
  for (const { imports, holders } of modules) {
    for (const { kind, target, names, isWhole } of imports.filter(isStatic)) {
      const linked = target.entry;
      if (!linked) continue;
      const providers = names.map((name) => traceExport(target, name).at(-1)![0].entry ?? linked);
      const read = isWhole || names.length === 0 ? [linked] : providers;
      for (const holder of holders.filter((one) => one !== linked)) {
        holder.imports.set(linked, new Set([...(holder.imports.get(linked) ?? []), ...read]));
        if (kind === 'effect') holder.bareImports.add(linked);
      }
    }
  }
  for (const barrel of entries) {
    const follows = (one: Import) => isForward(one) && one.target !== barrel.module;
    for (const { target: first } of barrel.module.imports.filter(follows)) {
      for (const { entry } of findReachable([first], follows)) {
        // A helper that many wrappers re-export must not bring the CSS of them all.
        const inherits = entry && (barrel.isRoot || hasComponent(entry.module));
        if (inherits) remember(entry.barrels, barrel, () => first.entry ?? entry);
      }
    }
  }
}

/** Whether the imports of some modules, by default an entry's own, lead to that entry as it loads. */
export const isInCycle = (
  { module }: Entry,
  starts: SourceModule[] = module.imports.filter(isStatic).map(({ target }) => target),
): boolean => findReachable(starts, isStatic).has(module);
