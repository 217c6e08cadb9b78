import type { Finding } from '../diagnostics/finding';
import { groupBy } from '../files/collections';
import type { Place } from '../files/source-file';
import { findReachable, isComponent, type SourceModule } from './modules';
import { findHolders } from './split';

const CALL = {
  message: 'every consumer gets this component, as a bundler must keep this call',
  fix: 'Put /*#__PURE__*/ before the call.',
};
const NAMESPACE = {
  message: 'every consumer gets all these components, as this namespace is used as a whole',
  fix: 'Import the components by name, or set `library: { split: true }`.',
};
const LAZY = {
  message: "this lazy import makes webpack's output keep all of Vue for every consumer",
  fix: 'Set `library: { split: true }`.',
};

const warn = (place: Place | undefined, text: typeof CALL): Finding[] =>
  place ? [{ severity: 'warning', place, ...text }] : [];

/** Warnings for the lines that keep a consumer from dropping the components that it does not use. */
export function findTreeShakingBlockers(entries: Set<SourceModule>, isWebpack: boolean): Finding[] {
  const holders = [...findHolders(entries)];
  const components = groupBy(
    holders.filter(([module]) => isComponent(module)),
    ([, [holder]]) => holder,
  );

  return holders.flatMap(([module, [holder]]) => {
    if (!module.isOwn) return [];
    const sharesFile = (components.get(holder)?.length ?? 0) > 1;
    const imported = module.imports.filter(({ target }) => isComponent(target));
    const calls = (module.facts?.calls ?? []).filter(({ request }) =>
      imported.some((one) => one.request === request),
    );
    const isWrapper = entries.has(module) && calls.length === 1 && imported.length === 1;
    const inlined = sharesFile ? module.imports.filter(({ target }) => !entries.has(target)) : [];
    return [
      ...(isWrapper || !(sharesFile || calls.length > 1) ? [] : calls).flatMap(({ place }) =>
        warn(place, CALL),
      ),
      ...inlined.flatMap(({ kind, request, names, target }) => {
        if (kind === 'dynamic') {
          return isWebpack && isComponent(module) ? warn(module.locateImport(request), LAZY) : [];
        }
        return names.includes('*') && [...findReachable([target])].filter(isComponent).length > 1
          ? warn(module.locateImport(request), NAMESPACE)
          : [];
      }),
    ];
  });
}
