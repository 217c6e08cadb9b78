import type { Compilation, ExternalItemFunctionData } from 'webpack';
import { getRspack, hasSingleRuntime, linksEntriesItself } from '../../bundler/hosts';
import { ownLoader } from '../../bundler/loaders';
import { type Finding, userError } from '../../diagnostics/finding';
import { compareTexts, groupBy } from '../../files/collections';
import { relativePath } from '../../files/paths';
import { hash } from '../../files/text';
import { findTreeShakingBlockers } from '../../library/blockers';
import { type Effects, planEffects } from '../../library/effects';
import { type LinkedEntry, linkEntries } from '../../library/links';
import { findReachable, type SourceModule } from '../../library/modules';
import { chooseEntries, findSharers, nameEntries } from '../../library/split';
import {
  ENTRY_PLACEHOLDER,
  toPlaceholder,
  writeCommonJsEntryStub,
  writeEntryStub,
  writeImporterStub,
} from '../../library/stubs';
import { pack } from '../../sfc/query';
import { NAME } from '../hooks';
import type { Library } from './context';
import {
  listReservedNames,
  prepareOptions,
  SHARED_RUNTIME,
  type StaticEntries,
  withName,
} from './entry-options';
import { runFirstPass } from './first-pass';
import { type ModuleGraph, readModuleGraph, toImportKey } from './module-graph';

/**
 * The entries of a library: the user's, and those that `split` or shared modules add. An import of
 * another entry's module refers to that entry's output, so that every module exists once.
 */
export class Entries {
  byName = new Map<string, LinkedEntry>();
  names = new Map<SourceModule, string>();
  byResource = new Map<string | undefined, SourceModule>();
  effects = new Map<SourceModule, Effects>();
  /** The names of the user's own entries, those that reach the most modules first. */
  roots: string[] = [];
  /** The warnings about tree shaking. */
  findings: Finding[] = [];
  #byPlaceholder = new Map<string, string>();
  #imports: ModuleGraph['imports'] = new Map();

  constructor(private readonly library: Library) {
    const { compiler, format, options } = library;
    const { entry } = compiler.options;
    if (format === 'script') return;
    if (!options.split && typeof entry !== 'function' && Object.keys(entry).length < 2) {
      // One ES file is still read, for the warnings about tree shaking.
      if (format === 'cjs') return;
      compiler.hooks.thisCompilation.tap(NAME, (compilation) =>
        compilation.hooks.optimizeTree.tap(NAME, () => {
          const { roots } = readModuleGraph(compilation, Object.keys(entry));
          this.#findBlockers(new Set(roots.flatMap((module) => module ?? [])));
        }),
      );
      return;
    }

    prepareOptions(library);
    let plan: () => Promise<StaticEntries>;
    compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
      let planned: Promise<StaticEntries> | undefined;
      plan = () => (planned ??= this.#plan(compilation));
      normalModuleFactory.hooks.beforeResolve.tapPromise(NAME, async (data) => {
        await plan();
        data.request = this.#findStub(data.contextInfo.issuer || data.context, data.request);
      });
    });
    const { DynamicEntryPlugin, ExternalsPlugin } = compiler.webpack;
    new DynamicEntryPlugin(compiler.context, () => plan()).apply(compiler);
    new ExternalsPlugin(
      format === 'es' ? 'module-import' : 'commonjs',
      (data: ExternalItemFunctionData) => Promise.resolve(this.#findPlaceholder(data)),
    ).apply(compiler);
  }

  /** The entry that a placeholder stands for. */
  findName = (placeholder: string): string | undefined => this.#byPlaceholder.get(placeholder);

  #findPlaceholder({ context, request, contextInfo, dependencyType }: ExternalItemFunctionData) {
    if (ENTRY_PLACEHOLDER.exec(request)?.index === 0) return request;
    const from = contextInfo.issuer || context;
    // webpack asks about the request as it was written, also if a stub has taken its place.
    if (this.#findStub(from, request) !== request) return undefined;
    const one = this.#imports.get(toImportKey(from, request));
    const isImport = dependencyType === 'esm' || dependencyType === 'commonjs';
    const name = isImport && one && this.names.get(one.target);
    return name ? toPlaceholder(name) : undefined;
  }

