import type { Context } from '../bundler/request/context';
import { parseQuery } from '../sfc/query';
import { isCustomBlockWithoutRule, NO_CUSTOM_BLOCK } from '../workarounds/vue-loader-custom-blocks';
import { proxyStyleBlock } from './pipeline/native/proxy';

/** Stands before Vue's pitcher, and answers for the blocks that it would get wrong. */
export async function pitch(this: Context): Promise<string | undefined> {
  if (parseQuery(this.resourceQuery).block === 'style') return proxyStyleBlock(this);
  return isCustomBlockWithoutRule(this) ? NO_CUSTOM_BLOCK : undefined;
}
