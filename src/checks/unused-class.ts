import { defineLoaderCheck, PRIORITY } from './check';

/** Only describes the check. loaders/cls runs it on each `<style module>` block. */
export const unusedClass = defineLoaderCheck({
  name: 'unusedClass',
  option: 'cls.unusedClass',
  summary: 'A class of a module block that nothing uses.',
  priority: PRIORITY.wastedBytes,
});
