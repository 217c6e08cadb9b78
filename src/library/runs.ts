/**
 * Cuts the CSS of the chunks into runs, each of which can be one file. `lists` holds each chunk's
 * stylesheets in order, with undefined for CSS from elsewhere. A run is stylesheets that the same
 * chunks have side by side. An early run is one that another run of the same chunks follows, with
 * other CSS between them.
 */
export function findRuns(lists: (string | undefined)[][]): {
  shared: string[][];
  early: string[][];
} {
  const holders = new Map<string, string>();
  const followers = new Map<string, Set<string | undefined>>();
  for (const [holder, list] of lists.entries()) {
    for (const [index, id] of list.entries()) {
      if (!id) continue;
      holders.set(id, holders.has(id) ? `${holders.get(id)},${holder}` : `${holder}`);
      followers.set(id, (followers.get(id) ?? new Set()).add(list[index + 1]));
    }
  }

  const byHolders = new Map<string, string[][]>();
  const placed = new Set<string>();
  for (const list of lists) {
    for (const [index, id] of list.entries()) {
      if (!id || placed.has(id)) continue;
      placed.add(id);
      const [key, last] = [holders.get(id)!, list[index - 1]];
      const runs = byHolders.get(key) ?? [];
      if (last && holders.get(last) === key && followers.get(last)!.size === 1) {
        runs.at(-1)!.push(id);
      } else runs.push([id]);
      byHolders.set(key, runs);
    }
  }
  return {
    shared: [...byHolders].flatMap(([key, runs]) => (key.includes(',') ? runs.slice(-1) : [])),
    early: [...byHolders.values()].flatMap((runs) => runs.slice(0, -1)),
  };
}
