import { defineLoaderCheck, PRIORITY } from './check';

/** Only describes the check. css-vars/names.ts runs it on each component. */
export const unknownBinding = defineLoaderCheck({
  name: 'unknownBinding',
  option: 'cssVars',
  summary: 'A name in `v-bind-m()` that no component has.',
  priority: PRIORITY.wrongStyle,
});
