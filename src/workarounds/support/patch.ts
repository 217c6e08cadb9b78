import type { Compiler } from 'webpack';
import { getRspack } from '../../bundler/hosts';
import { userError } from '../../diagnostics/finding';
import { findPackageManifest } from '../../files/packages';

/** A package whose generated text a workaround reads or patches. */
export interface Dependency {
  name: string;
  version?: string;
}

/** webpack or Rspack, in the version that runs this build. */
export function identifyBundler(compiler: Compiler): Dependency {
  const rspack = getRspack(compiler);
  return rspack
    ? { name: '@rspack/core', version: rspack.rspackVersion }
    : { name: 'webpack', version: compiler.webpack.version };
}

/** The package that `request`, a package's name or a loader's path, leads to from `directory`. */
export function identifyPackage(directory: string, request: string): Dependency {
  const { name = request, version } = findPackageManifest(directory, request) ?? {};
  return { name, version };
}

/**
 * The text of the error for generated code that no longer looks as a workaround expects.
 * `expected` completes "cannot find …", as in "the class map in its output".
 */
export const describeMismatch = ({ name, version }: Dependency, expected: string): string =>
  `${name} ${version ?? '(version unknown)'} generates code that vue-style-kit does not know: cannot find ${expected}.\n\n` +
  `Upgrade vue-style-kit, or install a version of ${name} that is listed under "Versions" in vue-style-kit/docs/setup.md.`;

/** `describeMismatch` as an error to throw, to emit from a loader or to add to `compilation.errors`. */
export const mismatchError = (dependency: Dependency, expected: string): Error =>
  userError(describeMismatch(dependency, expected));

/** `code.replace(pattern, replace)` that throws `mismatchError` if the pattern does not match. */
export function replaceOrThrow(
  code: string,
  pattern: RegExp,
  replace: (match: string, ...groups: string[]) => string,
  mismatch: { dependency: () => Dependency; expected: string },
): string {
  if (code.search(pattern) === -1) throw mismatchError(mismatch.dependency(), mismatch.expected);
  return code.replace(pattern, replace);
}
