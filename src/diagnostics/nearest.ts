/** The candidate that `word` is most likely a misspelling of: at most one edit in three letters, and four in all. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.min(Math.max(Math.floor(word.length / 3), 1), 4) + 1;
  for (const candidate of candidates) {
    const cost = distance(loose(word), loose(candidate));
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}

const loose = (name: string) => name.slice(0, 100).toLowerCase().replace(/[-_]/g, '');

/** Edit distance, with two swapped neighbours as one edit. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        previous[j]! + 1,
        row[j - 1]! + 1,
        previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? older[j - 2]! + 1 : Infinity,
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length]!;
}
