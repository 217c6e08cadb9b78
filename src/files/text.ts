import { createHash } from 'node:crypto';

export const hash = (text: string, length = 8): string =>
  createHash('sha256').update(text).digest('hex').slice(0, length);

const ENTITIES: Record<string, string> = { '&': 'amp', '"': 'quot', '<': 'lt', '>': 'gt' };

/** Text as the value of an HTML attribute in double quotes. */
export const escapeAttribute = (value: string): string =>
  value.replace(/[&"<>]/g, (character) => `&${ENTITIES[character]};`);

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Orders texts the same way in every locale. */
export const compareTexts = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
