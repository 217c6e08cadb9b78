import { Cascade, type Declaration } from './cascade';
import { addCopies, type Copies, endTransitions, listSheets, withoutLayers } from './copies';
import type { LayerChange, OwnLayers } from './types';
import { type ChangedWinner, findChangedWinners } from './winners';

/** The query of this script's request, which both bundlers fill in. */
declare const __resourceQuery: string;

/** One row of the console's table: a changed winner, with the elements that it affects. */
type Row = LayerChange & { elements: Element[] };

async function compare(layers: OwnLayers): Promise<LayerChange[]> {
  const copies: Copies = new Map();
  try {
    await addCopies(layers, copies);
    const rows = findRows(copies).sort((a, b) => b.count - a.count);
    printRows(rows);
    return rows.map(({ property, count, before, after }) => ({ property, count, before, after }));
  } finally {
    for (const copy of copies.values()) copy.remove();
  }
}

function findRows(copies: Copies): Row[] {
  const [before, after] = [new Cascade(), new Cascade()];
  const added = new Set([...copies.values()].map(({ sheet }) => sheet));
  for (const sheet of listSheets().filter((candidate) => !added.has(candidate))) {
    before.add(copies.get(sheet)?.sheet ?? sheet, sheet.media);
    after.add(sheet, sheet.media);
  }
  for (const href of new Set(after.unreadable)) {
    console.warn(
      `[vue-style-kit] compareLayers() cannot read ${href}, and so misses its rules. Load it with the \`crossorigin\` attribute, or from the page's origin.`,
    );
  }

  const winners = findChangedWinners(before, after);
  if (winners.length === 0) return [];
  const readValues = () =>
    winners.map(({ element, pseudo, property }) =>
      getComputedStyle(element, pseudo).getPropertyValue(property),
    );
  endTransitions('finish');
  const [now, old] = [readValues(), withoutLayers(copies, readValues)];

  const rows = new Map<string, Row>();
  for (const [index, winner] of winners.entries()) {
    if (now[index] === old[index]) continue;
    const { property, pseudo, element } = winner;
    const [loser, next] = [describe(winner.before, winner), describe(winner.after, winner)];
    const key = JSON.stringify([
      property,
      pseudo,
      loser,
      next,
      winner.before.value,
      winner.after.value,
    ]);
    const row = rows.get(key) ?? {
      property,
      count: 0,
      before: { ...loser, value: old[index]! },
      after: { ...next, value: now[index]! },
      elements: [],
    };
    row.count = row.elements.push(element);
    rows.set(key, row);
  }
  return [...rows.values()];
}

/** Returns the selectors of a list that match the element: `.a` of `.a, .b`. */
function describe({ selector, layer }: Declaration, { element, pseudo }: ChangedWinner) {
  const matching = splitList(selector).filter((listed) => {
    const [, subject, own = ''] = /^(.*?)(::[\w-]+)?$/s.exec(listed)!;
    try {
      return own === pseudo && element.matches(subject!.replace(/(?:^|[\s>+~])$/, '$&*'));
    } catch {
      return false; // It needs its stylesheet, as a namespace prefix does.
    }
  });
  return { selector: matching.join(', ') || selector, ...(layer && { layer }) };
}

function splitList(list: string): string[] {
  const selectors = [''];
  let depth = 0;
  for (const [token] of list.matchAll(/\\.|"(?:\\.|[^"\\])*"|[^\\"(),]+|./gs)) {
    depth += Number(token === '(') - Number(token === ')');
    selectors.push(token === ',' && depth === 0 ? '' : selectors.pop() + token);
  }
  return selectors.map((part) => part.trim());
}

function printRows(rows: Row[]): void {
  if (rows.length === 0) return console.info('[vue-style-kit] The layers change no winner here.');
  const name = ({ selector, layer }: Row['after']) =>
    selector + (layer ? ` (@layer ${layer})` : '');
  console.table(
    rows.map(({ property, before, after, elements }) => ({
      property,
      'won before': name(before),
      'old value': before.value,
      'wins now': name(after),
      'new value': after.value,
      elements,
    })),
  );
}

// The plugin adds this script to a server's entry too, where there is no page.
if (typeof document !== 'undefined') {
  const query = new URLSearchParams(__resourceQuery);
  const layers = { names: query.getAll('name'), filled: query.getAll('filled') };
  // Calls run one at a time. A second call would take the first one's copies for the page's own
  // stylesheets.
  let last: Promise<unknown> = Promise.resolve();
  window.compareLayers = () => {
    const run = () => compare(layers);
    const result = last.then(run, run);
    last = result;
    return result;
  };
}
