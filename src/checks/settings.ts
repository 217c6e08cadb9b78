import type { LayeringOptions } from '../layering/options';
import type { PollutionOptions } from '../pollution/options';

/** The options from which a check learns whether it is on. A feature that is off is undefined. */
export interface FeatureSettings {
  checks?: object;
  layering?: LayeringOptions;
  pollution?: PollutionOptions;
  /** The compiler's context, which is the base of globs. */
  context: string;
}
