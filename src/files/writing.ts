import fs from 'node:fs';
import path from 'node:path';

/** The file that a write to `file` should change: the target of any symlink, existing or not. */
export function findWriteTarget(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch (error) {
    // Ignore errors other than a missing file: reading the file later reports them, with its name.
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') return file;
  }
  const folder = findWriteTarget(path.dirname(file));
  const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink
    ? findWriteTarget(path.resolve(folder, fs.readlinkSync(file)))
    : path.join(folder, path.basename(file));
}

/** A lock file older than this is from a process that died, and is removed. */
const ABANDONED_MS = 10_000;

/**
 * Replaces a file atomically, under a lock that keeps other processes out. `makeText` may read the
 * file, and returns undefined to leave it as it is.
 */
export function replaceFile(file: string, makeText: () => string | undefined): void {
  const [lock, temporary] = [`${file}.lock`, `${file}.${process.pid}.tmp`];
  fs.mkdirSync(path.dirname(file), { recursive: true });
  while (!takeLock(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  try {
    const text = makeText();
    if (text === undefined) return;
    fs.writeFileSync(temporary, text);
    fs.renameSync(temporary, file);
  } finally {
    for (const leftover of [temporary, lock]) fs.rmSync(leftover, { force: true });
  }
}

function takeLock(lock: string): boolean {
  try {
    fs.writeFileSync(lock, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const taken = fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - taken) > ABANDONED_MS) fs.rmSync(lock, { force: true });
    return false;
  }
}
