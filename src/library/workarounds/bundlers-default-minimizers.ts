// The default minimizers of Rspack and of older webpack strip /*#__PURE__*/, and take no options.
// We replace them with copies that keep it. The default of webpack 5.114 keeps it already.
// https://github.com/webpack/webpack/blob/main/lib/config/defaults.js
// Guarded by: test/plugins/library/tree-shaking.test.ts

import type { Compiler, WebpackPluginInstance } from 'webpack';
import { getRspack } from '../../bundler/hosts';
import { requireFrom, requireThrough } from '../../files/packages';

type Plugin = new (options?: object) => WebpackPluginInstance;

interface RspackMinimizers {
  SwcJsMinimizerRspackPlugin: Plugin;
  LightningCssMinimizerRspackPlugin: Plugin;
}

/** Returns the plugins to use in place of `'...'`, or undefined if the defaults can stay. */
export function createDefaultMinimizers(compiler: Compiler): WebpackPluginInstance[] | undefined {
  const rspack = getRspack(compiler) as RspackMinimizers | undefined;
  if (rspack) {
    // Keep annotations, and turn off SWC's default compression, which inlines annotated calls.
    const format = { comments: 'some', preserveAnnotations: true };
    const minimizerOptions = { compress: { defaults: false }, format };
    return [
      new rspack.SwcJsMinimizerRspackPlugin({ minimizerOptions }),
      new rspack.LightningCssMinimizerRspackPlugin(),
    ];
  }
  const name = 'terser-webpack-plugin';
  const manifest = requireFrom<{ dependencies: object }>(compiler.context, 'webpack/package.json');
  if (!manifest || !(name in manifest.dependencies)) return undefined;
  const Terser = requireThrough<Plugin>(compiler.context, 'webpack', name);
  const terserOptions = { compress: { passes: 2 }, format: { preserve_annotations: true } };
  return Terser && [new Terser({ terserOptions })];
}
