import { requireOwn } from '../files/packages';

type Table = Record<string, { computed: string | string[] }>;

const SIDES = {
  'block-start': 'top',
  'block-end': 'bottom',
  'inline-start': 'left',
  'inline-end': 'right',
};
const known = new Map<string, string[]>();

/** The longhands that a property sets, with logical sides as they are in left-to-right text. */
export function longhandsOf(property: string): string[] {
  if (property.startsWith('--')) return [property];
  if (!known.has(property)) {
    known.set(property, expand(property.toLowerCase().replace(/^-\w+-/, '')));
  }
  return known.get(property)!;
}

function expand(property: string): string[] {
  if (property === 'all') {
    return ['color', 'display', 'margin', 'padding', 'border', 'background', 'font'].flatMap(
      expand,
    );
  }
  const parts = requireOwn<Table>('mdn-data/css/properties.json')[property]?.computed;
  if (Array.isArray(parts) && !parts.includes(property)) return parts.flatMap(expand);
  return [
    property
      .replace(/(?:block|inline)-(?:start|end)/, (side) => SIDES[side as keyof typeof SIDES])
      .replace(/^inset-/, '')
      .replace(/(block|inline)-size$/, (_, axis) => (axis === 'block' ? 'height' : 'width')),
  ];
}
