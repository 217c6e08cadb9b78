import { defineLoaderCheck, PRIORITY } from './check';

/** Only describes the check. loaders/pollution runs it on each compiled stylesheet. */
export const bareSelectors = defineLoaderCheck({
  name: 'bareSelectors',
  option: 'pollution.bareSelectors',
  summary: 'A rule with no class in the global block of a component.',
  priority: PRIORITY.risk,
});
