// vue-loader 17.4 refuses every style block while `experiments.css` is on, even a block that is for
// css-loader, and has no option against that. So we call its pitcher ourselves, with a made-up
// `_compiler` that has no experiments.
// https://github.com/vuejs/vue-loader/blob/main/src/pitcher.ts
// Guarded by: test/differential/moving.test.ts, test/differential/configs.test.ts

import { isVuePitcher } from '../bundler/config/loaders';
import type { ChainLoader, Context } from '../bundler/request/context';
import { requireOwn } from '../files/packages';
import { identifyPackage, mismatchError } from './support/patch';

/** The module that Vue's pitcher makes of the current block, were `loaders` its whole chain. */
export function askVuePitcher(context: Context, loaders: ChainLoader[]): string | undefined {
  const pitcher = loaders.find(({ path }) => isVuePitcher(path));
  if (!pitcher) return undefined;
  const { pitch } = requireOwn<{ pitch?: (this: Context) => string | undefined }>(pitcher.path);
  const replaced = Object.getOwnPropertyDescriptors({
    loaders,
    query: pitcher.options ?? pitcher.query,
    _compiler: { webpack: context._compiler!.webpack, options: { experiments: {} } },
  });
  const code = pitch?.call(Object.create(context, replaced) as Context);
  // `undefined` is a valid answer (for null-loader). `''` means that the pitcher still refused the
  // block, so this workaround no longer works.
  if (pitch && code !== '') return code;
  const vueLoader = identifyPackage(context.rootContext, pitcher.path);
  throw mismatchError(vueLoader, "the style block's request in the answer of its pitcher");
}
