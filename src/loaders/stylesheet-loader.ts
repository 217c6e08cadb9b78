import type { Context } from '../bundler/context';
import type { StylesheetFeatures } from './steps/features';
import { type Input, runStylesheet } from './steps/stylesheet';

/** The plugin's loader on the right of css-loader: all features in one pass. */
export default function stylesheetLoader(this: Context<StylesheetFeatures>, ...input: Input): void {
  runStylesheet(this, input, this.getOptions());
}
