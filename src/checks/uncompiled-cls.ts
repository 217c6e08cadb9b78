import { defineLoaderCheck, PRIORITY } from './check';

/** cls/plan.ts and cls/declared-props.ts find these in each template. */
export const uncompiledCls = defineLoaderCheck({
  name: 'uncompiledCls',
  option: 'cls',
  summary: 'A `cls` attribute that can give no class, or that may be meant as a prop.',
  priority: PRIORITY.wrongStyle,
});
