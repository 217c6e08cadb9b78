import type { Context } from '../bundler/request/context';
import { parseQuery } from '../sfc/query';
import { isCustomBlockWithoutRule, NO_CUSTOM_BLOCK } from '../workarounds/vue-loader-custom-blocks';
import { proxyStyleBlock } from './pipeline/native/proxy';

/**
 * Runs before vue-loader's pitcher, and handles two kinds of block in its place: style blocks in a
 * config with native CSS, and custom blocks that no rule takes.
 */
export async function pitch(this: Context): Promise<string | undefined> {
  if (parseQuery(this.resourceQuery).block === 'style') return proxyStyleBlock(this);
  return isCustomBlockWithoutRule(this) ? NO_CUSTOM_BLOCK : undefined;
}
