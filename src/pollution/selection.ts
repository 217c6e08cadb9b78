import path from 'node:path';
import { SUFFIXES } from '../css/language';
import { findInPackage } from '../files/packages';
import { findRealPath, inNodeModules } from '../files/paths';
import { matchFiles } from '../files/patterns';
import type { PollutionOptions } from './options';

/** Which files the check looks at. */
export class Selection {
  readonly root: string;
  readonly libs: string[];
  readonly #suffixes: Set<string>;
  readonly #included;
  readonly #excluded;

  constructor(options: PollutionOptions, context: string) {
    this.root = path.resolve(context, options.projectRoot ?? '.');
    this.libs = (options.immutables?.libs ?? []).map((lib) => locateLib(this.root, lib));
    const suffixes = options.suffixes ?? SUFFIXES;
    this.#suffixes = new Set(suffixes.map((suffix) => suffix.replace(/^\.?/, '.').toLowerCase()));
    this.#included = matchFiles(options.includeRules, this.root);
    this.#excluded = matchFiles(options.excludeRules, this.root);
  }

  /** Whether a file belongs to a lib or a package, whose own rules are not checked. */
  isLibrary(file: string): boolean {
    if (this.libs.some((lib) => file === lib || file.startsWith(lib + path.sep))) return true;
    return inNodeModules(path.relative(this.root, file)) && !this.#included(file);
  }

  /** Whether to check a file. For a style block, its `lang` counts as the file's extension. */
  takes(file: string, lang?: string): boolean {
    const suffixes = [path.extname(file), `.${lang}`].map((suffix) => suffix.toLowerCase());
    const listed = suffixes.some((suffix) => this.#suffixes.has(suffix));
    return listed && !this.isLibrary(file) && !this.#excluded(file);
  }
}

/** Resolves an entry of `immutables.libs`: from the project's root, or else inside a package. */
const locateLib = (root: string, lib: string) =>
  findRealPath(root, lib) ?? findInPackage(root, lib) ?? path.resolve(root, lib);
