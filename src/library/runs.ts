/**
 * Cuts the CSS of the chunks into runs, each of which can be one file. `lists` holds each chunk's
 * stylesheets in order. A run is stylesheets that the same chunks have, and have side by side.
 */
export function findRuns(lists: string[][]): { shared: string[][]; early: string[][] } {
  const holders = new Map<string, number>();
  const followers = new Map<string, Set<string | undefined>>();
  for (const list of lists) {
    for (const [index, id] of list.entries()) {
      holders.set(id, (holders.get(id) ?? 0) + 1);
      followers.set(id, (followers.get(id) ?? new Set()).add(list[index + 1]));
    }
  }
  const shared = new Map<string, string[]>();
  const early: string[][] = [];
  for (const list of lists) {
    const runs: string[][] = [];
    for (const [index, id] of list.entries()) {
      const last = list[index - 1];
      const joins =
        last && holders.get(last) === holders.get(id) && followers.get(last)!.size === 1;
      if (joins) runs.at(-1)!.push(id);
      else runs.push([id]);
    }
    const isOwn = ([first]: string[]) => holders.get(first!) === 1;
    for (const run of runs) if (!isOwn(run)) shared.set(run[0]!, run);
    // The last of a chunk's own runs stays in the chunk.
    early.push(...runs.filter(isOwn).slice(0, -1));
  }
  return { shared: [...shared.values()], early };
}
