// In a hot update, Rspack 2.3 reloads a native CSS file under the name that the page knows, so a
// hash in that name would load the old file. This drops the hash while hot updates are on. The dev
// server applies its plugin for them directly, so only a private list of the compiler shows it.
// https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_css/src/runtime/css_loading_with_hmr.ejs
// Guarded by: test/differential/moving.test.ts

import type { Compiler } from 'webpack';

export function keepCssNamesWhileHot(compiler: Compiler): void {
  compiler.hooks.watchRun.tap('vue-style-kit', () => {
    // Check in `watchRun`: the dev server has added the HMR plugin by then, and Rspack has not yet
    // read `output`.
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
