import type { ChildNode } from 'postcss';
import { compareTexts } from '../utils/collections';
import { postcss } from './stylesheet';

export const isLayerStatement = (node: ChildNode): boolean =>
  node.type === 'atrule' && /^layer$/i.test(node.name) && !node.nodes;

/** The names of an `@layer` rule. */
export const splitLayerNames = ({ params }: { params: string }): string[] =>
  postcss().list.comma(params);

/** Sorts layer names from weakest to strongest, as a browser does after reading `declared`. */
export function sortLayers(names: string[], declared: string[]): string[] {
  const listPrefixes = (name: string) =>
    name ? name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.')) : [];
  const order = [...new Set([...declared, ...names].flatMap(listPrefixes))];
  // A layer's own rules beat its sub-layers, and unlayered rules beat all.
  const toKey = (name: string) =>
    `${listPrefixes(name)
      .map((prefix) => String(order.indexOf(prefix)).padStart(5, '0'))
      .join('')}~`;
  return names.toSorted((a, b) => compareTexts(toKey(a), toKey(b)));
}
