// The report's script: it draws the view that the address names, and keeps the reader's place.
import { fileIndexes } from './page/data';
import { type Child, drawLink, element, type View } from './page/dom';
import { createFilesView, drawFile } from './page/files';
import { createFindingsView } from './page/findings';
import { drawHeader } from './page/header';
import { printRoute, readProgress, readRoute, type Route, saveProgress } from './page/route';
import { createRulesView } from './page/rules';
import { runSearch } from './page/search';
import { createSizesView } from './page/sizes';

const main = document.querySelector('main')!;
const tabs = document.getElementById('tabs')!;
const search = document.querySelector('input')!;

const listControls = () => [...document.querySelectorAll<HTMLElement>('a, button')];

function draw(): void {
  const route = readRoute();
  const { query = '' } = route;
  const found = runSearch(query);
  const views = new Map<string, [label: string, View]>([
    ['files', ['Files', createFilesView(found, !!query)]],
    ['rules', ['Rules', createRulesView(found)]],
    ['findings', ['Findings', createFindingsView(found, route)]],
    ['sizes', ['Sizes', createSizesView(found, query)]],
  ]);
  const [, current] = views.get(route.view ?? '') ?? views.get('files')!;
  const file = fileIndexes.get(route.file ?? '');

  tabs.replaceChildren(
    ...[...views].map(([name, [label, view]]) => {
      const count =
        (query || name !== 'sizes') && element('b', '', view.count.toLocaleString('en'));
      const link = drawLink({ ...route, view: name, file: undefined }, '', label, ' ', count);
      return Object.assign(link, { ariaCurrent: String(view === current && file === undefined) });
    }),
  );
  let content: Child;
  if (file !== undefined) content = drawFile(file, found.matches);
  else if (query && current.count === 0) {
    content = element('p', 'empty', `Nothing here matches “${query}”.`);
  } else content = current.draw();
  main.replaceChildren(element('div', '', content));
}

/** Draws the current entry of the history, as the reader left it. */
function restore(): void {
  const { scroll, focus } = readProgress();
  search.value = readRoute().query ?? '';
  draw();
  if (focus !== undefined) listControls()[focus]?.focus({ preventScroll: true });
  scrollTo(0, scroll);
}

function go(route: Route): void {
  const focus = listControls().indexOf(document.activeElement as HTMLElement);
  saveProgress({ scroll: scrollY, focus: focus === -1 ? undefined : focus });
  const staysOnControl = document.activeElement?.closest('nav');
  history.pushState({ scroll: 0, shown: {}, isPushed: true }, '', printRoute(route));
  restore();
  (staysOnControl ? listControls()[focus] : main)?.focus({ preventScroll: true });
}

function setQuery(query: string): void {
  const { isPushed } = readProgress();
  history.replaceState(
    { scroll: 0, shown: {}, isPushed },
    '',
    printRoute({ ...readRoute(), query }),
  );
  restore();
}

const focusSearch = () => search.focus({ preventScroll: true });

/** Escape leaves a file's page, and elsewhere clears the search. With neither, it does nothing. */
function escape(): void {
  const route = readRoute();
  if (route.query && (!route.file || document.activeElement === search)) {
    setQuery('');
    focusSearch();
  } else if (!route.file) return;
  else if (readProgress().isPushed) history.back();
  else go({ ...route, file: undefined });
}

/** Enter in the search goes from the list of files to the rules. Every other view stays as it is. */
function showResults(): void {
  const route = readRoute();
  const isListOfFiles = (route.view ?? 'files') === 'files' && !route.file;
  if (isListOfFiles && runSearch(search.value).matches[0]) go({ ...route, view: 'rules' });
  else main.focus({ preventScroll: true });
}

document.addEventListener('click', (event) => {
  const link = (event.target as Element).closest('a');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(readRoute(link.hash));
});
document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') escape();
  else if (event.key === '/' && event.target !== search) focusSearch();
  else if (event.key === 'Enter' && event.target === search) showResults();
  else return;
  event.preventDefault();
});
search.addEventListener('input', () => setQuery(search.value));
addEventListener('popstate', restore);

// Browsers limit how often the history may be written, so this waits until the scrolling rests.
let timer: number | undefined;
addEventListener('scroll', () => {
  clearTimeout(timer);
  timer = window.setTimeout(() => saveProgress({ scroll: scrollY }), 100);
});

history.scrollRestoration = 'manual';
drawHeader();
restore();
