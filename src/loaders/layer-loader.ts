import type { Context } from '../bundler/context';
import { type LayeringOptions, layeringSchema } from '../layering/options';
import { checkedOptions, requireStylesheetPlace } from './pipeline/by-hand';
import { type Input, runStylesheet } from './pipeline/stylesheet';

export default function layerLoader(this: Context<LayeringOptions>, ...input: Input): void {
  requireStylesheetPlace(this, 'layer-loader');
  runStylesheet(this, input, { layering: checkedOptions(this, layeringSchema, 'layer-loader') });
}
