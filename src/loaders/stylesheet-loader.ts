import type { Context } from '../bundler/request/context';
import type { FeatureOptions } from '../options';
import { type Input, pitchStylesheet, runStylesheet } from './pipeline/stylesheet';

/** Runs all enabled features on compiled CSS. The plugin puts it on the right of css-loader. */
export default function stylesheetLoader(this: Context<FeatureOptions>, ...input: Input): void {
  runStylesheet(this, input, this.getOptions());
}

export function pitch(this: Context<FeatureOptions>): void {
  pitchStylesheet(this, this.getOptions());
}
