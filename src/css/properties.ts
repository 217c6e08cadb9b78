import path from 'node:path';
import { requireOwn } from '../files/packages';
import { PACKAGE_ROOT } from '../files/paths';
import { remember } from '../utils/collections';

/** The properties that each shorthand sets. The package's build makes this table from mdn-data. */
const readShorthands = () =>
  requireOwn<Record<string, string[]>>(path.join(PACKAGE_ROOT, 'dist/shorthands.json'));

const SIDES = {
  'block-start': 'top',
  'block-end': 'bottom',
  'inline-start': 'left',
  'inline-end': 'right',
};
const join = (prefix: string, parts: string) => parts.split(' ').map((part) => `${prefix}-${part}`);

/** Old names and shorthands that mdn-data 2.39 lacks, or gives other parts than a browser does. */
const CORRECTIONS = new Map(
  Object.entries({
    'word-wrap': ['overflow-wrap'],
    'grid-row-gap': ['row-gap'],
    'grid-column-gap': ['column-gap'],
    'page-break-before': ['break-before'],
    'page-break-after': ['break-after'],
    'page-break-inside': ['break-inside'],
    border: join('border', 'width style color image'),
    grid: join('grid', 'template auto-rows auto-columns auto-flow'),
    font: [
      ...join(
        'font',
        'style variant weight stretch size family kerning size-adjust optical-sizing feature-settings variation-settings',
      ),
      'line-height',
    ],
    'font-synthesis': join('font-synthesis', 'weight style small-caps'),
    'font-variant': join(
      'font-variant',
      'ligatures caps numeric east-asian alternates position emoji',
    ),
    marker: join('marker', 'start mid end'),
    'text-box': join('text-box', 'trim edge'),
    'text-stroke': join('text-stroke', 'width color'),
    'white-space': ['white-space-collapse', 'text-wrap-mode'],
    'border-start-start-radius': ['border-top-left-radius'],
    'border-start-end-radius': ['border-top-right-radius'],
    'border-end-start-radius': ['border-bottom-left-radius'],
    'border-end-end-radius': ['border-bottom-right-radius'],
  }),
);
const known = new Map<string, string[]>();

/** The longhands that a property sets, with logical sides as they are in left-to-right text. */
export function listLonghands(property: string): string[] {
  if (property.startsWith('--')) return [property];
  return remember(known, property, () => expand(property.toLowerCase().replace(/^-\w+-/, '')));
}

function expand(property: string): string[] {
  if (CORRECTIONS.has(property)) return CORRECTIONS.get(property)!.flatMap(expand);
  if (property === 'all') {
    return ['color', 'display', 'margin', 'padding', 'border', 'background', 'font'].flatMap(
      expand,
    );
  }
  const parts = readShorthands()[property];
  if (Array.isArray(parts)) return parts.flatMap(expand);
  return [
    property
      .replace(/(?:block|inline)-(?:start|end)/, (side) => SIDES[side as keyof typeof SIDES])
      .replace(/^inset-/, '')
      .replace(/(block|inline)-size$/, (_, axis) => (axis === 'block' ? 'height' : 'width')),
  ];
}
