import type { Compiler } from 'webpack';
import { readBundle } from '../../bundler/output/bundle';
import { createLoadOrder } from '../../css/cascade';
import { SHEETS } from '../../css/model';
import { warning } from '../../diagnostics/finding';
import { buildOrders } from '../../layering/build-order';
import { checkLayers } from '../../layering/check';
import { describeForcedOrder, LAYER_PLACES } from '../../layering/check/forced-order';
import { Layers } from '../../layering/layers';
import type { LayeringOptions } from '../../layering/options';
import { checkLayerPath } from '../../layering/paths';
import type { ResolvedOptions } from '../../options';
import type { PluginJob } from '../diagnostics';
import { addFinding, NAME } from '../hooks';
import { applyGlobalOrder } from './global-order';
import { applyInspect } from './inspect';
import { applyLayerLog, findStylesheets } from './log';
import { applyLayerOrder } from './order';

export function applyLayering(
  job: PluginJob,
  options: LayeringOptions,
  { library }: ResolvedOptions,
): void {
  const { compiler } = job;
  applyCheck(job, options);
  if (options.inspect) applyInspect(job, options);
  if (options.layers) {
    applyLayerOrder(compiler, options);
    applyLayerPaths(compiler, options);
    applyLayerLog(compiler, options);
  } else if (options.injectOrderAs !== 'none') {
    applyGlobalOrder(compiler, !!library);
  }
}

function applyCheck(
  { compiler: { context }, addCheck }: PluginJob,
  options: LayeringOptions,
): void {
  const { check: severity = 'warning' } = options;
  if (severity === 'off') return;
  const config = { options, context, layers: new Layers(options, context) };
  addCheck((read, compilation) => {
    const sheets = read(SHEETS);
    const loadsAfter = createLoadOrder(() => readBundle(compilation, sheets).sheets.keys());
    return checkLayers(sheets, config, loadsAfter, severity);
  });
  addCheck((read, compilation) =>
    (buildOrders.get(compilation)?.listForced() ?? []).map((forced) =>
      describeForcedOrder(forced, read(LAYER_PLACES), severity),
    ),
  );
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
        if (text) addFinding(compilation, warning(text));
      }
    });
  });
}
