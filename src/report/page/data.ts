import type { ReportData, ReportRule } from '../data';

export const data = JSON.parse(document.getElementById('data')!.textContent) as ReportData;

export const fileIndexes = new Map(data.files.map(({ name }, index) => [name, index]));

export const nameFile = (index: number): string => data.files[index]!.name;

export const nameLayer = (index: number): string => data.layers[index] || 'Unlayered';

export const nameChunks = (chunks: Iterable<number>): string[] =>
  [...chunks].map((index) => data.chunks[index]!.name);

export const listChunks = ({ stylesheet }: ReportRule): number[] =>
  data.stylesheets[stylesheet]!.chunks;

export const sumBytes = (items: { bytes: number }[]): number =>
  items.reduce((sum, { bytes }) => sum + bytes, 0);

export function groupBy<Item, Key>(items: Item[], getKey: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = getKey(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
