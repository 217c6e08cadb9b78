import path from 'node:path';
import { remember } from '../bundler/context';
import { type LoaderOptions, type OwnLoader, ownLoader } from '../bundler/loaders';
import type { Use } from '../bundler/rules';
import { hash } from '../files/hash';
import { relativePath } from '../files/paths';

/**
 * Makes entries for `use`. The ident comes from the options, and so is part of each module's
 * identity: a cache cannot answer for other options, a file has one module whichever rule takes
 * it, and the output is the same from any folder.
 */
export function ownUse(context: string): (name: OwnLoader, options?: object) => Use {
  const uses = new Map<string, Use>();
  const portable = (_: string, value: unknown) => {
    if (
      typeof value === 'function' ||
      Object.prototype.toString.call(value) === '[object RegExp]'
    ) {
      return (value as RegExp).toString();
    }
    return typeof value === 'string' && path.isAbsolute(value)
      ? relativePath(context, value)
      : value;
  };
  return (name, options) => {
    const loader = ownLoader(name);
    if (!options) return { loader };
    // The preprocessors' options are the user's own, and may be circular or hold absolute paths.
    const json = JSON.stringify({ ...options, styleRules: undefined }, portable);
    // Short, as a development build repeats it in the name of every module.
    const ident = `vsk${hash(name + json, 6)}`;
    return remember(uses, ident, () => ({ loader, options: options as LoaderOptions, ident }));
  };
}
