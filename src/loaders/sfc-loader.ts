import type { Context } from '../bundler/request/context';
import type { FeatureOptions } from '../options';
import { runSfc } from './pipeline/sfc';

/** The plugin's loader on the right of vue-loader: all features in one pass. */
export default function sfcLoader(this: Context<FeatureOptions>, text: string): void {
  runSfc(this, text, this.getOptions());
}
