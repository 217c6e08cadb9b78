// Rspack reads modules in Rust, but gives plugins and loaders a file system that caches each file
// for a minute. In watch mode it clears only the files that it watches, so a file that is edited
// while nothing imports it keeps its old text for us. We clear that cache once for each rebuild.
// https://github.com/web-infra-dev/rspack/blob/main/packages/rspack/src/node/NodeEnvironmentPlugin.ts
// Guarded by: test/plugins/rebuilds.test.ts

import type { Compiler } from 'webpack';
import { getRspack } from '../bundler/hosts';

/** The `modifiedFiles` of each rebuild that has had its cache cleared. Each rebuild has a new set. */
const cleared = new WeakSet<object>();

export function clearStaleFiles(compiler: Compiler | undefined): void {
  const root = compiler?.root;
  const rebuild = root?.modifiedFiles;
  if (!rebuild || cleared.has(rebuild) || !getRspack(root)) return;
  cleared.add(rebuild);
  root.inputFileSystem?.purge?.();
}
