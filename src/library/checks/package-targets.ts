import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Manifest } from '../../files/packages';
import { relativePath, withDot } from '../../files/paths';

/** A value in `exports` or `imports`: a path, a list of fallbacks, or values by condition or subpath. */
type Target = string | null | Target[] | { [key: string]: Target };

/** The fields of a package.json that lead a consumer to the library's files. */
export interface PublishedManifest extends Manifest {
  type?: string;
  main?: string;
  module?: string;
  exports?: Target;
  imports?: Record<string, Target>;
  files?: string[];
}

/** What one build has written. All paths are absolute. */
export interface Output {
  format: 'es' | 'cjs';
  folder: string;
  files: Set<string>;
  /** The script of the config's first entry. */
  mainScript: string;
  /** `output.clean` will delete whatever else `folder` holds now. */
  isCleaned: boolean;
}

const isInside = (folder: string, file: string) => file.startsWith(folder + path.sep);

/** Whether a file is emitted, or is on the disk and will stay there. */
const willExist = ({ folder, files, isCleaned }: Output, file: string) =>
  files.has(file) || (existsSync(file) && !(isCleaned && isInside(folder, file)));

const CONDITIONS = {
  es: ['import', 'module', 'browser', 'style', 'default'],
  cjs: ['require', 'browser', 'style', 'default'],
};
const SCRIPT = /\.[cm]?js$/;

/** The path that a bundler takes from `target` when it loads this format. */
export function chooseTarget(
  target: Target | undefined,
  format: Output['format'],
): string | undefined {
  if (!target || typeof target === 'string') return target ?? undefined;
  const matching = Array.isArray(target)
    ? target
    : Object.keys(target).flatMap((key) => (CONDITIONS[format].includes(key) ? [target[key]] : []));
  return matching.map((inner) => chooseTarget(inner, format)).find(Boolean);
}

export const listTargets = (target: Target | undefined): string[] =>
  typeof target === 'string' ? [target] : Object.values(target ?? {}).flatMap(listTargets);

/** `exports` by subpath. `"exports": "./a.js"` is short for `{ ".": "./a.js" }`. */
export function listSubpaths(exports: Target): Record<string, Target> {
  const hasSubpaths = Object.keys(Object(exports) as object).some((key) => key.startsWith('.'));
  return hasSubpaths ? (exports as Record<string, Target>) : { '.': exports };
}

