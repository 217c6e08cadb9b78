import { groupBy, remember } from '../../utils/collections';

/**
 * Cuts the chunks' CSS into runs. A run is a sequence of stylesheets that stand side by side in the
 * same chunks, and so can be one file. `lists` holds each chunk's stylesheets in order, with
 * undefined for CSS from another entry.
 *
 * `shared` has the runs that several chunks hold: `s t a` and `s t b` share `s t`. `early` has the
 * runs that other CSS cuts off from a later run of the same chunks: `e s a` and `s b` give `e`.
 */
export function findRuns(lists: (string | undefined)[][]): Record<'shared' | 'early', string[][]> {
  const places = lists.flatMap((list, holder) =>
    list.flatMap((id, index) => (id ? { id, holder, previous: list[index - 1] } : [])),
  );
  const byHolders = new Map<string, string[][]>();
  for (const [id, copies] of groupBy(places, (place) => place.id)) {
    const runs = remember(byHolders, copies.map(({ holder }) => holder).join(), () => []);
    const run = runs.at(-1);
    if (run && copies.every(({ previous }) => previous === run.at(-1))) run.push(id);
    else runs.push([id]);
  }
  return {
    shared: [...byHolders].flatMap(([key, runs]) => (key.includes(',') ? runs.slice(-1) : [])),
    early: [...byHolders.values()].flatMap((runs) => runs.slice(0, -1)),
  };
}
