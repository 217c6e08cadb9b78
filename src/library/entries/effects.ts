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

/**
 * Whether an import is a `require` inside the library. What a CommonJS index requires is public,
 * and does not count.
 */
const isInnerRequire = ({ kind, importer }: Import) =>
  kind === 'require' && !(importer.entry?.isRoot && importer.type === 'commonjs');

/**
 * Under `"sideEffects": ["*.css"]`, a consumer's bundler runs a file only if something reads an
 * export that the file defines. For each entry that acts on load, this sets `mustRun`,
 * `wrappedExports` or `droppableEffect`.
 */
export function planEffects(entries: Entry[], modules: SourceModule[]): void {
  const reads = modules.flatMap(({ imports }) => imports.filter(isStatic));
  const isRead = new Set(reads.flatMap(({ kind, target }) => (kind === 'effect' ? [] : target)));
  // `import './a.js'` asks for all code in a.js to run, also that in its declarations and in what
  // it re-exports.
  const bare = reads.flatMap(({ kind, target }) => (kind === 'effect' ? target : []));
  const runsToo = (edge: Import) => isForward(edge) && !hasComponent(edge.target);
  for (const module of findReachable(bare, runsToo)) module.effect ??= module.syntax?.firstCode;
  // Find the output files that hold or wrap a component. They get no `mustRun`, as they need to run
  // only for consumers who use that component.
  const componentEntries = new Set(
    [...isRead].filter(
      (imported) => imported.entry && [...findReachable([imported], isForward)].some(hasComponent),
    ),
  );
  const findEffect = (module: SourceModule) =>
    [
      ...findReachable([module], (edge) => isStatic(edge) && !componentEntries.has(edge.target)),
    ].find(({ effect }) => effect)?.effect;

  for (const entry of entries) {
    const { module, isRoot } = entry;
    // An ES module that is only ever required must not run before that `require`, so we treat it as
    // CommonJS.
    if (!isRoot && module.type === 'esm' && module.importedBy.every(isInnerRequire)) {
      Object.assign(module, { type: 'commonjs', stars: new Map() });
    }
    const effect = findEffect(module);
    // An ES dependency that is imported only as `import 'pkg'` must run too. CommonJS needs no
    // help, as it runs when it is required.
    const runs = !!effect || (!module.isOwn && module.type === 'esm' && !isRead.has(module));
    entry.mustRun = runs && !componentEntries.has(module);
    const forwards = [...findReachable([module], isForward)]
      .slice(1)
      .some((forwarded) => forwarded.entry);
    if (!effect || !forwards || (entry.mustRun && !isRoot)) continue;

    const wrappedExports = module.exports.flatMap((name) => {
      const trail = traceExport(module, name).filter(([passed]) => passed !== module);
      const provider = trail.at(-1);
      if (!provider || provider[1] === '*' || !componentEntries.has(provider[0])) return [];
      // If another wrapper with an effect lies on the way to the component, import the component
      // from that wrapper, so that it runs too.
      return [
        [name, trail.find(([passed]) => passed.entry && findEffect(passed)) ?? provider] as const,
      ];
    });
    // A wrapper in an import cycle gets no `wrappedExports`: it would copy the component to a
    // variable before the component is defined.
    const sources = wrappedExports.map(([, [source]]) => source);
    if (isRoot || wrappedExports.length === 0 || isInCycle(entry, sources)) {
      entry.droppableEffect = effect;
    } else entry.wrappedExports = new Map(wrappedExports);
  }
}
