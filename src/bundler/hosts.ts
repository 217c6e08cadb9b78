// What differs between webpack and Rspack.

import type { Compiler } from 'webpack';
import { requestFor } from '../files/paths';
import { getCompiler } from '../workarounds/bundlers-loader-context';
import type { Context } from './request/context';

interface Rspack {
  rspackVersion: string;
}

export const getRspack = (compiler: Compiler): Rspack | undefined =>
  'rspackVersion' in compiler.webpack ? (compiler.webpack as unknown as Rspack) : undefined;

/**
 * Whether the current loader runs in Rspack's own process. False in a thread-loader worker, which
 * has no real compiler.
 */
export function isRspackLoader(context: Context): boolean {
  const compiler = getCompiler(context);
  return !!compiler?.webpack && !!getRspack(compiler);
}

/**
 * A request for `file` from the current module. A `#` in the path is escaped for webpack, which
 * would read it as the start of a URL fragment.
 */
export function toRequest(context: Context, file: string): string {
  const request = requestFor(context.context, file);
  return isRspackLoader(context) ? request : request.replaceAll('#', '\0#');
}