  /** The request to resolve in place of this one. */
  #findStub(from: string, request: string): string {
    const { format, compiler } = this.library;
    const one = this.#imports.get(toImportKey(from, request));
    const name = one && this.names.get(one.target);
    const code = name && writeImporterStub(one, name, format === 'es');
    if (!code) return request;
    // The comment makes each importer's stub distinct, or Rspack would move it to a shared chunk.
    // Rspack names a lazy stub's chunk after the comment's end.
    const comment = `//${hash(relativePath(compiler.context, from))}/${name.replaceAll(/\W/g, '_')}`;
    return `data:application/node,${encodeURIComponent(code)}${comment}`;
  }

  #findBlockers(entries: Set<SourceModule>): void {
    const { compiler, format, options } = this.library;
    const shakes = format === 'es' && options.treeShake !== false;
    this.findings = shakes ? findTreeShakingBlockers(entries, !getRspack(compiler)) : [];
  }

  /** Runs the first pass, and gives the entries to add to the user's. */
  async #plan(compilation: Compilation): Promise<StaticEntries> {
    const { compiler, format, options, type } = this.library;
    const { entry, output } = compiler.options;
    const given = typeof entry === 'function' ? await entry() : entry;
    // Only such an entry's output exports just what its module does, and so can be imported.
    const linkable = Object.entries(given).filter(
      ([, { import: requests, library = output.library }]) =>
        requests?.length === 1 && library && !library.export && !library.name,
    );
    const requests = new Map(linkable.map(([name, one]) => [name, one.import![0]!]));
    // The first pass shares the rules, and must not be shown sources as the last plan edits them.
    this.byResource.clear();
    const graph = await runFirstPass(compilation, requests);
    const names = new Map(
      graph.roots.flatMap((module, index) => (module ? [[module, linkable[index]![0]]] : [])),
    );
    const roots = [...names.keys()];
    if (options.split && linkable.length === 0) {
      throw userError(
        '`library.split` needs an entry of one script, and an `output.library` with no `name` or `export`.',
      );
    }
    const entries = chooseEntries(roots, options.split ?? false);
    const added = nameEntries(
      [...entries]
        .filter((module) => !names.has(module))
        .sort((a, b) => compareTexts(a.resource!, b.resource!)),
      roots,
      listReservedNames(compiler, given),
    );

    this.names = new Map([...names, ...added]);
    this.byResource = new Map([...entries].map((module) => [module.resource, module]));
    this.#imports = graph.imports;
    this.#byPlaceholder = new Map([...this.names.values()].map((one) => [toPlaceholder(one), one]));
    this.byName = linkEntries(this.names, roots);
    this.effects = format === 'es' ? planEffects(entries, roots) : new Map<never, never>();
    const sizes = new Map([...names].map(([root, name]) => [name, findReachable([root]).size]));
    this.roots = [...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)!);
    this.#findBlockers(entries);

    const importsByTarget = groupBy([...graph.imports.values()], ({ target }) => target);
    const sharers = findSharers(entries);
    const needsRuntime = linksEntriesItself(compiler, type) && !hasSingleRuntime(compiler);
    const { library, filename, layer } = linkable[0]?.[1] ?? {};
    const describe = (module: SourceModule) => {
      const effects = this.effects.get(module);
      const stub = effects
        ? writeEntryStub(module, importsByTarget.get(module) ?? [], effects, this.names)
        : writeCommonJsEntryStub(module);
      const loader = `${module.file}.webpack[javascript/auto]!=!${ownLoader('stub')}?${pack(stub ?? '')}!`;
      return {
        import: [(stub ? loader : '') + module.resource!],
        library,
        layer,
        filename: withName(filename),
        runtime: sharers.has(module) && needsRuntime ? SHARED_RUNTIME : undefined,
      };
    };
    return Object.fromEntries([...added].map(([module, name]) => [name, describe(module)]));
  }
}
