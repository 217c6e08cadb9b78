import { type Finding, locate } from '../../diagnostics/finding';
import type { Place } from '../../text/source-file';
import { groupBy } from '../../utils/collections';
import { findReachable, isComponent, locateImport, type ModuleGraph } from '../entries/modules';

const CALL = {
  message: 'every consumer gets this component, as a bundler must keep this call',
  fix: 'Put /*#__PURE__*/ before the call.',
};
const NAMESPACE = {
  message: 'every consumer gets all these components, as this namespace is used as a whole',
  fix: 'Import or export the components by name, or set `library: { split: true }`.',
};
const LAZY = {
  message: "this lazy import makes webpack's output keep all of Vue for every consumer",
  fix: 'Set `library: { split: true }`.',
};

/** Warnings for the lines that keep a consumer from dropping the components that it does not use. */
export function findTreeShakingBlockers({ modules }: ModuleGraph, isWebpack: boolean): Finding[] {
  const components = groupBy(modules.filter(isComponent), ({ holders }) => holders[0]);
  const findings: Finding[] = [];
  const warn = (text: typeof CALL, place?: Place) =>
    place && findings.push({ severity: 'warning', at: locate(place), ...text });

  for (const module of modules.filter(({ isOwn }) => isOwn)) {
    const sharesFile = (components.get(module.holders[0])?.length ?? 0) > 1;
    const imported = module.imports.filter(({ target }) => isComponent(target));
    const calls = (module.syntax?.calls ?? []).filter(({ request }) =>
      imported.some((edge) => edge.request === request),
    );
    const isWrapper = module.entry && imported.length === 1;
    if (calls.length > 1 || (sharesFile && !isWrapper)) {
      calls.forEach((call) => warn(CALL, call.place));
    }

    const inlined = sharesFile ? module.imports.filter(({ target }) => !target.entry) : [];
    for (const { kind, names, target, request } of inlined) {
      const keepsVue = kind === 'dynamic' && isWebpack && isComponent(module);
      if (keepsVue) warn(LAZY, locateImport(module, request, 'lazy'));
      const whole = names.includes('*') ? [...findReachable([target])] : [];
      if (whole.filter(isComponent).length > 1) {
        warn(NAMESPACE, locateImport(module, request, 'namespace'));
      }
    }
  }
  return findings;
}
