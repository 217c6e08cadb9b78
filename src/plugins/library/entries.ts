import type { Compilation, ExternalItemFunctionData } from 'webpack';
import { ownLoader } from '../../bundler/config/loaders';
import { getRspack, hasSingleRuntime, linksEntriesItself } from '../../bundler/hosts';
import { configError, fromContext } from '../../diagnostics/finding';
import { relativePath } from '../../files/paths';
import { findTreeShakingBlockers } from '../../library/blockers';
import { planEffects } from '../../library/effects';
import { linkEntries } from '../../library/links';
import type { ModuleGraph } from '../../library/modules';
import { chooseEntries, findSharers, nameEntries } from '../../library/split';
import {
  ENTRY_PLACEHOLDER,
  toPlaceholder,
  writeEntryStub,
  writeImporterStub,
} from '../../library/stubs';
import { pack } from '../../sfc/query';
import { hash } from '../../text/hash';
import { addFinding, NAME } from '../hooks';
import type { Library } from './context';
import { listReservedNames, prepareOptions, SHARED_RUNTIME, withName } from './entry-options';
import { runFirstPass } from './first-pass';
import { readModuleGraph, toImportKey } from './module-graph';

/**
 * Adds the entries that `split` or shared modules need to the user's. An import of another entry's
 * module refers to that entry's output, so that every module exists once.
 */
export function applyEntries(library: Library): void {
  const { compiler, format, options, type } = library;
  const isEs = format === 'es';
  const ofCommonJs = /^commonjs(?:2|-module)$/.test(type ?? '') ? 'module.exports' : 'exports';
  const exporter = isEs ? 'export' : ofCommonJs;
  const shakes = isEs && options.treeShake !== false;
  let graph: ModuleGraph | undefined;
  library.addCheck(() => {
    const found = shakes && graph ? findTreeShakingBlockers(graph, !getRspack(compiler)) : [];
    return found.map((finding) => fromContext(finding, compiler.context));
  });

  const { entry } = compiler.options;
  if (!options.split && typeof entry !== 'function' && Object.keys(entry).length < 2) {
    // One ES file is still read, for the warnings about tree shaking.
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

  /** The entry that a request leads to, and the request of the stub that must stand in for it. */
  function findLink(data: Pick<ExternalItemFunctionData, 'context' | 'contextInfo' | 'request'>) {
    const from = data.contextInfo.issuer || data.context;
    const one = graph?.imports.get(toImportKey(from, data.request));
    const target = one?.target.entry;
    const code = target && writeImporterStub(one, exporter);
    if (!code) return { target };
    // The comment makes each importer's stub distinct, or Rspack would move it to a shared chunk.
    // Rspack names a lazy stub's chunk after the comment's end.
    const comment = `//${hash(relativePath(compiler.context, from))}/${target.name.replaceAll(/\W/g, '_')}`;
    return { target, stub: `data:application/node,${encodeURIComponent(code)}${comment}` };
  }

  /** Runs the first pass, and gives the entries to add to the user's. */
  async function planEntries(compilation: Compilation) {
    const { entry, output } = compiler.options;
    const given = typeof entry === 'function' ? await entry() : entry;
    // Only such an entry's output exports just what its module does, and so can be imported.
    const linkable = Object.entries(given).filter(
      ([, { import: requests, library = output.library }]) =>
        requests?.length === 1 && library && !library.export && !library.name,
    );
    if (options.split && linkable.length === 0) {
      const text = `\`library.split\` needs an entry of one script, and an \`output.library\` with no \`name\` or \`export\`.`;
      addFinding(compilation, configError(text));
    }
    // The first pass shares the rules, and must not be shown sources as the last plan edits them.
    library.entries = new Map();
    const requests = new Map(linkable.map(([name, one]) => [name, one.import![0]!]));
    graph = await runFirstPass(compilation, requests);
    const entries = chooseEntries(graph, options.split);
    const added = nameEntries(entries, listReservedNames(compiler, Object.keys(given)));
    library.entries = new Map(entries.map((one) => [one.name, one]));
    linkEntries(entries, graph.modules);
    if (isEs) planEffects(entries, graph.modules);

    const needsRuntime = linksEntriesItself(compiler, type) && !hasSingleRuntime(compiler);
    const sharers = findSharers(needsRuntime ? graph.modules : []);
    const { library: exported, filename, layer } = linkable[0]?.[1] ?? {};
    const common = { library: exported, filename: withName(filename), layer };
    const descriptions = added.map((one) => {
      const { file, resource } = one.module;
      const stub = writeEntryStub(one, exporter);
      const loader = `${file}.webpack[javascript/auto]!=!${ownLoader('stub')}?${pack(stub ?? '')}!`;
      const chain = [(stub ? loader : '') + resource!];
      const runtime = sharers.has(one) ? SHARED_RUNTIME : undefined;
      return [one.name, { ...common, import: chain, runtime }] as const;
    });
    return Object.fromEntries(descriptions);
  }
}
