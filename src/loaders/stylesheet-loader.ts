import type { Context } from '../bundler/context';
import type { FeatureOptions } from '../options';
import { type Input, runStylesheet } from './pipeline/stylesheet';

/** The plugin's loader on the right of css-loader: all features in one pass. */
export default function stylesheetLoader(this: Context<FeatureOptions>, ...input: Input): void {
  runStylesheet(this, input, this.getOptions());
}
