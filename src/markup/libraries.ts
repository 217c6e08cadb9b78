import type { SheetModel } from '../css/model';
import { findPackageName } from '../files/paths';
import { groupBy, memoize, once, remember } from '../utils/collections';
import { areSameLists } from './app';
import type { BuildMentions, MentionIndex } from './mentions';

/** A package whose CSS is in the build. */
export interface Library {
  name: string;
  /** From the compiler's context. */
  directory: string;
  classes: Set<string>;
  /** The start that much of its classes share, as `el-`. Bootstrap, for example, has none. */
  namespace?: string;
}

/** The share of a package's classes that must start with its namespace. The rest may be utilities. */
const NAMESPACE_SHARE = 0.2;

export const listClassesInCss = (css: string): string[] => css.match(/(?<=\.)[a-z_][\w-]*/gi) ?? [];

/** `el-` for `el-button`. Empty for a name with no hyphen. */
export const getNamespace = (name: string): string => /^[a-z][a-z\d]*-/i.exec(name)?.[0] ?? '';

/** The classes of each package's rules in a stylesheet, by the package's folder. */
const readPackageClasses = memoize((sheet: SheetModel) => {
  const selectors = sheet.rules.flatMap((rule) => rule.selectors);
  return [...groupBy(selectors, ({ at }) => at.file)].flatMap(([file, own]) => {
    const name = findPackageName(file);
    if (!name) return [];
    const directory = file.slice(0, file.lastIndexOf('node_modules/')) + `node_modules/${name}`;
    const classes = new Set(listClassesInCss(own.map(({ text }) => text).join(' ')));
    return { name, directory, classes };
  });
});

/**
 * Caches `listLibraries` across rebuilds while no package's CSS changes. The key is the first of
 * `parts`.
 */
const known = new WeakMap<object, { parts: object[]; libraries: Library[] }>();

export function listLibraries(sheets: SheetModel[]): Library[] {
  const parts = sheets.flatMap(readPackageClasses);
  if (!parts[0]) return [];
  const last = known.get(parts[0]);
  if (last && areSameLists(last.parts, parts)) return last.libraries;
  const libraries = [...groupBy(parts, ({ directory }) => directory)].map(([directory, own]) => {
    const classes = new Set(own.flatMap((part) => [...part.classes]));
    const [[namespace, members] = ['', []]] = [...groupBy(classes, getNamespace)]
      .filter(([start]) => start)
      .sort(([, a], [, b]) => b.length - a.length);
    const isShared = members.length >= Math.max(2, classes.size * NAMESPACE_SHARE);
    return { name: own[0]!.name, directory, classes, namespace: isShared ? namespace : undefined };
  });
  known.set(parts[0], { parts, libraries });
  return libraries;
}

/** Tells which classes the packages of a build may give to elements. Names are without their dot. */
export class PackageNames {
  readonly #rendered = new Map<string, boolean>();

  constructor(
    readonly libraries: Library[],
    private readonly mentions: BuildMentions,
    /** The namespaces of the tags that are none of the app's SFCs, as `el-` for `<ElButton>`. */
    private readonly tagNamespaces: Set<string>,
  ) {}

  readonly #listScripts = once(() => this.mentions.listPackages());

  /** The library in whose namespace a name lies. */
  findLibrary(name: string): Library | undefined {
    const start = getNamespace(name);
    return this.libraries.find(({ namespace }) => namespace === start);
  }

  /** Whether a package may add a name to an element of the app's, as a directive does. */
  mayAdd(name: string): boolean {
    if (this.#isInCss(name)) return true;
    // A prefix in a script must be longer than the namespace. Otherwise `el-${block}` would match
    // every `el-` class, even one that the library has removed.
    const shortest = getNamespace(name).length;
    return this.#listScripts().some((script) => {
      const isKnown = (start: string) => script.names.has(start) || this.#isInCss(start);
      return script.mayGive(name, shortest, isKnown) || this.#mayCompose(script, name);
    });
  }

  /** Whether a name may be on an element that a package renders. */
  mayRender(name: string): boolean {
    return remember(this.#rendered, name, () => {
      if (this.mayAdd(name) || this.#listScripts().some(({ inHtml }) => inHtml.has(name))) {
        return true;
      }
      // A BEM name counts if its block does: Element Plus makes `el-menu__title` and
      // `el-menu--dark` from `el-menu` at run time.
      const block = /^(.+?-.+?)(?:__|--)/.exec(name)?.[1];
      if (block && this.mayRender(block)) return true;
      const library = this.findLibrary(name);
      if (library) return this.mentions.readInstalledClasses(library.directory).classes.has(name);
      // A library that injects its CSS, or comes from a CDN, may have any name in its namespace.
      const start = getNamespace(name);
      return (
        this.tagNamespaces.has(start) ||
        this.#listScripts().some(({ prefixes }) => prefixes.has(start))
      );
    });
  }

  #isInCss(name: string): boolean {
    return this.libraries.some(({ classes }) => classes.has(name));
  }

  /** Whether a script has the pieces of a name, as Element Plus has `el` and `tab-pane`. */
  #mayCompose({ names, prefixes }: MentionIndex, name: string): boolean {
    const start = getNamespace(name);
    const isJoined = prefixes.has(start);
    if (!isJoined && !(names.has(start.slice(0, -1)) && this.findLibrary(name))) return false;
    // If the package joins its prefix to other text, the app's words count as pieces too.
    // CodeMirror, for example, joins `cm-` to names from the app's settings.
    const isPiece = (piece: string) =>
      names.has(piece) || (isJoined && this.mentions.app.names.has(piece));
    const rest = name.slice(start.length).replace(/[-_]?\b\d+\b|_\d+/g, '');
    return (
      !rest ||
      isPiece(rest) ||
      [...rest.matchAll(/[-_]+/g)].some(
        ({ 0: separator, index }) =>
          isPiece(rest.slice(0, index)) && isPiece(rest.slice(index + separator.length)),
      )
    );
  }
}
