// In webpack 5.114, a script with an empty runtime has two texts. `source()` gives the line prefix of
// that runtime, and the stream that source maps and minifiers read does not. We find our edits in the
// first text, so in the second they would land nine characters off. We give such a script one text.
// https://github.com/webpack/webpack-sources/blob/main/lib/PrefixSource.js
// Guarded by: test/plugins/library/shapes.test.ts

import type { Compilation } from 'webpack';
import type { Script } from '../context';

/** The runtime's line prefix, with the divider that ends the runtime straight after it. */
const EMPTY_RUNTIME = /^\/\*{6}\/ \t?\/\*{6}/m;

export function settleScriptTexts(compilation: Compilation, scripts: Script[]): void {
  const { RawSource, SourceMapSource } = compilation.compiler.webpack.sources;
  for (const { name, code } of scripts.filter(({ code }) => EMPTY_RUNTIME.test(code))) {
    const map = compilation.getAsset(name)!.source.map();
    compilation.updateAsset(name, map ? new SourceMapSource(code, name, map) : new RawSource(code));
  }
}
