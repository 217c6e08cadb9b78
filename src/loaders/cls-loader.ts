import type { Context } from '../bundler/context';
import type { ClsOptions } from '../cls/options';
import { clsSchema } from '../cls/schema';
import { checkedOptions } from './steps/options';
import { requireSfcPlace } from './steps/placement';
import { transformSfc } from './steps/sfc';

export default function clsLoader(this: Context<ClsOptions>, text: string): Promise<string> {
  requireSfcPlace(this, 'cls-loader');
  return transformSfc(this, text, { cls: checkedOptions(this, clsSchema, 'cls-loader') });
}
