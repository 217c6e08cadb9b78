import path from 'node:path';
import type { Compiler } from 'webpack';
import { PACKAGE_ROOT } from '../../files/paths';
import {
  addsGlobalEntriesToWorkers,
  addToNamedEntries,
} from '../../workarounds/rspack-worker-entries';
import { NAME } from '../hooks';

/** Runs a script of dist/browser with each entry. No loader of the user's sees it. */
export function addPageScript(compiler: Compiler, name: string, query = ''): void {
  const request = `!!${path.join(PACKAGE_ROOT, 'dist', 'browser', `${name}.js`)}${query}`;
  if (addsGlobalEntriesToWorkers(compiler)) addToNamedEntries(compiler, NAME, request);
  else {
    new compiler.webpack.EntryPlugin(compiler.context, request, { name: undefined }).apply(
      compiler,
    );
  }
}
