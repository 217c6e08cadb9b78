import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { stripBom } from '../text/source-file';
import { remember } from '../utils/collections';
import { findRealPath } from './paths';

const own = createRequire(__filename);
/** Caches loaded modules, as `require` checks the disk even for a module that it has loaded. */
const loaded = new Map<string, unknown>();

/** Loads a module on first use, so that a build pays only for the features that it runs. */
export const requireOwn = <T>(request: string): T =>
  remember(loaded, request, (): unknown => own(request)) as T;

/** Resolves a request from the user's project in `directory`, or failing that from this package. */
export function resolveFrom(directory: string, request: string): string | undefined {
  for (const { resolve } of [createRequire(path.join(directory, 'index.js')), own]) {
    try {
      return resolve(request);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'MODULE_NOT_FOUND' && code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
    }
  }
  return undefined;
}

export function requireFrom<T>(directory: string, request: string): T | undefined {
  const file = resolveFrom(directory, request);
  return file === undefined ? undefined : requireOwn<T>(file);
}

/**
 * Loads the last of a chain of dependencies, such as `('vue', '@vue/compiler-sfc')`. pnpm lets only
 * a package's own dependents resolve it.
 */
export function requireThrough<T>(directory: string, ...chain: string[]): T | undefined {
  const [next, ...rest] = chain as [string, ...string[]];
  if (rest.length === 0) return requireFrom<T>(directory, next);
  const file = resolveFrom(directory, next);
  return file === undefined ? undefined : requireThrough<T>(path.dirname(file), ...rest);
}

/** A package.json, and the folder that it is in. */
export interface Manifest {
  directory: string;
  name?: string;
  version?: string;
  sideEffects?: boolean | string | string[];
  peerDependencies?: Record<string, string>;
}

export function findManifest(directory: string): Manifest | undefined {
  const file = path.join(directory, 'package.json');
  if (existsSync(file)) {
    return { ...(JSON.parse(stripBom(readFileSync(file, 'utf8'))) as object), directory };
  }
  const parent = path.dirname(directory);
  return parent === directory ? undefined : findManifest(parent);
}

/** The package.json of the package that `request` resolves to from `directory`. */
export function findPackageManifest(directory: string, request: string): Manifest | undefined {
  const file = resolveFrom(directory, request.split('?', 1)[0]!);
  return file ? findManifest(path.dirname(file)) : undefined;
}

/** The node_modules folders in which Node would look for a package from `file`. */
export function packageFolders(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [] : [path.join(parent, 'node_modules'), ...packageFolders(parent)];
}

/** What Yarn Plug'n'Play adds to `node:module`: https://yarnpkg.com/advanced/pnpapi */
interface WithPnp {
  findPnpApi?: (file: string) => {
    resolveToUnqualified(request: string, issuer: string): string | null;
  } | null;
}

/**
 * Finds a path like `element-plus/dist/index.css` on disk, even if the package's `exports` hide it.
 */
export function findInPackage(root: string, request: string): string | undefined {
  const issuer = path.join(root, 'index.js');
  try {
    const found = (Module as WithPnp).findPnpApi?.(issuer)?.resolveToUnqualified(request, issuer);
    return found ? path.resolve(found) : findRealPath(root, `node_modules/${request}`);
  } catch {
    return undefined; // Yarn throws for a package that the project does not depend on.
  }
}
