import { type Context, hasPlugin, inWorker } from '../bundler/request/context';
import { type CssVarsOptions, cssVarsSchema } from '../css-vars/options';
import { userError } from '../diagnostics/finding';
import { checkedOptions, requireSfcPlace } from './pipeline/by-hand';
import { runSfc } from './pipeline/sfc';

export default function cssVarsLoader(this: Context<CssVarsOptions>, text: string): void {
  requireSfcPlace(this, 'cssvars-loader');
  if (!hasPlugin(this) && !inWorker(this)) {
    throw userError(
      'cssvars-loader needs VueStyleKitPlugin, which rewrites the stylesheets. Add `new VueStyleKitPlugin()` to `plugins`.',
    );
  }
  runSfc(this, text, { cssVars: checkedOptions(this, cssVarsSchema, 'cssvars-loader') });
}
