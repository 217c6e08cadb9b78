import { type Context, inWorker, PLUGIN_FLAG } from '../bundler/context';
import type { CssVarsOptions } from '../css-vars/options';
import { cssVarsSchema } from '../css-vars/schema';
import { userError } from '../diagnostics/finding';
import type { StyleRules } from './steps/features';
import { checkedOptions } from './steps/options';
import { requireSfcPlace } from './steps/placement';
import { runSfc } from './steps/sfc';

type WithPlugin = Context<CssVarsOptions> & { [PLUGIN_FLAG]?: StyleRules };

export default function cssVarsLoader(this: WithPlugin, text: string): void {
  requireSfcPlace(this, 'cssvars-loader');
  const plugin = this[PLUGIN_FLAG];
  if (!plugin && !inWorker(this)) {
    throw userError(
      'cssvars-loader needs VueStyleKitPlugin, which rewrites the stylesheets. Add `new VueStyleKitPlugin()` to `plugins`.',
    );
  }
  const cssVars = checkedOptions(this, cssVarsSchema, 'cssvars-loader');
  runSfc(this, text, { cssVars, styleRules: plugin });
}
