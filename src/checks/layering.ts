import { defineFeatureCheck, PRIORITY } from './check';

export const layering = defineFeatureCheck({
  name: 'layering',
  option: 'layering.check',
  summary: 'A rule that wins or loses only because of its cascade layer.',
  priority: PRIORITY.risk,
  needs: ['layeredSheets', 'getBundle', 'getMarkup', 'layerOrder', 'read'],
  configure({ layering: options, context }) {
    const severity = options?.check ?? 'warning';
    if (!options || severity === 'off') return undefined;
    const { createLayerCheck } = require('../layering/check') as typeof import('../layering/check');
    return createLayerCheck(options, context, severity);
  },
  find: (facts, check) => check(facts),
});
