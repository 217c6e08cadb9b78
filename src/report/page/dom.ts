import type { ReportPlace } from '../data';
import { fileIndexes } from './data';
import { printRoute, readProgress, readRoute, type Route, saveProgress } from './route';

export type Child = Node | string | false | undefined | Child[];

const flatten = (child: Child): (Node | string)[] =>
  Array.isArray(child) ? child.flatMap(flatten) : child ? [child] : [];

/** Creates an element. A string child becomes a text node, so it is never read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of flatten(children)) node.append(child);
  return node;
}

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export const formatSize = (bytes: number): string =>
  bytes < 1000 ? `${Math.round(bytes)} B` : `${(bytes / 1000).toFixed(1)} kB`;

export const shortenPath = (name: string): string => name.replace(/^.*node_modules\//, '');

export const listFew = (names: string[]): string =>
  names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');

export const drawLink = (route: Route, className: string, ...children: Child[]) =>
  Object.assign(element('a', className, children), { href: printRoute(route) });

/** `file:line:column`, as a link if the report has a page for that file. */
export function drawPlace({ file, line, column }: ReportPlace): HTMLElement {
  const label = [shortenPath(file), line, column].filter(Boolean).join(':');
  const node = fileIndexes.has(file)
    ? drawLink({ ...readRoute(), query: undefined, file }, 'place', label)
    : element('span', 'place', label);
  node.title = file;
  return node;
}

/** Shows what a message has between backticks as code. */
export const drawProse = (text: string): Child =>
  text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element('code', '', part) : part));

export const drawHeading = (title: string, note?: string) =>
  element('h2', '', title, ' ', element('small', '', note));

/** A row with a bar behind it. `share` runs from 0 to 1. */
export function drawBar(share: number, ...children: Child[]): HTMLElement {
  const bar = element('div', 'bar', children);
  bar.style.setProperty('--share', `${100 * (share || 0)}%`);
  return bar;
}

const MORE = 200;

/**
 * Draws the first items of a list, and a button for more. The number shown is saved in
 * `history.state` under `id`, so that Back restores it.
 */
export function drawList<Item>(
  id: string,
  items: Item[],
  first: number,
  draw: (item: Item, index: number) => Child,
): HTMLElement {
  const rows = element('ul', '');
  const more = element('button', 'more');
  const growTo = (length: number) => {
    for (let index = rows.children.length; index < Math.min(length, items.length); index++) {
      rows.append(element('li', '', draw(items[index]!, index)));
    }
    const left = items.length - rows.children.length;
    more.textContent = `Show ${Math.min(left, MORE)} more${left > MORE ? ` of ${left}` : ''}`;
    more.hidden = left === 0;
  };
  growTo(readProgress().shown[id] ?? first);
  more.onclick = () => {
    const from = rows.children.length;
    growTo(from + MORE);
    saveProgress({ shown: { ...readProgress().shown, [id]: from + MORE } });
    const row = rows.children[from] as HTMLElement;
    (row.querySelector('a') ?? Object.assign(row, { tabIndex: -1 })).focus();
  };
  return element('div', 'list', rows, more);
}

/** One tab of the page, for one search. */
export interface View {
  /** How many items match. */
  count: number;
  draw(): Child;
}
