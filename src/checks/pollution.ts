import { defineLoaderCheck, PRIORITY } from './check';

/** loaders/pollution finds these in each compiled stylesheet. */
export const pollution = defineLoaderCheck({
  name: 'pollution',
  option: 'pollution.severity',
  summary: 'A rule that restyles a shared class for the whole page.',
  priority: PRIORITY.risk,
});
