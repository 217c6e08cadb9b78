import { createLoadOrder } from '../css/cascade';
import { checkLayers } from '../layering/check';
import { describeForcedOrder, LAYER_PLACES } from '../layering/check/forced-order';
import { Layers } from '../layering/layers';
import { defineFeatureCheck, PRIORITY } from './check';

export const layering = defineFeatureCheck({
  name: 'layering',
  option: 'layering.check',
  summary: 'A rule that wins or loses only because of its cascade layer.',
  priority: PRIORITY.risk,
  needs: ['layeredSheets', 'getBundle', 'layerOrder', 'read'],
  configure({ layering: options, context }) {
    const severity = options?.check ?? 'warning';
    if (!options || severity === 'off') return undefined;
    return { severity, config: { options, context, layers: new Layers(options, context) } };
  },
  find({ layeredSheets, getBundle, layerOrder, read }, { severity, config }) {
    const loadsAfter = createLoadOrder(() => getBundle().sheets.keys());
    const forced = layerOrder?.listForced() ?? [];
    return [
      ...checkLayers(layeredSheets, config, loadsAfter, severity),
      ...forced.map((order) => describeForcedOrder(order, read(LAYER_PLACES), severity)),
    ];
  },
});
