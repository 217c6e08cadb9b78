/** What the page shows. It lives in the address, so that reload, Back and a pasted link keep it. */
export interface Route {
  view?: string;
  query?: string;
  file?: string;
  check?: string;
  status?: string;
}

/** How far the reader got in one entry of the history. */
export interface Progress {
  scroll: number;
  /** By list: how many of its items are shown. */
  shown: Record<string, number>;
  /** The position of the focused control among those of the view. */
  focus?: number;
  /** Whether Back leads to another view of the report, and not away from the page. */
  isPushed?: boolean;
}

export const readRoute = (hash = location.hash): Route =>
  Object.fromEntries(new URLSearchParams(hash.slice(1)));

export function printRoute(route: Route): string {
  const set = Object.entries(route).filter(([, value]) => value) as string[][];
  return `#${new URLSearchParams(set).toString()}`;
}

export const readProgress = (): Progress =>
  (history.state as Progress | null) ?? { scroll: 0, shown: {} };

export const saveProgress = (change: Partial<Progress>): void =>
  history.replaceState({ ...readProgress(), ...change }, '');
