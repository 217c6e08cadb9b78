import { defineLoaderCheck, PRIORITY } from './check';

/** Only describes the check. loaders/pollution runs it on each compiled stylesheet. */
export const pollution = defineLoaderCheck({
  name: 'pollution',
  option: 'pollution.severity',
  summary: 'A rule that restyles a shared class for the whole page.',
  priority: PRIORITY.risk,
});
