import { defineLoaderCheck, PRIORITY } from './check';

/** Only describes the check. cls/plan.ts and cls/declared-props.ts run it on each template. */
export const uncompiledCls = defineLoaderCheck({
  name: 'uncompiledCls',
  option: 'cls',
  summary: 'A `cls` attribute that can give no class, or that may be meant as a prop.',
  priority: PRIORITY.wrongStyle,
});
