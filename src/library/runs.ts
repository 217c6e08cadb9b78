import { groupBy, remember } from '../utils/collections';

/**
 * Cuts the CSS of the chunks into runs, each of which can be one file. `lists` holds each chunk's
 * stylesheets in order, with undefined for CSS from elsewhere. A run is stylesheets that the same
 * chunks have side by side. An early run is one that another run of the same chunks follows, with
 * other CSS between them.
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
