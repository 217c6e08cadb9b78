import type { Context } from '../bundler/request/context';
import type { FeatureOptions } from '../options';
import { runSfc } from './pipeline/sfc';

/** Runs all enabled features on an SFC's text. The plugin puts it on the right of vue-loader. */
export default function sfcLoader(this: Context<FeatureOptions>, text: string): void {
  runSfc(this, text, this.getOptions());
}
