import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Compilation, Module } from 'webpack';
import type { ReadFacts } from '../../bundler/facts';
import { getFileSystem } from '../../bundler/request/files';
import { findManifest } from '../../files/packages';
import { findPackageName } from '../../files/paths';
import { AppMarkup, areSameLists } from '../../markup/app';
import { listClassesInCss } from '../../markup/libraries';
import {
  type BuildMentions,
  MentionIndex,
  type Mentions,
  readDataMentions,
  readPageMentions,
  readScriptMentions,
} from '../../markup/mentions';
import { COMPONENTS } from '../../markup/model';
import { readBytes } from '../../text/source-file';
import { compareTexts, groupBy, once, remember } from '../../utils/collections';
import type { SourceModules } from './sources';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const PAGE = /\.(?:html?|svg)$/;
const COPIED_TEXT = /\.(?:[cm]?js|html?|svg|json|ya?ml|md)$/;
const NO_MARKUP =
  /\.(?:p?css|postcss|s[ac]ss|less|styl(?:us)?|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav|pdf|wasm|zip)$/i;
/**
 * Packages whose code is not searched for class names. Vue adds only transition classes, and the
 * others add none. Many are bundled only in development, which must report the same as production.
 */
const TOOLING =
  /^(?:vue$|@vue\/|@rspack\/|@rsbuild\/|@babel\/|@swc\/|webpack|core-js|.*-(?:loader|webpack-plugin)$|mini-css-|vue-hot-reload-api$|ansi-html|html-entities$|events$)/;

type ReadMentions = (file: string, isOwn: boolean) => Mentions;

/**
 * Reads the markup of each build of one compiler. It keeps what it knows of a file until that
 * changes.
 */
export class MarkupReader {
  #markup?: AppMarkup;
  /** By path. `stamp` is the size and the time of one of the app's files. */
  readonly #files = new Map<string, { stamp: string | undefined; mentions: Mentions }>();
  readonly #packages = new Map<string, { files: string; index: MentionIndex }>();
  readonly #installed = new Map<string, ReturnType<BuildMentions['readInstalledClasses']>>();
  #assets = new Map<string, { content: string; mentions: Mentions }>();

