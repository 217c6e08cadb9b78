// vue-loader 17.4 drops a custom block, such as `<docs>`, if no other loader takes it. It counts
// our loaders as takers, and the block would then be parsed as JavaScript. This repeats its test
// without them.
// https://github.com/vuejs/vue-loader/blob/main/src/pitcher.ts
// Guarded by: test/loaders/pipeline/custom-blocks.test.ts

import {
  isThreadOrCacheLoader,
  isVueLoader,
  isVuePitcher,
  ownName,
} from '../bundler/config/loaders';
import { type Context, inWorker } from '../bundler/request/context';
import { parseQuery } from '../sfc/query';

export const NO_CUSTOM_BLOCK = 'export default undefined';

export const isCustomBlockWithoutRule = (context: Context): boolean =>
  parseQuery(context.resourceQuery).block === 'custom' &&
  !inWorker(context) &&
  context.loaders.every(({ path }) =>
    [isVueLoader, isVuePitcher, isThreadOrCacheLoader, ownName].some((is) => is(path)),
  );
