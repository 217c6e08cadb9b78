import type { Compiler } from 'webpack';
import { editAsset, stylesheetsOf } from '../../bundler/chunks';
import { findExtractPlugin, rspackOf } from '../../bundler/hosts';
import { restoreFragments } from '../../css/fragments';
import type { PluginJob } from '../diagnostics';
import { NAME, onAssets } from '../hooks';

/** Makes the CSS files of native CSS work as the extraction plugin's do. */
export function applyNativeOutput(job: PluginJob): void {
  const { compiler } = job;
  onAssets(
    compiler,
    compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL - 2000,
    (compilation) => {
      for (const { name, css } of stylesheetsOf(compilation)) {
        const edits = restoreFragments(css);
        if (edits.length > 0) editAsset(compilation, name, edits);
      }
    },
  );
  if (rspackOf(compiler)) keepCssNamesWhileHot(compiler);
  warnOfExtractionGroups(job);
}

/** Rspack 2.3 reloads a CSS file under the name that the page knows, so a hash must not change it. */
function keepCssNamesWhileHot(compiler: Compiler): void {
  compiler.hooks.watchRun.tap(NAME, () => {
    // The dev server applies this plugin late, and Rspack reads its options on the first build.
    const { __internal__builtinPlugins: plugins = [] } = compiler as {
      __internal__builtinPlugins?: { name: string }[];
    };
    if (!plugins.some(({ name }) => name === 'HotModuleReplacementPlugin')) return;
    const { output } = compiler.options;
    for (const [key, id] of [
      ['cssFilename', '[name]'],
      ['cssChunkFilename', '[id]'],
    ] as const) {
      const template = output[key];
      if (typeof template !== 'string') continue;
      output[key] = template.replace(/\[(?:content|chunk|full)?hash(?::\w+)*\]/g, id);
    }
  });
}

function warnOfExtractionGroups({ compiler, warn }: PluginJob): void {
  const { splitChunks } = compiler.options.optimization;
  if (!splitChunks || findExtractPlugin(compiler)) return;
  for (const [name, group] of Object.entries(splitChunks.cacheGroups ?? {})) {
    if ((Object(group) as { type?: unknown }).type !== 'css/mini-extract') continue;
    warn(
      `The cache group \`${name}\` takes nothing: only the extraction plugin makes modules of \`type: 'css/mini-extract'\`.\n\n` +
        'For native CSS, write `type: /^css/`.',
    );
  }
}
