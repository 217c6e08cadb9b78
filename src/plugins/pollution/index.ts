import { DEFINITIONS, findCollisions } from '../../pollution/collisions';
import { checksNothing, NOTHING_TO_CHECK, type PollutionOptions } from '../../pollution/options';
import type { PluginJob } from '../diagnostics';

export function applyPollution({ warn, addCheck }: PluginJob, options: PollutionOptions): void {
  if (checksNothing(options)) warn(NOTHING_TO_CHECK);
  addCheck((read) => findCollisions(read(DEFINITIONS)));
}
