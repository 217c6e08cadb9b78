// Rspack 2.3 gives the request of `importModule` no issuer, so a rule with `issuer: /\.vue$/` would
// miss it. We import a stub in the current file's name, and the stub makes the real request.
// https://github.com/web-infra-dev/rspack/blob/main/packages/rspack/src/loader-runner/index.ts
// Guarded by: test/loaders/cls/literals.test.ts

import { ownLoader } from '../bundler/config/loaders';
import { isRspackLoader, toRequest } from '../bundler/hosts';
import type { Context } from '../bundler/request/context';
import { pack, PARAM } from '../sfc/query';

/** A request for `importModule` that gives the default export of `request`, issued by the current file. */
export function withIssuer(context: Context, request: string): string {
  if (!isRspackLoader(context)) return request;
  const stub = pack(`export { default } from ${JSON.stringify(request)}`);
  const issuer = toRequest(context, context.resourcePath);
  return `!!${ownLoader('stub')}?${stub}!${issuer}?&${PARAM.probe}=issuer`;
}
