import { encodingOf, type FileSystem, readBytes, SourceFile } from '../files/source-file';
import { errorAt, type Finding } from './finding';

/** An error if a file is in UTF-16. Loaders read it as UTF-8, and fail or make nonsense of it. */
export function checkEncoding(fs: FileSystem, file: string): Finding | undefined {
  try {
    const encoding = encodingOf(readBytes(fs, file));
    if (encoding === 'utf-8') return undefined;
    const message = `this file is in ${encoding.toUpperCase()}, and the bundler reads only UTF-8`;
    return errorAt(SourceFile.read(fs, file).at(0), message, 'Save it as UTF-8.');
  } catch {
    return undefined; // A file that cannot be read has no encoding to report.
  }
}
