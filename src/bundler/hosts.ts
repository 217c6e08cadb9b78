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

/** Whether a loader runs in Rspack's own process. A worker of thread-loader has a stand-in for the compiler. */
export function isRspackLoader(context: Context): boolean {
  const compiler = getCompiler(context);
  return !!compiler?.webpack && !!getRspack(compiler);
}

/** A request for a file from the current module. Only webpack takes a `#` in it for a fragment's start. */
export function toRequest(context: Context, file: string): string {
  const request = requestFor(context.context, file);
  return isRspackLoader(context) ? request : request.replaceAll('#', '\0#');
}
