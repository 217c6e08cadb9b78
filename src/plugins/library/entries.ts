import path from 'node:path';
import type { Compiler, EntryNormalized, ExternalItemFunctionData, RuleSetRule } from 'webpack';
import { linksEntriesItself, rspackOf } from '../../bundler/hosts';
import { ownLoader } from '../../bundler/loaders';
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
import { pack } from '../../sfc/query';
import { NAME } from '../hooks';
import type { Library } from './context';
import { SourceReader } from './sources';

/** Stands for the path to another entry's file, which is known only once the files have names. */
export const ENTRY_PLACEHOLDER = /__vue_style_kit_entry_([\da-f]+)__/g;

type StaticEntries = Exclude<EntryNormalized, () => unknown>;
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
    if (format === 'es' && !rspackOf(compiler)) this.#hideStars();
    // Rspack would keep an unchanged importer as it is, when what it imports becomes an entry.
    if (rspackOf(compiler)) Object.assign(compiler.options, { incremental: false });
  }

  /**
   * With an `export *` of an external module, webpack 5.114 copies all other exports through an
   * object, which is neither live nor shaken. So webpack does not see it, and `starsOf` puts it back.
   */
  #hideStars(): void {
    const { compiler } = this.library;
    const requestsIn = (file: string) =>
      this.#starsIn(this.#byFile.get(file)).map(({ request }) => request);
    compiler.hooks.afterPlugins.tap(NAME, () => {
      const use = ({ resource = '' }) => `${ownLoader('star')}?${pack(requestsIn(resource))}`;
      const rule: RuleSetRule = {
        test: (file) => requestsIn(file).length > 0,
        resourceQuery: /^$/,
        enforce: 'post',
        use,
      };
      compiler.options.module.rules = [...compiler.options.module.rules, rule];
    });
  }

  #starsIn(name = ''): SourceModule['imports'] {
    const imports = this.byName.get(name)?.module.imports ?? [];
    return imports.filter(
      ({ kind, aliases, target }) =>
        kind === 'forward' && !aliases && this.#byFile.has(target.file),
    );
  }

  /** The entries that an entry's output must `export *` from. */
  starsOf(name: string | undefined): string[] {
    const { compiler, format } = this.library;
    return format === 'es' && !rspackOf(compiler)
      ? this.#starsIn(name).map(({ target }) => this.#byFile.get(target.file)!)
      : [];
  }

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
    const taken = new Set(given.map(([name]) => name.toLowerCase()));
    const sourceRoot = commonFolder(roots.map(({ file }) => file));
    const added = [...entries]
      .filter((module) => !names.has(module))
      .sort((a, b) => compareTexts(a.file, b.file));
    for (const module of added) names.set(module, nameEntry(module.file, sourceRoot, taken));

    this.#added = Object.fromEntries(
      added.map((module) => [
        names.get(module)!,
        this.#describe(module, linkable[0]!.description, roots),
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

  #describe(
    module: SourceModule,
    { library, filename, layer }: StaticEntries[string],
    roots: SourceModule[],
  ): StaticEntries[string] {
    const { format } = this.library;
    let request = module.file;
    if (module.isCommonJs && format === 'es') {
      // An ES output of a CommonJS module must be told the names that its importers read.
      const imports = [...reachableFrom(roots)].flatMap(({ imports }) =>
        imports.filter(({ target }) => target === module),
      );
      request = `${ownLoader('reexport')}?${pack([...new Set(imports.flatMap(({ names }) => names))].sort())}!${request}`;
      request = `${module.file}.webpack[javascript/auto]!=!${request}`;
    }
    return {
      import: [request],
      library,
      layer,
      filename: isFixed(filename) ? withName(filename) : filename,
    };
  }
}

const isFixed = (filename: unknown): filename is string =>
  typeof filename === 'string' && !/\[(?:name|id)\]/.test(filename);
const withName = (filename: string) => filename.replace(/[^/]*?(?=(?:\.[cm]?js)?$)/, '[name]');

/** A fixed `output.filename` stays with the user's entry, and the other files get a pattern. */
function freeFilename({ options: { entry, output } }: Compiler): void {
  const { filename } = output;
  if (!isFixed(filename) || typeof entry === 'function') return;
  for (const description of Object.values(entry)) description.filename ??= filename;
  output.filename = withName(filename);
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
