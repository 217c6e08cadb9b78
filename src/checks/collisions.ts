import { DEFINITIONS, findCollisions } from '../pollution/collisions';
import { defineFeatureCheck, PRIORITY } from './check';

export const collisions = defineFeatureCheck({
  name: 'collisions',
  option: 'pollution.collisions',
  summary: 'A global class that two files each style on their own.',
  priority: PRIORITY.risk,
  needs: ['read'],
  // No severity is read here. pollution-loader sends one with each class definition, as a loader
  // placed by hand may have its own.
  configure: ({ pollution }) => pollution,
  find: ({ read }) => findCollisions(read(DEFINITIONS)),
});
