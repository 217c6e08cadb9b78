import { isInCycle } from './links';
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

/** What a CommonJS index requires is public, and so keeps its exports. */
const isInnerRequire = ({ kind, importer }: Import) =>
  kind === 'require' && !(importer.entry?.isRoot && importer.type === 'commonjs');

/**
 * Under `"sideEffects": ["*.css"]`, a consumer's bundler runs a file only if it reads something that
 * the file defines. This notes on each entry that does something on load how to have it run.
 */
export function planEffects(entries: Entry[], modules: SourceModule[]): void {
  const reads = modules.flatMap(({ imports }) => imports.filter(isStatic));
  const isRead = new Set(reads.flatMap(({ kind, target }) => (kind === 'effect' ? [] : target)));
  // A bare import is there for the code in a module's declarations too, and in what it re-exports.
  const bare = reads.flatMap(({ kind, target }) => (kind === 'effect' ? target : []));
  const runsToo = (one: Import) => isForward(one) && !hasComponent(one.target);
  for (const one of findReachable(bare, runsToo)) one.effect ??= one.facts?.action;
  // What a component or its wrapper does on load is only for those who use that component.
  const optional = new Set(
    [...isRead].filter(
      (one) => one.entry && [...findReachable([one], isForward)].some(hasComponent),
    ),
  );
  const findEffect = (module: SourceModule) =>
    [...findReachable([module], (one) => isStatic(one) && !optional.has(one.target))].find(
      ({ effect }) => effect,
    )?.effect;

  for (const entry of entries) {
    const { module, isRoot } = entry;
    // An ES module that is only ever required must wait for that call, as CommonJS does.
    if (!isRoot && module.type === 'esm' && module.importedBy.every(isInnerRequire)) {
      Object.assign(module, { type: 'commonjs', stars: new Map() });
    }
    const effect = findEffect(module);
    // A CommonJS file runs when its importer asks for it.
    const runs = !!effect || (!module.isOwn && module.type === 'esm' && !isRead.has(module));
    entry.isPinned = runs && !optional.has(module);
    const forwards = [...findReachable([module], isForward)].slice(1).some((one) => one.entry);
    if (!effect || !forwards || (entry.isPinned && !isRoot)) continue;

    const rebinds = module.exports.flatMap((name) => {
      const trail = traceExport(module, name).filter(([one]) => one !== module);
      const provider = trail.at(-1);
      if (!provider || provider[1] === '*' || !optional.has(provider[0])) return [];
      // A wrapper on the way to a component runs only if the component is taken from it.
      return [[name, trail.find(([one]) => one.entry && findEffect(one)) ?? provider] as const];
    });
    // In a cycle, the component may not be defined yet when the wrapper runs.
    const sources = rebinds.map(([, [source]]) => source);
    if (isRoot || rebinds.length === 0 || isInCycle(entry, sources)) entry.unkept = effect;
    else entry.rebinds = new Map(rebinds);
  }
}
