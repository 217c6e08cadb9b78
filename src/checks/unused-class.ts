import { defineLoaderCheck, PRIORITY } from './check';

/** loaders/cls finds these in each module block. */
export const unusedClass = defineLoaderCheck({
  name: 'unusedClass',
  option: 'cls.unusedClass',
  summary: 'A class of a module block that nothing uses.',
  priority: PRIORITY.wastedBytes,
});
