import {
  detectEncoding,
  type FileSystem,
  type Place,
  readBytes,
  SourceFile,
} from '../text/source-file';
import { errorAt, type Finding, FindingError } from './finding';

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

/** An error if a file is in UTF-16. Loaders read it as UTF-8, and fail or make nonsense of it. */
export function checkEncoding(fs: FileSystem, file: string): Finding | undefined {
  try {
    const encoding = detectEncoding(readBytes(fs, file));
    if (encoding === 'utf-8') return undefined;
    const message = `this file is in ${encoding.toUpperCase()}, and the bundler reads only UTF-8`;
    return errorAt(SourceFile.read(fs, file).at(0), message, 'Save it as UTF-8.');
  } catch {
    return undefined; // A file that cannot be read has no encoding to report.
  }
}
