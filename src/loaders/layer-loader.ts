import type { Context } from '../bundler/context';
import type { LayeringOptions } from '../layering/options';
import { layeringSchema } from '../layering/schema';
import { checkedOptions } from './steps/options';
import { requireStylesheetPlace } from './steps/placement';
import { type Input, runStylesheet } from './steps/stylesheet';

export default function layerLoader(this: Context<LayeringOptions>, ...input: Input): void {
  requireStylesheetPlace(this, 'layer-loader');
  runStylesheet(this, input, { layering: checkedOptions(this, layeringSchema, 'layer-loader') });
}