/** The text that `*` stands for if `text` fits `pattern`, as in `#css/*`. */
function matchStar(pattern: string, text: string): string | undefined {
  const [before, after] = pattern.split('*') as [string, string?];
  if (after === undefined) return pattern === text ? '' : undefined;
  const fits = text.length >= pattern.length && text.startsWith(before) && text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

/** The paths for `request` in `imports` or `exports`, by Node's rule that the longest prefix wins. */
function lookUp(map: Record<string, Target>, request: string, format: Output['format']) {
  const prefixLength = (key: string) => (key.includes('*') ? key.indexOf('*') : Infinity);
  const [key] = Object.keys(map)
    .filter((pattern) => matchStar(pattern, request) !== undefined)
    .sort((a, b) => prefixLength(b) - prefixLength(a) || b.length - a.length);
  if (key === undefined) return undefined;
  const fill = (target: string) => target.replaceAll('*', () => matchStar(key, request)!);
  const chosen = chooseTarget(map[key], format);
  return chosen ? { chosen: fill(chosen), all: listTargets(map[key]).map(fill) } : undefined;
}

/**
 * Returns a warning if package.json does not resolve a CSS import to an existing file. `cssImports`
 * maps each result of `library.specifier` to its file. Only `#` imports and imports by the
 * package's own name are checked.
 */
export function checkSpecifiers(
  { directory, name, imports = {}, exports }: PublishedManifest,
  output: Output,
  cssImports: Map<string, string>,
): string | undefined {
  for (const [specifier, cssFile] of cssImports) {
    const isOwnName = specifier.startsWith(`${name}/`);
    // Without `exports`, the rest of the specifier is a path in the package.
    if (isOwnName && !exports) {
      if (willExist(output, path.join(directory, specifier.slice(name!.length)))) continue;
      return (
        `A consumer cannot import "${specifier}", as the package has no such file.\n\n` +
        `Make \`library.specifier\` return "${name}/${relativePath(directory, cssFile)}".`
      );
    }
    if (!isOwnName && !specifier.startsWith('#')) continue;
    const [field, map, request] = isOwnName
      ? ['exports', listSubpaths(exports!), `.${specifier.slice(name!.length)}`]
      : ['imports', imports, specifier];
    const found = lookUp(map, request, output.format);
    const missing = found?.all.find(
      (target) => target.startsWith('./') && !willExist(output, path.join(directory, target)),
    );
    if (found && !missing) continue;

    const start = `A consumer cannot import "${specifier}", as \`${field}\` in package.json`;
    if (missing && missing !== found?.chosen) {
      return `${start} also leads it to ${missing}, which does not exist.\n\nAdd that file. For Node it can be empty.`;
    }
    const entry = toPattern(request, withDot(relativePath(directory, cssFile)));
    const fault = missing ? `leads it to ${missing}, which the build does not emit` : 'lacks it';
    return `${start} ${fault}.\n\nPut \`${entry}\` in \`${field}\`.`;
  }
  return undefined;
}

/** `"#css/*": "./dist/*"` for `#css/a/b.css` and `./dist/a/b.css`: `*` is the end that they share. */
function toPattern(request: string, target: string): string {
  const [from, to] = [request.split('/'), target.split('/')];
  const count = from.length;
  while (from.length > 1 && to.length > 1 && from.at(-1) === to.at(-1)) {
    from.pop();
    to.pop();
  }
  const star = from.length < count ? '/*' : '';
  return `"${from.join('/')}${star}": "${to.join('/')}${star}"`;
}

/** Where the other library builds of this process write: nowhere, to other folders, or into this one. */
export type OtherBuilds = 'none' | 'elsewhere' | 'here';

/**
 * Returns a warning if `exports`, `module` or `main` sends a consumer of this format to a script or
 * a stylesheet that will not exist. A file that another build may emit does not count.
 */
export function checkEntryPoints(
  { directory, exports, main, module, type }: PublishedManifest,
  output: Output,
  others: OtherBuilds,
): string | undefined {
  const { format, folder, files } = output;
  const toFile = (target: string) => path.join(directory, target);
  // `main` and `module` may leave out the extension, and `exports` may not.
  const endings = exports ? [''] : ['', '.js', '.mjs', '/index.js', '/index.mjs'];
  const isEmitted = (target: string) =>
    endings.some((ending) =>
      [...files].some((file) => matchStar(toFile(target + ending), file) !== undefined),
    );
  const isAbsent = (target: string) =>
    !isEmitted(target) && !endings.some((ending) => willExist(output, toFile(target + ending)));
  const isInFolder = (target: string) => isInside(folder, toFile(target));
  const isEs = (script: string) =>
    script.endsWith('.mjs') || (script.endsWith('.js') && (type === 'module' || format === 'es'));

  const isEsMain = type === 'module' || main?.endsWith('.mjs');
  const field = format === 'cjs' ? main : (module ?? (isEsMain ? main : undefined));
  const chosen = Object.values(listSubpaths(exports ?? field ?? null)).flatMap(
    (target) => chooseTarget(target, format) ?? [],
  );
  const named = listTargets([exports ?? null, main ?? null, module ?? null]);
  const namedScripts = named.filter((target) => SCRIPT.test(target));
  const ownScripts = chosen.filter((file) => SCRIPT.test(file) && isEs(file) === (format === 'es'));
  // Choose the scripts that must exist. If package.json names a script of this build, skip those in
  // other folders, which are another build's. If it names none and no other build runs, also check
  // its main file, whatever the format.
  const mainTarget = exports ? chooseTarget(listSubpaths(exports)['.'], format) : (field ?? main);
  const scripts = named.some((target) => !target.endsWith('.css') && isEmitted(target))
    ? ownScripts.filter(isInFolder)
    : [
        ...ownScripts.filter((target) => isInFolder(target) || !target.includes('*')),
        ...(others === 'none' && mainTarget ? [mainTarget] : []),
      ];
  const sharesFolder =
    others === 'here' ||
    namedScripts.some((file) => isInFolder(file) && !scripts.includes(file) && !isEmitted(file));
  const stylesheets = chosen.filter(
    (target) => !sharesFolder && target.endsWith('.css') && isInFolder(target),
  );
  const absent = [...new Set([...scripts, ...stylesheets])].filter(isAbsent);
  if (absent.length === 0) return undefined;

  const stylesheet = absent.find((target) => stylesheets.includes(target) && !target.includes('*'));
  const fixes = [
    absent.some((target) => scripts.includes(target))
      ? `Name an emitted script there, such as "${withDot(relativePath(directory, output.mainScript))}".`
      : 'Name an emitted file there.',
    stylesheet
      ? `To emit all CSS as ${stylesheet}, set \`library.combinedCss: '${relativePath(folder, toFile(stylesheet))}'\`.`
      : [],
  ];
  return `package.json sends a consumer to ${absent.join(', ')}, which the build does not emit.\n\n${fixes.flat().join(' ')}`;
}
