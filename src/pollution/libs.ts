import nodeFs from 'node:fs';
import path from 'node:path';
import { type Resolver, StyleSource, walkImports } from '../css/imports';
import { detectLanguage, type Language } from '../css/language';
import { sourceClasses } from '../css/source/classes';
import { isKeyframes, Stylesheet } from '../css/stylesheet';
import { classNames } from '../css/tokens';
import {
  configError,
  type Finding,
  FindingError,
  fromContext,
  getMessage,
  warning,
} from '../diagnostics/finding';
import { checkSize } from '../diagnostics/limits';
import { findRealPath, relativePath, shortenPath } from '../files/paths';
import { type FileSystem, SourceFile } from '../text/source-file';
import { compileLib } from './compile-lib';

/**
 * The classes in `pollution.immutables.libs`, and the files and folders that they were read from.
 */
export class Libs {
  /** For each class, the first lib file that names it. */
  readonly owners = new Map<string, string>();
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly missing = new Set<string>();
  readonly problems: Finding[] = [];
  readonly #stamps = new Map<string, string>();
  /**
   * An import could not be resolved. There is no file to watch for that, so the libs are read again
   * in each build.
   */
  #isIncomplete = false;

  private constructor(
    private readonly root: string,
    private readonly resolve: Resolver['resolve'],
    private readonly fs: FileSystem,
  ) {}

  static async read(
    paths: string[],
    root: string,
    resolve: Resolver['resolve'],
    fs: FileSystem = nodeFs,
  ): Promise<Libs> {
    const libs = new Libs(root, resolve, fs);
    for (const lib of paths) await libs.#readLib(lib);
    return libs;
  }

  isCurrent(fs = this.fs): boolean {
    return (
      !this.#isIncomplete &&
      [...this.#stamps].every(([file, stamp]) => readStamp(fs, file) === stamp)
    );
  }

  async #readLib(lib: string): Promise<void> {
    try {
      const files = this.#list(lib, true);
      if (files.length === 0) this.#refuse(lib, 'it holds no stylesheet');
      await this.#readFiles(files.map((file) => SourceFile.read(this.fs, file)));
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      if (isMissing) this.#watch(this.missing, lib);
      if (error instanceof FindingError) this.problems.push(fromContext(error.finding, this.root));
      else this.#refuse(lib, isMissing ? 'it does not exist' : getMessage(error));
    }
  }

  #list(file: string, named: boolean): string[] {
    if (!this.fs.statSync(file).isDirectory()) {
      if (!named && !detectLanguage(file)) return [];
      this.#watch(this.files, file);
      return [file];
    }
    const folder = findRealPath(this.root, file) ?? file;
    if (this.folders.has(folder) && !named) return [];
    this.#watch(this.folders, folder);
    const names = this.fs.readdirSync(folder).filter((name) => name !== 'node_modules');
    return names.sort().flatMap((name) => this.#list(path.join(folder, name), false));
  }

  async #readFiles(sources: SourceFile[]): Promise<void> {
    const uncompiled: [SourceFile, Exclude<Language, 'css'>][] = [];
    for (const source of sources) {
      checkSize(source.text, () => source.at(0));
      const language = detectLanguage(source.path) ?? 'css';
      if (language === 'css') {
        await this.#addCss(source.text, source.path);
      } else {
        this.#add(sourceClasses(source), source.path);
        if (generatesRules(source.text)) uncompiled.push([source, language]);
      }
    }

    // Compile the file with the most imports first: those that it pulls in need no compile of their own.
    const imports = ({ text }: SourceFile) =>
      text.split(/@(?:import|use|forward|require)\b/).length;
    const covered = new Set<string>();
    const failures = new Map<string, string>();
    for (const [source, language] of uncompiled.sort(([a], [b]) => imports(b) - imports(a))) {
      if (covered.has(source.path)) continue;
      try {
        const compiled = await compileLib(source, language, this.root);
        if (!compiled) throw new Error(`${language} is not installed`);
        await this.#addCss(compiled.css, source.path);
        for (const file of compiled.loaded) this.#watch(this.files, file);
        for (const file of compiled.loaded) covered.add(file);
      } catch (error) {
        failures.set(source.path, getMessage(error).split('\n', 1)[0]!);
      }
    }
    for (const [file, reason] of failures) {
      const isPartial = sources.length > 1 && path.basename(file).startsWith('_');
      if (covered.has(file) || isPartial) continue;
      const text =
        `The lib ${this.#show(file)} does not compile on its own (${reason}), so the classes ` +
        'that it generates or imports are not protected. List its compiled CSS in `pollution.immutables.libs`.';
      this.problems.push(warning(text));
    }
  }

  /** Adds the classes of compiled CSS, and of all that it imports. */
  async #addCss(css: string, file: string): Promise<void> {
    const { edges } = await walkImports([this.#readCss(file, css)], {
      resolve: this.resolve,
      read: (target) => {
        this.#watch(this.files, target);
        const source = SourceFile.read(this.fs, target);
        if ((detectLanguage(target) ?? 'css') === 'css') return this.#readCss(target, source.text);
        this.#add(sourceClasses(source), target);
        return new StyleSource(target, '');
      },
    });
    for (const { importer, statement, target } of edges) {
      if (target) continue;
      this.#isIncomplete = true;
      this.problems.push(
        warning(
          `The lib ${this.#show(importer.file)} imports \`${statement.url}\`, which cannot be found, so the ` +
            'classes of that file are not protected. Correct the import, or list the file in `pollution.immutables.libs`.',
        ),
      );
    }
  }

  #readCss(file: string, css: string): StyleSource {
    const sheet = new Stylesheet(file, css);
    sheet.root.walkRules(({ parent, selector }) => {
      if (!isKeyframes(parent)) this.#add(classNames(selector), file);
    });
    return StyleSource.fromSheet(sheet, false);
  }

  #add(names: Iterable<string>, file: string): void {
    for (const name of names) if (!this.owners.has(name)) this.owners.set(name, file);
  }

  #watch(set: Set<string>, file: string): void {
    set.add(file);
    this.#stamps.set(file, readStamp(this.fs, file));
  }

  #refuse(lib: string, reason: string): void {
    const text =
      `Cannot read the lib ${relativePath(this.root, lib)}: ${reason}.\n\n` +
      'Correct it in `pollution.immutables.libs`, whose paths start from `projectRoot`.';
    this.problems.push(configError(text));
  }

  #show(file: string): string {
    return showLib(file, this.root);
  }
}

/**
 * A lib's path for a message: `element-plus/dist/index.css` for a package's file, and else the path
 * from the project's root.
 */
export const showLib = (file: string, root: string): string =>
  shortenPath(relativePath(root, file));

const generatesRules = (text: string) =>
  /[#@]\{|[\w.-]\{[\w$]+\}|@(?:import|use|forward|require|include)\b|^\s*[+.]?[\w-]+\(|^\s*\+[\w-]/m.test(
    text,
  );

function readStamp(fs: FileSystem, file: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = fs.statSync(file);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  } catch {
    return ''; // A missing file gets an empty stamp, so that creating it invalidates the cache.
  }
}
