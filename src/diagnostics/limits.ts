import type { Place } from '../files/source-file';
import { errorAt, FindingError } from './finding';

/** The most characters in a file that we parse. */
export const MAX_SIZE = 32 * 1024 * 1024;
/** The deepest nesting of blocks or brackets. Parsers recurse, and this keeps them on the stack. */
export const MAX_DEPTH = 200;

export function checkSize(text: string, place: () => Place): void {
  if (text.length <= MAX_SIZE) return;
  const message = `the file has ${text.length} characters, and the limit is ${MAX_SIZE}`;
  throw new FindingError(errorAt(place(), message, 'Split it into smaller files.'));
}

export function tooDeep(place: Place): FindingError {
  return new FindingError(
    errorAt(place, `this is nested more than ${MAX_DEPTH} levels deep`, 'Flatten it.'),
  );
}

export function nestsTooDeep(text: string): boolean {
  if (text.length <= MAX_DEPTH) return false;
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()[\]{}]/g)) {
    depth += '([{'.includes(bracket) ? 1 : -1;
    if (depth > MAX_DEPTH) return true;
  }
  return false;
}
