import type { Place } from '../../text/source-file';
import { maskSource } from './mask';
import { listStatementsAt, type Statement } from './outline';

/** Splits a selector list as written, and gives each selector's offset in the file. */
export function splitSelectors({
  head,
  start,
  syntax,
}: Pick<Statement, 'head' | 'start' | 'syntax'>) {
  const selectors: { text: string; start: number }[] = [];
  let depth = 0;
  let from = 0;
  for (const { 0: mark, index } of head.matchAll(/[()[\],\n]|$/g)) {
    if (mark === '(' || mark === '[') depth++;
    else if (mark === ')' || mark === ']') depth--;
    // Only the indented syntaxes take a line break for a comma.
    else if (!mark || (depth === 0 && (mark === ',' || syntax === 'stylus' || syntax === 'sass'))) {
      const text = head.slice(from, index);
      if (/\S/.test(text)) {
        selectors.push({ text: text.trim(), start: start + from + text.search(/\S/) });
      }
      from = index + 1;
    }
  }
  return selectors;
}

/** Where each selector starts in `list`, which is plain CSS and stands in a source at `place`. */
export function findStartsIn(list: string, place: Place): Place[] {
  if (!list.includes(',')) return [place];
  const selectors = splitSelectors({
    head: maskSource(list, 'css'),
    start: place.offset,
    syntax: 'css',
  });
  return selectors.map(({ start }) => place.source.at(start));
}

/** The statement whose text before the `{`, such as a selector list, contains `place`. */
function findHeadAt(place: Place): Statement | undefined {
  const [statement] = listStatementsAt(place);
  return statement && place.offset < statement.start + statement.head.length
    ? statement
    : undefined;
}

/** The start of the selector list that a place is in. */
export function findListStart(place: Place): Place {
  return place.source.at(findHeadAt(place)?.start ?? place.offset);
}

/** The start of the rule, or of the mixin call with a block, that holds the declaration at a place. */
export function findBlockStart(place: Place): Place {
  const block = listStatementsAt(place).find(({ hasBody }) => hasBody);
  return place.source.at(block?.start ?? place.offset);
}

/** Where each selector starts in the list that is written from `place` on. */
export function findSelectorStarts(place: Place): Place[] {
  const statement = findHeadAt(place);
  const starts = statement ? splitSelectors(statement).map(({ start }) => start) : [];
  const later = starts.filter((start) => start > place.offset);
  return [place, ...later.map((start) => place.source.at(start))];
}
