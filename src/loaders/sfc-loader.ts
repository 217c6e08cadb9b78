import type { Context } from '../bundler/context';
import type { SfcFeatures } from './steps/features';
import { runSfc } from './steps/sfc';

/** The plugin's loader on the right of vue-loader: all features in one pass. */
export default function sfcLoader(this: Context<SfcFeatures>, text: string): void {
  runSfc(this, text, this.getOptions());
}
