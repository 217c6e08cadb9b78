import { DEFINITIONS, findCollisions } from '../pollution/collisions';
import { defineFeatureCheck, PRIORITY } from './check';

export const collisions = defineFeatureCheck({
  name: 'collisions',
  option: 'pollution.collisions',
  summary: 'A global class that two files each style on their own.',
  priority: PRIORITY.risk,
  needs: ['read'],
  // Each definition carries its severity, as a pollution-loader placed by hand may have its own.
  configure: ({ pollution }) => pollution,
  find: ({ read }) => findCollisions(read(DEFINITIONS)),
});
