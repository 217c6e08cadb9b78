import type { Compiler } from 'webpack';
import { userError, warning } from '../../diagnostics/finding';
import type { LayeringOptions } from '../../layering/options';
import { checkLayerPath } from '../../layering/paths';
import type { PluginJob } from '../diagnostics';
import { addFinding, NAME } from '../hooks';
import { applyGlobalOrder } from './global-order';
import { applyInspect } from './inspect';
import { applyLayerLog, findStylesheets } from './log';
import { applyLayerOrder } from './order';

export function applyLayering(job: PluginJob, options: LayeringOptions): void {
  const { compiler } = job;
  if (options.layers && options.exclude) {
    throw userError(
      '`layering.exclude` is for the one layer `global`, and does nothing beside `layering.layers`.\n\n' +
        'Move its globs to the `exclude` of an entry in `layers`.',
    );
  }
  if (options.inspect) applyInspect(job, options);
  if (options.layers) {
    applyLayerOrder(compiler, options);
    applyLayerPaths(compiler, options);
    applyLayerLog(compiler, options);
  } else if (options.injectOrderAs !== 'none') {
    applyGlobalOrder(compiler, job.product.isApp);
  }
}

/**
 * The configs whose paths a compiler is about to check. A client and a server compiler share a
 * config, and only the first warns.
 */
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
