import type { Context } from '../bundler/request/context';
import { chooseWhatToCollect } from '../checks';
import { type LayeringOptions, layeringSchema } from '../layering/options';
import { checkedOptions, requireStylesheetPlace } from './pipeline/by-hand';
import { type Input, runStylesheet } from './pipeline/stylesheet';

export default function layerLoader(this: Context<LayeringOptions>, ...input: Input): void {
  requireStylesheetPlace(this, 'layer-loader');
  const layering = checkedOptions(this, layeringSchema, 'layer-loader');
  const { model } = chooseWhatToCollect({ layering, context: this.rootContext });
  runStylesheet(this, input, { layering, model });
}
