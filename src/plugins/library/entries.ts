import path from 'node:path';
import type { Compiler, ExternalItemFunctionData } from 'webpack';
import { linksEntriesItself, rspackOf } from '../../bundler/hosts';
import { type Finding, userError } from '../../diagnostics/finding';
import { relativePath } from '../../files/paths';
import { compareTexts, hash } from '../../files/text';
import { type LinkedEntry, linkEntries } from '../../library/links';
import {
  chooseEntries,
  findPins,
  nameEntry,
  reachableFrom,
  type SourceModule,
} from '../../library/split';
import { NAME } from '../hooks';
import type { Library } from './context';
import { cacheGroupNames, describeEntry, freeFilename, type StaticEntries } from './entry-options';
import { SourceReader } from './sources';

/** Stands for the path to another entry's file, which is known only once the files have names. */
export const ENTRY_PLACEHOLDER = /__vue_style_kit_entry_([\da-f]+)__/g;

type Resolve = (context: string, request: string) => Promise<string | undefined>;

/**
 * The entries of a library: the user's, and those that `split` or shared modules add. An import of
 * another entry's module refers to that entry's output, so that every module exists once.
 */
export class Entries {
  byName = new Map<string, LinkedEntry>();
  /** The names of the user's own, those that reach the most modules first. */
  roots: string[] = [];
  /** The warnings about tree shaking. */
  findings: Finding[] = [];
  #byFile = new Map<string, string>();
  #byId = new Map<string, string>();
  #added: StaticEntries = {};
  readonly #reader;

  constructor(private readonly library: Library) {
    const { compiler, format, options } = library;
    this.#reader = new SourceReader(compiler);
    const { entry } = compiler.options;
    const isOneFile =
      !options.split && typeof entry !== 'function' && Object.keys(entry).length < 2;
    // One ES file is still read, for the warnings about tree shaking.
    if (format === 'script' || (isOneFile && format === 'cjs')) return;
    for (const hook of [compiler.hooks.run, compiler.hooks.watchRun]) {
      hook.tapPromise(NAME, () => this.#plan());
    }
    if (isOneFile) return;

    freeFilename(compiler);
    const { DynamicEntryPlugin, ExternalsPlugin } = compiler.webpack;
    new DynamicEntryPlugin(compiler.context, () => Promise.resolve(this.#added)).apply(compiler);
    new ExternalsPlugin(
      format === 'es' ? 'module-import' : 'commonjs',
      (data: ExternalItemFunctionData) => this.#link(data),
    ).apply(compiler);
    // Rspack would keep an unchanged importer as it is, when what it imports becomes an entry.
    if (rspackOf(compiler)) Object.assign(compiler.options, { incremental: false });
  }

  /** The entry whose module a file is, if imports of that file are linked to it. */
  entryOf = (file: string): LinkedEntry | undefined =>
    this.byName.get(this.#byFile.get(file) ?? '');

  /** The entry that a placeholder's id stands for. */
  nameOf = (id: string): string | undefined => this.#byId.get(id);

  async #link({
    context,
    request,
    contextInfo: { issuer },
    dependencyType,
    getResolve,
  }: ExternalItemFunctionData): Promise<string | undefined> {
    const isImport = dependencyType === 'esm' || dependencyType === 'commonjs';
    if (!issuer || !isImport || /[!?]/.test(request) || this.#byFile.size === 0) return undefined;
    const file = await (getResolve() as Resolve)(context, request).catch(() => undefined);
    const name = file === issuer.split('?', 1)[0] ? undefined : this.#byFile.get(file ?? '');
    return name && `__vue_style_kit_entry_${hash(name, 12)}__`;
  }

  async #plan(): Promise<void> {
    const { compiler, format, options, type } = this.library;
    const { entry, output } = compiler.options;
    const given = Object.entries(typeof entry === 'function' ? await entry() : entry);
    const sources = await this.#reader.read(
      given.map(([, { import: requests }]) => requests?.at(-1) ?? ''),
    );
    // The output of any other entry does not export what its module does.
    const linkable = given.flatMap(([name, description], index) => {
      const { library = output.library } = description;
      const module = sources[index];
      return module &&
        description.import?.length === 1 &&
        library &&
        !library.export &&
        !library.name
        ? { name, description, module }
        : [];
    });
    if (options.split && linkable.length === 0) {
      throw userError(
        '`library.split` needs an entry of one script, and an `output.library` with no `name` or `export`.',
      );
    }
    const roots = linkable.map(({ module }) => module);
    const leavesToRspack =
      !options.split && linksEntriesItself(compiler, type) && roots.some(mixesStarAndAsync);
    const entries = leavesToRspack
      ? new Set(roots)
      : chooseEntries(roots, options.split ?? false, format);

    const names = new Map(roots.map((module, index) => [module, linkable[index]!.name]));
    const taken = new Set(
      [...given.map(([name]) => name), ...cacheGroupNames(compiler)].map((name) =>
        name.toLowerCase(),
      ),
    );
    const sourceRoot = commonFolder(roots.map(({ file }) => file));
    const added = [...entries]
      .filter((module) => !names.has(module))
      .sort((a, b) => compareTexts(a.file, b.file));
    for (const module of added) names.set(module, nameEntry(module.file, sourceRoot, taken));

    this.#added = Object.fromEntries(
      added.map((module) => [
        names.get(module)!,
        describeEntry(this.library, module, linkable[0]!.description, roots),
      ]),
    );
    this.#byFile = new Map(
      leavesToRspack ? [] : [...names].map(([{ file }, name]) => [file, name]),
    );
    this.#byId = new Map([...names.values()].map((name) => [hash(name, 12), name]));
    this.byName = linkEntries(names, new Set(roots));
    const sizes = new Map(linkable.map(({ name, module }) => [name, reachableFrom([module]).size]));
    this.roots = [...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)!);
    this.findings =
      format === 'es' && options.treeShake !== false ? findPins(entries, !rspackOf(compiler)) : [];
    renewRspackCache(compiler, hash([...names.values()].join()));
  }
}

function commonFolder([first = '', ...others]: string[]): string {
  let folder = path.dirname(first);
  while (others.some((file) => relativePath(folder, file).startsWith('../'))) {
    folder = path.dirname(folder);
  }
  return folder;
}

/**
 * After an `export *` from an external module, Rspack 2.3 makes async chunks that work by side
 * effect, and a consumer's bundler drops them.
 */
const mixesStarAndAsync = ({ imports }: SourceModule) =>
  imports.some(({ kind, aliases }) => kind === 'forward' && !aliases) &&
  imports.some(({ kind }) => kind === 'dynamic');

/** Rspack's persistent cache keeps what each import was resolved to, which depends on the entries. */
function renewRspackCache(compiler: Compiler, version: string): void {
  const cache = compiler.options.cache as { type?: string; version?: string } | false;
  if (cache && cache.type === 'persistent') {
    cache.version = `${cache.version?.replace(/\|vsk.*/, '') ?? ''}|vsk${version}`;
  }
}