  readMarkup({ compiler }: Compilation, read: ReadFacts): AppMarkup {
    const components = read(COMPONENTS).sort((a, b) => compareTexts(a.file, b.file));
    if (this.#markup && areSameLists(this.#markup.components, components)) return this.#markup;
    return (this.#markup = new AppMarkup(components, compiler.context));
  }

  /**
   * Collects the words in the app and its packages that could be class names. It reads source
   * files, as an emitted script may hold the CSS itself, and differs between development and
   * production.
   */
  readMentions(
    compilation: Compilation,
    { components }: AppMarkup,
    modules: SourceModules,
  ): BuildMentions {
    const { context, options } = compilation.compiler;
    const modelled = new Set(components.flatMap(({ file, templateFile }) => [file, templateFile]));
    const byPackage = groupBy(
      [...modules.keys()].filter((file) => !modelled.has(file) && !NO_MARKUP.test(file)),
      findPackageName,
    );
    const own = byPackage.get(undefined) ?? [];
    const read: ReadMentions = (file, isOwn) =>
      readText(file, readSource(compilation, file, modules.get(file)!), isOwn);
    return {
      app: new MentionIndex([
        ...components.flatMap(({ mentions }) => mentions ?? []),
        ...own.map((file) =>
          this.#readFile(file, readStamp(compilation, file), () => read(file, true)),
        ),
        ...this.#readAssets(compilation),
      ]),
      listPackages: once(() =>
        [...byPackage].flatMap(([name, files]) =>
          name && !TOOLING.test(name) ? this.#readPackage(name, files, read) : [],
        ),
      ),
      readInstalledClasses: (directory) =>
        remember(this.#installed, directory, () => readInstalled(path.resolve(context, directory))),
      isLibrary:
        /^(?:module|modern-module|commonjs|umd|amd)/.test(options.output.library?.type ?? '') &&
        !hasPage(compilation),
    };
  }

  #readFile(file: string, stamp: string | undefined, read: () => Mentions): Mentions {
    const known = this.#files.get(file);
    if (known && stamp !== undefined && known.stamp === stamp) return known.mentions;
    const mentions = read();
    this.#files.set(file, { stamp, mentions });
    return mentions;
  }

  /**
   * Indexes the possible class names in a package's files. Like the bundlers' own caches, it
   * assumes that those files never change.
   */
  #readPackage(name: string, files: string[], read: ReadMentions): MentionIndex {
    const list = files.sort().join('\n');
    if (this.#packages.get(name)?.files !== list) {
      const mentions = files
        // A package's data, such as a list of emoji or of file types, holds no classes.
        .filter((file) => !file.endsWith('.json'))
        .map((file) => this.#readFile(file, '', () => read(file, false)));
      this.#packages.set(name, { files: list, index: new MentionIndex(mentions) });
    }
    return this.#packages.get(name)!.index;
  }

  /** The pages and the copied files: the text assets that no chunk and no module has made. */
  #readAssets(compilation: Compilation): Mentions[] {
    const inChunks = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
    const earlier = this.#assets;
    this.#assets = new Map();
    for (const name of Object.keys(compilation.assets)) {
      const file = name.replace(/\?.*/, '');
      if (!COPIED_TEXT.test(file) || inChunks.has(name) || name.includes('.hot-update.')) continue;
      // Use `source()`, not `buffer()`: some plugins emit assets with only `source()` and `size()`.
      const content = String(compilation.getAsset(name)!.source.source());
      const known = earlier.get(name);
      this.#assets.set(
        name,
        known?.content === content ? known : { content, mentions: readText(file, content, false) },
      );
    }
    return [...this.#assets.values()].map(({ mentions }) => mentions);
  }
}

const hasPage = ({ assets }: Compilation) =>
  Object.keys(assets).some((name) => /\.html?$/.test(name));

/** The size and the time of a file. Undefined if it is not on the disk. */
function readStamp({ compiler }: Compilation, file: string): string | undefined {
  try {
    const { size, mtime } = getFileSystem(compiler).statSync(path.resolve(compiler.context, file));
    return `${size} ${Number(mtime)}`;
  } catch {
    return undefined;
  }
}

function readSource({ compiler }: Compilation, file: string, module: Module): string {
  try {
    return String(readBytes(getFileSystem(compiler), path.resolve(compiler.context, file)));
  } catch {
    // A plugin cannot read Rspack's virtual files, so fall back to the module's source.
    return String(module.originalSource()?.source() ?? '');
  }
}

function readText(file: string, text: string, isOwn: boolean): Mentions {
  if (SCRIPT.test(file)) return readScriptMentions(text, isOwn);
  if (PAGE.test(file)) return readPageMentions(text);
  // An SFC gets here if our loader sent no data on it, as under thread-loader. Drop its style
  // blocks, so that a selector does not count as a use of its own class.
  return readDataMentions(text.replace(/^<style\b[^]*?<\/style>/gm, ''));
}

function readInstalled(directory: string): ReturnType<BuildMentions['readInstalledClasses']> {
  const classes = new Set<string>();
  // Check that the folder exists, as a virtual package has none.
  const folders = existsSync(directory) ? [directory] : [];
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory() && entry.name !== 'node_modules') folders.push(file);
      if (!entry.isFile() || !file.endsWith('.css')) continue;
      for (const name of listClassesInCss(readFileSync(file, 'utf8'))) classes.add(name);
    }
  }
  return { version: findVersion(directory), classes };
}

function findVersion(directory: string): string | undefined {
  const manifest = findManifest(directory);
  return manifest?.directory === directory ? manifest.version : undefined;
}
