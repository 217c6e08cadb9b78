// For an ES entry that shares native CSS, Rspack 2.3 may emit a runtime chunk that is only
// `export { __webpack_require__ }`. Nothing calls that function, but a module that exports an
// undeclared name does not parse. We declare it. Any other script is left as it is.
// https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_esm_library/src/render.rs
// Guarded by: test/plugins/library/split.test.ts

import { type Edit, insertAt } from '../../text/edits';

const LONE_EXPORT = /^export ?\{ ?(__webpack_require__|rspackRequire) ?\};?\s*$/;

export function repairEmptyRuntime(code: string): Edit[] {
  const name = LONE_EXPORT.exec(code.slice(0, 100).trimStart())?.[1];
  return name ? [insertAt(0, `var ${name};`)] : [];
}
