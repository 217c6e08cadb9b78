import type { Context } from '../bundler/request/context';
import type { FeatureOptions } from '../options';
import { type Input, pitchStylesheet, runStylesheet } from './pipeline/stylesheet';

/** The plugin's loader on the right of css-loader: all features in one pass. */
export default function stylesheetLoader(this: Context<FeatureOptions>, ...input: Input): void {
  runStylesheet(this, input, this.getOptions());
}

export function pitch(this: Context<FeatureOptions>): void {
  pitchStylesheet(this, this.getOptions());
}
