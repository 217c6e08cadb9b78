// The report's page imports this file, so it imports nothing of Node's.

interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value that a map has for a key. If it has none, `create` makes one and the map keeps it. */
export function remember<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  create: () => Value,
): Value {
  if (!store.has(key)) store.set(key, create());
  return store.get(key)!;
}

/** Makes a function that computes once for each object, and keeps the result as long as that lives. */
export function memoize<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => remember(known, key, () => compute(key));
}

/** Makes a function that computes its result on the first call, and then returns that again. */
export function once<Value>(compute: () => Value): () => Value {
  let known: [Value] | undefined;
  return () => (known ??= [compute()])[0];
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  getKey: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, getKey(item), () => []).push(item);
  return groups;
}

export const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Orders texts the same way in every locale. */
export const compareTexts = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Orders lists of equal length by their first number that differs. */
export const compareLists = (a: number[], b: number[]): number =>
  a.map((number, index) => number - b[index]!).find(Boolean) ?? 0;
