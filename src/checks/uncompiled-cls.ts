import { defineLoaderCheck, PRIORITY } from './check';

/** cls/plan.ts finds these in each template. */
export const uncompiledCls = defineLoaderCheck({
  name: 'uncompiledCls',
  option: 'cls',
  summary: 'A `cls` attribute that can give no class.',
  priority: PRIORITY.wrongStyle,
});
