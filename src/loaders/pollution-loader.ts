import { type Context, hasPlugin, inWorker, perCompilation } from '../bundler/request/context';
import { userError } from '../diagnostics/finding';
import { type PollutionOptions, pollutionSchema } from '../pollution/options';
import { checkedOptions, requireStylesheetPlace } from './pipeline/by-hand';
import { type Input, runStylesheet } from './pipeline/stylesheet';

const getWarningState = perCompilation(() => ({ warned: false }));

export default function pollutionLoader(this: Context<PollutionOptions>, ...input: Input): void {
  requireStylesheetPlace(this, 'pollution-loader');
  const options = checkedOptions(this, pollutionSchema, 'pollution-loader');
  const { enable = true, collisions = 'off' } = options;
  if (
    enable &&
    collisions !== 'off' &&
    !hasPlugin(this) &&
    !inWorker(this) &&
    !getWarningState(this).warned
  ) {
    getWarningState(this).warned = true;
    this.emitWarning(
      userError('`collisions` compares files, which needs VueStyleKitPlugin in `plugins`.'),
    );
  }
  runStylesheet(this, input, { pollution: enable ? options : undefined });
}
