import { defineLoaderCheck, PRIORITY } from './check';

/** css-vars/names.ts finds these in each component. */
export const unknownBinding = defineLoaderCheck({
  name: 'unknownBinding',
  option: 'cssVars',
  summary: 'A name in `v-bind-m()` that no component has.',
  priority: PRIORITY.wrongStyle,
});
