import path from 'node:path';
import type * as Minimatch from 'minimatch';
import { requireOwn } from './packages';
import { findRealPath, relativePath, slash } from './paths';

/** A regular expression, or a minimatch glob. */
export type Pattern = string | RegExp;

export type FileTest = (file: string) => boolean;

/**
 * Tests a file by its absolute path and by its path from `root`. A package's file also counts as
 * `node_modules/<package>/…`, wherever pnpm or a workspace has put it.
 * In a list, a glob that starts with `!` takes away from what the others match.
 */
export function matchFiles(patterns: Pattern | Pattern[] | undefined, root: string): FileTest {
  const list = [patterns ?? []].flat();
  if (list.length === 0) return () => false;
  const wanted = list.filter((pattern) => !isNegated(pattern)).map(compile);
  const unwanted = list.filter(isNegated).map((glob) => compile(glob.slice(1)));
  return (file) => {
    const relative = relativePath(root, file);
    const installed = /^(?:.*\/)?(node_modules\/.*)/.exec(relative)?.[1];
    const paths = [relative, slash(file), ...(installed ? [installed] : [])];
    const hits = (test: FileTest) => paths.some(test);
    return (wanted.length === 0 || wanted.some(hits)) && !unwanted.some(hits);
  };

  function compile(pattern: Pattern): FileTest {
    // `search` ignores the `lastIndex` that a global expression keeps between calls.
    if (typeof pattern !== 'string') return (file) => file.search(pattern) !== -1;

    // Cut off the root before matching, so that brackets in the project's own path are no
    // wildcards.
    const glob = withoutPrefix(withoutPrefix(normalizeGlob(pattern), `${slash(root)}/`), './');
    return throughSymlinks(matchGlob(glob), literalStart(glob), root);
  }
}

/**
 * Turns the backslashes of a Windows path into slashes, and keeps those that escape a bracket.
 * `pages\[id]\**` is a path. `pages/\[id\]/**` has escapes, as no path has `/\` or `\]` in it.
 */
export function normalizeGlob(glob: string): string {
  const hasEscapes = /\\[\])}]|\/\\/.test(glob);
  return hasEscapes ? glob.replace(/\\(?![[\](){}])/g, '/') : slash(glob);
}

/** The folders before a glob's first wildcard: `src/ui` for `src/ui/**`. Without one, the whole glob. */
export function literalStart(glob: string): string {
  const parts = glob.split('/');
  const wildcard = parts.findIndex((part) => /[*?[{(]/.test(part));
  return parts.slice(0, wildcard === -1 ? undefined : wildcard).join('/');
}

/**
 * Extends a glob's test to real paths. Bundlers resolve symlinks, so if `start` is a link, its
 * files arrive under another path than the glob names.
 */
function throughSymlinks(test: FileTest, start: string, root: string): FileTest {
  const real = start && findRealPath(root, start);
  if (!real || real === path.resolve(root, start)) return test;
  const target = slash(real);
  return (file) =>
    test(file) || (`${file}/`.startsWith(`${target}/`) && test(start + file.slice(target.length)));
}

function matchGlob(glob: string): FileTest {
  const { Minimatch: Glob } = requireOwn<typeof Minimatch>('minimatch');
  const matcher = new Glob(glob, { dot: true, nocomment: true });
  return (file) => file === glob || matcher.match(file);
}

const isNegated = (pattern: Pattern): pattern is string =>
  typeof pattern === 'string' && /^!(?!\()/.test(pattern);

const withoutPrefix = (text: string, prefix: string) =>
  text.startsWith(prefix) ? text.slice(prefix.length) : text;
