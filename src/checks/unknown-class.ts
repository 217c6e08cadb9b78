import { defineLoaderCheck, PRIORITY } from './check';

/** Only describes the check. loaders/cls runs it on each `<style module>` block. */
export const unknownClass = defineLoaderCheck({
  name: 'unknownClass',
  option: 'cls.unknownClass',
  summary: 'A name in `cls` that the module block lacks.',
  priority: PRIORITY.wrongStyle,
});
