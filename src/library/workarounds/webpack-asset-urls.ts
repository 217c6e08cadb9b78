// In ES output, webpack 5.114 writes one `new URL("./a.png", import.meta.url)` for an asset that
// several entries hold, although they may lie in different folders. We make each such address start
// from the script that it is in. An address that is right is left as it is.
// https://github.com/webpack/webpack/blob/main/lib/asset/AssetGenerator.js
// Guarded by: test/plugins/library/split.test.ts

import path from 'node:path';
import type { Compilation } from 'webpack';
import type { Edit } from '../../text/edits';

/** Matches the `./` or `../` that starts an asset's address, and captures the asset's name after it. */
const ASSET_URL =
  /(?<=new URL\((?:\/\*[^*]*\*\/\s*)?["'`])(?:\.\.?\/)+(?=([^"'`]+)["'`],\s*import\.meta\.url)/g;

export function repairAssetUrls(compilation: Compilation, script: string, code: string): Edit[] {
  if (compilation.outputOptions.publicPath !== 'auto' || script.startsWith('../')) return [];
  const toRoot = `${path.posix.relative(path.posix.dirname(`/${script}`), '/') || '.'}/`;
  return [...code.matchAll(ASSET_URL)]
    .filter(([start, name]) => start !== toRoot && compilation.getAsset(name!)?.info.sourceFilename)
    .map(({ 0: start, index }) => ({ start: index, end: index + start.length, text: toRoot }));
}
