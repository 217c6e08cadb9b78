// The runtime module for `publicPath: 'auto'` throws where there is no script tag to read, so a UMD
// library could not be loaded for server rendering. We wrap that module in a test for a browser.
// https://github.com/webpack/webpack/blob/main/lib/runtime/AutoPublicPathRuntimeModule.js
// Guarded by: test/plugins/library/inject.test.ts

import type { Compiler } from 'webpack';

/** Reads `globalThis.document`, as the wrapped code declares a `var document` of its own. */
const IS_NODE = '!globalThis.document && !globalThis.importScripts';

/** `code` is the module that sets the public path. A fixed path cannot throw, and is left as it is. */
export const skipInNode = ({ webpack }: Compiler, code: string): string =>
  /\bthrow\b/.test(code)
    ? `if (${IS_NODE}) ${webpack.RuntimeGlobals.publicPath} = ""; else {\n${code}\n}`
    : code;
