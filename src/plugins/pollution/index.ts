import { checksNothing, NOTHING_TO_CHECK, type PollutionOptions } from '../../pollution/options';
import type { PluginJob } from '../diagnostics';

export function applyPollution({ warn }: PluginJob, options: PollutionOptions): void {
  if (checksNothing(options)) warn(NOTHING_TO_CHECK);
}
