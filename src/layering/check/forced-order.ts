import type { Channel, Finding, Location } from '../../diagnostics/finding';
import { toWrittenName } from '../authored';
import type { ForcedOrder } from '../build-order';
import type { Level } from './findings';

/** Where a stylesheet first names each of its top-level layers. */
export const LAYER_PLACES: Channel<LayerPlace> = { name: 'layer-places' };

export interface LayerPlace {
  name: string;
  isConditional: boolean;
  at: Location;
  isAllowed?: boolean;
}

const isAnonymous = (name: string) => /^anonymous-\w+$/.test(name);
const asWritten = (name: string) => (isAnonymous(name) ? '<name>' : toWrittenName(name));

export function describeForcedOrder(
  { name, cause, names }: ForcedOrder,
  places: LayerPlace[],
  severity: Level,
): Finding {
  const own = places.filter(
    (place) => place.name === name && (cause !== 'condition' || place.isConditional),
  );
  const { at, isAllowed } = own.find((place) => place.isAllowed) ?? own[0] ?? {};
  const layer = isAnonymous(name) ? 'this anonymous layer' : `\`@layer ${asWritten(name)}\``;
  const reason =
    cause === 'condition'
      ? 'a condition, which a CSS file with an `@import` or an `@namespace` cannot start with'
      : 'which chunk loads first';
  const naming = names.some(isAnonymous) ? ' Give each anonymous layer a name for that.' : '';
  return {
    severity,
    at,
    isAllowed,
    hasNoRule: at?.line === undefined,
    message: `${layer} now has a fixed place among the layers, where that depended on ${reason}`,
    fix: `Choose the order, from weakest to strongest: write \`@layer ${names.map(asWritten).join(', ')};\` at the top of the first stylesheet that the entry imports.${naming}`,
    key: at && { check: 'layering', subject: `@layer ${name} (order)` },
  };
}
