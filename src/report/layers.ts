import { compareTexts } from '../files/text';

/** A dotted name's layers, outermost first: `a`, `a.b`. */
const listPrefixes = (name: string) =>
  name ? name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.')) : [];

/** Sorts layers from weakest to strongest, given the order in which a browser meets their names. */
export function sortLayers(names: Iterable<string>, declared: string[]): string[] {
  const order = new Map(
    [...new Set(declared.flatMap(listPrefixes))].map((name, index) => [name, index]),
  );
  // A layer's own rules beat its sub-layers, and unlayered rules beat all.
  const toKey = (name: string) =>
    `${listPrefixes(name)
      .map((prefix) => String(order.get(prefix)).padStart(6, '0'))
      .join('')}~`;
  return [...names].sort((a, b) => compareTexts(toKey(a), toKey(b)));
}
