import { defineLoaderCheck, PRIORITY } from './check';

/** loaders/cls finds these in each module block. */
export const unknownClass = defineLoaderCheck({
  name: 'unknownClass',
  option: 'cls.unknownClass',
  summary: 'A name in `cls` that the module block lacks.',
  priority: PRIORITY.wrongStyle,
});
