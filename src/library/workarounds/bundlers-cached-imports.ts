// An edit to one file can give a module an output file of its own. Its unchanged importers must then
// import that file, but these caches keep their old targets, and the module would be copied.
// We turn off webpack's `unsafeCache`, and Rspack's incremental builds and persistent cache.
// https://github.com/web-infra-dev/rspack/blob/main/packages/rspack/src/config/normalization.ts
// Guarded by: test/plugins/library/split.test.ts, test/acceptance/old-hosts.test.ts

import type { Compiler } from 'webpack';
import { getRspack } from '../../bundler/hosts';

export function resolveImportsAnew(compiler: Compiler): void {
  const { options } = compiler;
  const rspack = getRspack(compiler);
  if (!rspack) {
    options.module.unsafeCache ??= false;
    return;
  }
  // Rspack 1 has both settings under `experiments`.
  const settings = parseInt(rspack.rspackVersion) < 2 ? options.experiments : options;
  Object.assign(settings, { incremental: false });
  if (typeof (settings as { cache?: unknown }).cache === 'object') options.cache = false;
}
