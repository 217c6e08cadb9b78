import type { Context } from '../bundler/request/context';
import { type LayeringOptions, layeringSchema } from '../layering/options';
import { chooseModelLevel } from '../options';
import { checkedOptions, requireStylesheetPlace } from './pipeline/by-hand';
import { type Input, runStylesheet } from './pipeline/stylesheet';

export default function layerLoader(this: Context<LayeringOptions>, ...input: Input): void {
  requireStylesheetPlace(this, 'layer-loader');
  const layering = checkedOptions(this, layeringSchema, 'layer-loader');
  runStylesheet(this, input, { layering, model: chooseModelLevel({ layering }) });
}
