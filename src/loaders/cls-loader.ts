import type { Context } from '../bundler/context';
import type { ClsOptions } from '../cls/options';
import { clsSchema } from '../cls/schema';
import { checkedOptions } from './steps/options';
import { requireSfcPlace } from './steps/placement';
import { runSfc } from './steps/sfc';

export default function clsLoader(this: Context<ClsOptions>, text: string): void {
  requireSfcPlace(this, 'cls-loader');
  runSfc(this, text, { cls: checkedOptions(this, clsSchema, 'cls-loader') });
}
