import type { Context } from '../bundler/context';
import { isThreadOrCacheLoader, isVueLoader, isVuePitcher, ownName } from '../bundler/loaders';
import { parseQuery } from '../sfc/query';
import { proxyStyleBlock } from './pipeline/native/proxy';

/** Stands before Vue's pitcher, and answers for the blocks that it would get wrong. */
export async function pitch(this: Context): Promise<string | undefined> {
  if (parseQuery(this.resourceQuery).block === 'style') return proxyStyleBlock(this);
  // dist/pitcher.js of vue-loader 17.4 drops a custom block that no other loader takes, but counts ours as one.
  const hasNoRule = this.loaders.every(({ path }) =>
    [isVueLoader, isVuePitcher, isThreadOrCacheLoader, ownName].some((is) => is(path)),
  );
  return hasNoRule ? 'export default undefined' : undefined;
}
