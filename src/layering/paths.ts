import { type Dirent, readdirSync } from 'node:fs';
import path from 'node:path';
import { findRealPath, isFile } from '../files/paths';
import { literalStart, matchFiles, normalizeGlob } from '../files/patterns';
import type { Layer } from './options';

/**
 * A warning if a layer's `path` matches no file. The disk counts as well as the build, since a
 * server build or a lazy dev server holds only some of a project's stylesheets.
 */
export function checkLayerPath(
  { name, path: given = [] }: Layer,
  root: string,
  builtFiles: () => string[],
): string | undefined {
  const globs = [given].flat().filter((glob) => !glob.startsWith('!'));
  const matches = matchFiles(given, root);
  if (
    globs.length === 0 ||
    globs.some((glob) => existsOnDisk(normalizeGlob(glob), root, matches))
  ) {
    return undefined;
  }
  if (builtFiles().some(matches)) return undefined;
  const folder = globs.find((glob) => literalStart(glob) === glob && findRealPath(root, glob));
  const fix = folder
    ? `For the files in that folder, write '${folder.replace(/\/$/, '')}/**'.`
    : "Write a glob from the compiler's context, such as 'src/**', or leave `path` out.";
  return `The \`path\` of the layer \`${name}\`, '${globs.join("', '")}', matches no file.\n\n${fix}`;
}

function existsOnDisk(glob: string, root: string, matches: (file: string) => boolean): boolean {
  const start = findRealPath(root, literalStart(glob) || '.');
  if (!start || isFile(start)) return !!start && matches(start);
  if (literalStart(glob) === glob) return false;

  const hoisted = glob.includes('node_modules') && findRealPath(path.dirname(root), 'node_modules');
  const folders = hoisted ? [start, hoisted] : [start];
  for (const folder of folders) {
    const holdsPackages = path.basename(folder) === 'node_modules';
    for (const entry of list(folder)) {
      const file = path.join(folder, entry.name);
      if (entry.isFile() && matches(file)) return true;
      // Walking every package would take seconds.
      const enters = holdsPackages
        ? glob.includes(entry.name) || matches(path.join(file, 'index.css'))
        : entry.isDirectory() && entry.name !== '.git';
      if (enters) folders.push(file);
    }
  }
  return false;
}

function list(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // The bundler could read no stylesheet in it either.
  }
}
