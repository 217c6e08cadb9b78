// Both bundlers make a match resource absolute before they look for its `#fragment`, so a `#` in
// the project's path must be escaped. webpack documents its escape, `\0#`. Rspack 2.3 takes only
// its internal one, a zero-width space.
// https://github.com/web-infra-dev/rspack/blob/main/packages/rspack/src/loader-runner/index.ts
// Guarded by: test/differential/native.test.ts

import { isRspackLoader } from '../bundler/hosts';
import type { Context } from '../bundler/request/context';
import { requestFor } from '../files/paths';

/** A file as the part of a request before `!=!`. */
export function toMatchResource(context: Context, file: string): string {
  if (!file.includes('#')) return requestFor(context.context, file);
  return file.replaceAll('#', isRspackLoader(context) ? '\u200b#' : '\0#');
}
