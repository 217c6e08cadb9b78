import {
  isThreadOrCacheLoader,
  isVueLoader,
  isVuePitcher,
  ownName,
} from '../../bundler/config/loaders';
import { type Context, inWorker } from '../../bundler/request/context';
import { parseQuery } from '../../sfc/query';

export const NO_CUSTOM_BLOCK = 'export default undefined';

/**
 * vue-loader 17.4 drops a custom block that no other loader takes, but counts ours as one.
 * https://github.com/vuejs/vue-loader/blob/main/src/pitcher.ts
 */
export const isCustomBlockWithoutRule = (context: Context): boolean =>
  parseQuery(context.resourceQuery).block === 'custom' &&
  !inWorker(context) &&
  context.loaders.every(({ path }) =>
    [isVueLoader, isVuePitcher, isThreadOrCacheLoader, ownName].some((is) => is(path)),
  );
