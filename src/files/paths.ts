import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

export const PACKAGE_ROOT = path.resolve(__dirname, '../..');

export const slash = (file: string): string => file.replaceAll('\\', '/');

export function relativePath(from: string, file: string): string {
  // Most files are plainly inside, and `path.relative` is slow enough to show in a rebuild.
  const isInside = file.startsWith(from) && PLAIN_PATH.test(file.slice(from.length));
  return slash(isInside ? file.slice(from.length + 1) : path.relative(from, file));
}

const PLAIN_PATH = /^(?:[\\/][^\\/.][^\\/]*)+$/;

/** Puts `./` before a relative path, as `import` and `url()` need. */
export const withDot = (relative: string): string =>
  /^\.\.?\//.test(relative) ? relative : `./${relative}`;

/** A request for `file` from `directory`. Between two Windows drives only an absolute one exists. */
export function requestFor(directory: string, file: string, platform = path): string {
  const relative = platform.relative(directory, file);
  return platform.isAbsolute(relative) ? slash(relative) : withDot(slash(relative));
}

/**
 * Resolves `relative` from `root`, through symlinks. A path that starts with `node_modules` is also
 * tried in the folders above, where a workspace hoists packages.
 */
export function findRealPath(root: string, relative: string): string | undefined {
  const file = path.resolve(root, relative);
  if (existsSync(file)) return realpathSync(file);
  const parent = path.dirname(root);
  const mayBeHoisted = /^(?:\.[\\/])?node_modules(?:[\\/]|$)/.test(relative) && parent !== root;
  return mayBeHoisted ? findRealPath(parent, relative) : undefined;
}

/**
 * Whether a file lies in node_modules. Only the path below `root` counts, as the project itself may
 * lie in a node_modules folder.
 */
export const inNodeModules = (file: string, root = ''): boolean =>
  /(?:^|[\\/])node_modules[\\/]/.test(file.replace(root, ''));

/** Shortens `../node_modules/ui/a.css` to `ui/a.css`, which is the same in every install. */
export const shortenPath = (file: string): string => file.replace(/^.*node_modules\//, '');

/** The package that a file belongs to, if it is not the app's own. */
export const findPackageName = (file: string): string | undefined =>
  /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];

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
