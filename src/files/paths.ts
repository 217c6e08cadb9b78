import { statSync } from 'node:fs';
import path from 'node:path';

export const PACKAGE_ROOT = path.resolve(__dirname, '../..');

export const slash = (file: string): string => file.replaceAll('\\', '/');

export const relativePath = (from: string, file: string): string =>
  slash(path.relative(from, file));

/** Marks a relative path as one, as `import` and `url()` need. */
export const withDot = (relative: string): string =>
  /^\.\.?\//.test(relative) ? relative : `./${relative}`;

export const inNodeModules = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

export function decodeUrl(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url; // The percent sign belongs to the name.
  }
}

export function isFile(file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false; // A part of the path is a file, or the name is too long for one.
  }
}
