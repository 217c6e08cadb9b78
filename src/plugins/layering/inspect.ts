import { listLayerNames } from '../../layering/layers';
import type { LayeringOptions } from '../../layering/options';
import type { PluginJob } from '../diagnostics';
import { NAME } from '../hooks';
import { addPageScript } from './scripts';

/** Adds `compareLayers()` to each entry. */
export function applyInspect({ compiler, warn }: PluginJob, options: LayeringOptions): void {
  const names = listLayerNames(options);
  const filled = options.layers?.flatMap(({ name, path }) => (path ? name : [])) ?? names;
  const query = new URLSearchParams([
    ...names.map((name) => ['name', name]),
    ...filled.map((name) => ['filled', name]),
  ]);
  // Wait until the compiler's options have their defaults.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    addPageScript(compiler, 'compare-layers', `?${query.toString()}`);
    if ((compiler.options.mode ?? 'production') !== 'production') return;
    warn(
      '`layering.inspect` is on in a production build, so compareLayers() ships to your users.\n\n' +
        'Leave `inspect` out of the config for production.',
    );
  });
}
