import type { Compiler } from 'webpack';
import { SHEETS } from '../../css/model';
import { warning } from '../../diagnostics/finding';
import { compareTexts } from '../../files/text';
import { describeOverrides, describeUnlisted } from '../../layering/findings';
import type { LayeringOptions } from '../../layering/options';
import { isPackage, OverrideFinder } from '../../layering/overrides';
import { checkLayerPath } from '../../layering/paths';
import { toSheetFact } from '../../layering/rules';
import type { ResolvedOptions } from '../../options';
import type { Check, PluginJob } from '../diagnostics';
import { addDiagnostic, NAME } from '../hooks';
import { applyGlobalOrder } from './global-order';
import { applyInspect } from './inspect';
import { applyLayerLog, findStylesheets } from './log';
import { applyLayerOrder } from './order';

export function applyLayering(
  job: PluginJob,
  options: LayeringOptions,
  { library }: ResolvedOptions,
): void {
  const { compiler, addCheck } = job;
  if (options.inspect) applyInspect(job, options);
  if (!options.layers) {
    if (options.injectOrderAs !== 'none') applyGlobalOrder(compiler, !!library);
    return;
  }
  addCheck(createCheck(options));
  applyLayerOrder(compiler, options);
  applyLayerPaths(compiler, options);
  applyLayerLog(compiler, options);
}

/** Finds the rules that win only because of their layer, and what `layers` leaves out. */
function createCheck(options: LayeringOptions): Check {
  const { check: severity = 'warning', layers = [] } = options;
  if (severity === 'off') return () => [];
  const finder = new OverrideFinder(
    layers.map(({ name }) => name),
    false,
  );
  return (read) => {
    const sheets = read(SHEETS)
      .map(toSheetFact)
      .sort((a, b) => compareTexts(a.file, b.file));
    const isAppLayered = sheets.some(({ base, file }) => base && !isPackage(file));
    return [
      ...describeOverrides(finder.find(sheets), severity),
      ...(isAppLayered ? describeUnlisted(sheets, options, severity) : []),
    ];
  };
}

/** The configs whose check is still to come. Of a client and a server compiler, the first makes it. */
const pending = new Set<string>();

/** Warns, in the first build, of each layer whose `path` matches no file. */
function applyLayerPaths(compiler: Compiler, { layers = [] }: LayeringOptions): void {
  const key = JSON.stringify([compiler.context, layers]);
  if (pending.has(key)) return;
  pending.add(key);
  let checked = false;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    if (checked) return;
    checked = true;
    compilation.hooks.finishModules.tap(NAME, () => {
      pending.delete(key);
      const built = () => findStylesheets(compilation.modules).map(({ file }) => file);
      for (const layer of layers) {
        const text = checkLayerPath(layer, compiler.context, built);
        if (text) addDiagnostic(compilation, warning(text));
      }
    });
  });
}
