import type { Compilation, ExternalItemFunctionData } from 'webpack';
import { ownLoader } from '../../bundler/config/loaders';
import { getRspack } from '../../bundler/hosts';
import { configError, fromContext } from '../../diagnostics/finding';
import { relativePath } from '../../files/paths';
import { addFinding, NAME } from '../../plugins/hooks';
import { pack } from '../../sfc/query';
import { hash } from '../../text/hash';
import type { Library } from '../context';
import { findTreeShakingBlockers } from '../tree-shaking/blockers';
import { runFirstPass } from '../workarounds/bundlers-first-pass';
import { readModuleGraph, toImportKey } from '../workarounds/bundlers-module-graph';
import { hasSingleRuntime, linksEntriesItself } from '../workarounds/rspack-linked-chunks';
import { listReservedNames, prepareOptions, SHARED_RUNTIME, toNamePattern } from './config';
import { planEffects } from './effects';
import { linkEntries } from './links';
import type { ModuleGraph } from './modules';
import { chooseEntries, findSharers, nameEntries } from './split';
import { ENTRY_PLACEHOLDER, toPlaceholder, writeEntryStub, writeImporterStub } from './stubs';

/**
 * Adds an entry for each module that needs an output file of its own. An import of such a module
 * becomes an import of that file, so that every module exists once.
 */
export function applyEntries(library: Library): void {
  const { compiler, format, options, type } = library;
  const isEs = format === 'es';
  const ofCommonJs = /^commonjs(?:2|-module)$/.test(type ?? '') ? 'module.exports' : 'exports';
  const exporter = isEs ? 'export' : ofCommonJs;
  const shakes = isEs && options.treeShake !== false;
  let graph: ModuleGraph | undefined;
  library.addFinder(() => {
    const found = shakes && graph ? findTreeShakingBlockers(graph, !getRspack(compiler)) : [];
    return found.map((finding) => fromContext(finding, compiler.context));
  });

  const { entry } = compiler.options;
  if (!options.split && typeof entry !== 'function' && Object.keys(entry).length < 2) {
    // A single entry needs no plan, but its graph is still read for the warnings about tree
    // shaking.
    return compiler.hooks.thisCompilation.tap(NAME, (compilation) =>
      compilation.hooks.optimizeTree.tap(NAME, () => {
        if (!shakes) return;
        graph = readModuleGraph(compilation, Object.keys(entry));
        chooseEntries(graph);
      }),
    );
  }

  prepareOptions(library);
  let plan: () => ReturnType<typeof planEntries>;
  compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    let planned: ReturnType<typeof planEntries> | undefined;
    plan = () => (planned ??= planEntries(compilation));
    normalModuleFactory.hooks.beforeResolve.tapPromise(NAME, async (data) => {
      await plan();
      data.request = findLink(data).stub ?? data.request;
    });
  });
  const { DynamicEntryPlugin, ExternalsPlugin } = compiler.webpack;
  new DynamicEntryPlugin(compiler.context, () => plan()).apply(compiler);
  new ExternalsPlugin(isEs ? 'module-import' : 'commonjs', (data: ExternalItemFunctionData) => {
    if (ENTRY_PLACEHOLDER.exec(data.request)?.index === 0) return Promise.resolve(data.request);
    // webpack asks about the request as it was written, also if a stub has taken its place.
    const { target, stub } = findLink(data);
    const isImport = data.dependencyType === 'esm' || data.dependencyType === 'commonjs';
    return Promise.resolve(isImport && target && !stub ? toPlaceholder(target) : undefined);
  }).apply(compiler);

  /**
   * Finds the entry that a request leads to, and the request of the stub that replaces it, if it
   * needs one.
   */
  function findLink(data: Pick<ExternalItemFunctionData, 'context' | 'contextInfo' | 'request'>) {
    const from = data.contextInfo.issuer || data.context;
    const edge = graph?.imports.get(toImportKey(from, data.request));
    const target = edge?.target.entry;
    const code = target && writeImporterStub(edge, exporter);
    if (!code) return { target };
    // A trailing comment makes each importer's stub distinct, or Rspack would move it to a shared
    // chunk. Rspack names a lazy stub's chunk after the end of that comment.
    const comment = `//${hash(relativePath(compiler.context, from))}/${target.name.replaceAll(/\W/g, '_')}`;
    return { target, stub: `data:application/node,${encodeURIComponent(code)}${comment}` };
  }

  /** Runs the first pass, and gives the entries to add to the user's. */
  async function planEntries(compilation: Compilation) {
    const { entry, output } = compiler.options;
    const given = typeof entry === 'function' ? await entry() : entry;
    // Other files can import an entry only if it is one script whose exports are not renamed or
    // nested.
    const linkable = Object.entries(given).filter(
      ([, { import: requests, library = output.library }]) =>
        requests?.length === 1 && library && !library.export && !library.name,
    );
    if (options.split && linkable.length === 0) {
      const text = `\`library.split\` needs an entry of one script, and an \`output.library\` with no \`name\` or \`export\`.`;
      addFinding(compilation, configError(text));
    }
    // The first pass uses the same rules, and star-loader would edit the sources by the previous
    // plan.
    library.entries = new Map();
    const requests = new Map(
      linkable.map(([name, description]) => [name, description.import![0]!]),
    );
    graph = await runFirstPass(compilation, requests);
    const entries = chooseEntries(graph, options.split);
    const added = nameEntries(entries, listReservedNames(compiler, Object.keys(given)));
    library.entries = new Map(entries.map((planned) => [planned.name, planned]));
    linkEntries(entries, graph.modules);
    if (isEs) planEffects(entries, graph.modules);

    const needsRuntime = linksEntriesItself(compiler, type) && !hasSingleRuntime(compiler);
    const sharers = findSharers(needsRuntime ? graph.modules : []);
    const { library: exported, filename, layer } = linkable[0]?.[1] ?? {};
    const common = { library: exported, filename: toNamePattern(filename), layer };
    const descriptions = added.map((addedEntry) => {
      const { file, resource } = addedEntry.module;
      const stub = writeEntryStub(addedEntry, exporter);
      const loader = `${file}.webpack[javascript/auto]!=!${ownLoader('stub')}?${pack(stub ?? '')}!`;
      const chain = [(stub ? loader : '') + resource!];
      const runtime = sharers.has(addedEntry) ? SHARED_RUNTIME : undefined;
      return [addedEntry.name, { ...common, import: chain, runtime }] as const;
    });
    return Object.fromEntries(descriptions);
  }
}
