import type { Context } from '../bundler/request/context';
import { type ClsOptions, clsSchema } from '../cls/options';
import { checkedOptions, requireSfcPlace } from './pipeline/by-hand';
import { runSfc } from './pipeline/sfc';

export default function clsLoader(this: Context<ClsOptions>, text: string): void {
  requireSfcPlace(this, 'cls-loader');
  runSfc(this, text, { cls: checkedOptions(this, clsSchema, 'cls-loader') });
}
