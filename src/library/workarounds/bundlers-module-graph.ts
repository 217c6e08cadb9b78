// Neither bundler documents how one module uses another. We read it from private parts of their
// graphs: the `type`, `request` and `ids` of a dependency, `factoryMeta`, and the identifier of an
// external. The result is a `ModuleGraph` of our own, which the rest of `library` reads.
// https://github.com/webpack/webpack/blob/main/lib/graph/ModuleGraph.js
// Guarded by: test/plugins/library/shapes.test.ts

import path from 'node:path';
import type { Compilation, Dependency, Module } from 'webpack';
import { getResource, isCssModule } from '../../bundler/output/chunks';
import { getFileSystem } from '../../bundler/request/files';
import { detectLanguage } from '../../css/language';
import { inNodeModules, isFile, slash } from '../../files/paths';
import { loadVueCompiler } from '../../sfc/compiler';
import { SourceFile } from '../../text/source-file';
import { compareTexts, groupBy, remember } from '../../utils/collections';
import {
  findReachable,
  type Import,
  isComponent,
  locateImport,
  type ModuleGraph,
  type SourceModule,
} from '../entries/modules';
import { readScriptSyntax } from '../entries/syntax';
import { withoutQuery } from '../urls';

/** The fields that both bundlers give a dependency on a module. */
type Reference = Dependency & { request?: string; ids?: string[] };

/** `from` is the importing file, or the folder of a glob. */
export const toImportKey = (from: string, request: string): string => `${from}|${request}`;

export const isStylesheet = (request: string): boolean =>
  /[?&]vue&type=style/.test(request) ||
  (/^[^!]*$/.test(request) && !!detectLanguage(request) && !/\.module\.\w+$/.test(request));

/**
 * Whether a file is a loader's runtime helper. It has no state, so each output file may hold a
 * copy.
 */
export const isLoaderHelper = (file: string): boolean =>
  /\/[\w-]*(?:vue|css|style)-loader[\w-]*\/(?:dist|lib)\//.test(slash(file));

/** Reads a compilation's graph, once the bundler has pointed imports past the barrels that it skips. */
export function readModuleGraph(compilation: Compilation, entryNames: string[]): ModuleGraph {
  const { moduleGraph, compiler } = compilation;
  const starts = entryNames.map((name) => {
    const dependency = compilation.entries.get(name)?.dependencies.at(-1);
    return dependency && moduleGraph.getResolvedModule(dependency);
  });
  const isAllOwn = starts.some((module) => module && inNodeModules(getResource(module)));
  const nodes = new Map<Module, SourceModule>();
  const imports: ModuleGraph['imports'] = new Map();

  function toNode(module: Module | null | undefined): SourceModule | undefined {
    if (!module || module.identifier().startsWith('external ')) return;
    const resource = (module as { resource?: string }).resource ?? '';
    const file = module.nameForCondition() ?? '';
    // Stylesheets are left out. A native CSS Module stays, as it also generates a script that
    // entries may share.
    if (isLoaderHelper(file) || (detectLanguage(file) && !isCssModule(module))) return;
    return remember(nodes, module, (): SourceModule => {
      // Rspack 1.3 has no `getProvidedExports`.
      const exports = moduleGraph.getProvidedExports?.(module);
      const isOwn = isAllOwn || !inNodeModules(file);
      const isSource = isOwn && /\.(?:vue|[cm]?[jt]sx?)$/.test(file) && isFile(file);
      const node: SourceModule = {
        file,
        resource: path.isAbsolute(resource) && !isCssModule(module) ? resource : undefined,
        type: readType(module),
        isOwn,
        exports: Array.isArray(exports) ? exports : [],
        imports: [],
        importedBy: [],
        stars: new Map(),
        holders: [],
        source: isSource ? SourceFile.read(getFileSystem(compiler), file) : undefined,
      };
      if (node.source && node.type === 'esm' && !isComponent(node)) {
        node.syntax = readScriptSyntax(node.source, loadVueCompiler(compiler.context));
        node.effect = node.syntax?.effect;
      }
      return node;
    });
  }

  function readType(module: Module): SourceModule['type'] {
    if (!module.type.startsWith('javascript')) return 'data';
    const isCommonJs = module.dependencies.some(({ type }) => COMMON_JS.test(type));
    return isCommonJs || module.type === 'javascript/dynamic' ? 'commonjs' : 'esm';
  }

  /**
   * Adds the imports of `module` to `node`. `module` is the node's own, or one of its SFC blocks.
   */
  function addImports(node: SourceModule, module: Module, seen: Set<Module>): void {
    const from = module.nameForCondition() ?? module.identifier().split('|', 1)[0]!;
    const bindings = [...(node.syntax?.exports.values() ?? [])].flatMap((binding) => binding ?? []);
    const forwarded = groupBy(bindings, ({ request }) => request);
    const connections = [...moduleGraph.getOutgoingConnections(module)]
      .map(({ dependency, resolvedModule }) => {
        const { type, category, request = '', ids, loc } = dependency as Reference;
        const { line = 0, column = 0 } = (loc as { start?: Record<string, number> })?.start ?? {};
        const kind = KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? 'require';
        const order = kind === 'effect' ? line + column / 1e6 : 1e9;
        const provider = moduleGraph.getModule(dependency!);
        const key = `${request} ${ids?.join()}`;
        return { kind, category, request, ids, order, key, provider, resolved: resolvedModule };
      })
      .filter(({ category, resolved }) => resolved && !seen.has(resolved) && category !== 'worker')
      // Sort, as Rspack lists a module's connections in no fixed order.
      .sort((a, b) => a.order - b.order || compareTexts(a.key, b.key));

    for (const uses of groupBy(
      connections,
      (connection) => connection.request || connection.resolved,
    ).values()) {
      const { request, resolved } = uses[0]!;
      if (isStylesheet(request)) continue;
      if (/[?&]vue&type=/.test(getResource(resolved))) {
        if (!seen.has(resolved)) addImports(node, resolved, seen.add(resolved));
        continue;
      }
      const kinds = new Set(uses.map(({ kind }) => kind));
      const aliases = forwarded.get(request) ?? [];
      if (aliases.length > 0 && kinds.has('use')) kinds.add('forward');
      const kind = PRECEDENCE.find((candidate) => kinds.has(candidate))!;
      const target = toNode(resolved);
      // A bare import of code that we have not parsed counts as a side effect, unless its package
      // has `"sideEffects": false`: the bundler then skips it.
      const isPure = !target?.isOwn && !!resolved.factoryMeta?.sideEffectFree;
      const isOpaque = !target?.syntax && !detectLanguage(withoutQuery(getResource(resolved)));
      if (kind === 'effect' && isOpaque && !isPure) {
        node.effect ??= locateImport(node, request, 'bare');
      }

      const reads = uses.filter((use) => use.kind !== 'effect');
      // The graph shows `export * as name` as `export *`, so the parsed source tells them apart.
      const isNamed = aliases.some(({ name }) => name === '*');
      const forwardsAll = reads.some((read) => read.kind === 'forward' && !read.ids?.[0]);
      const isStar = forwardsAll && (!isNamed || node.syntax!.stars.includes(request));
      const starred =
        target?.type === 'esm' ? target : ES_EXTERNAL.exec(resolved.identifier())?.[1];
      if (isStar && starred) node.stars.set(request, starred);
      if (!target) continue;
      const isUrl = uses.some(({ category }) => category === 'url');
      if (request.includes('!') || isUrl) target.resource = undefined;

      const names = reads.flatMap(
        ({ kind, ids }) => ids?.[0] ?? (kind === 'use' && ids ? '*' : []),
      );
      if (forwardsAll && isNamed) names.push('*');
      const mayReadAll = reads.some(({ ids }) => !ids?.[0]);
      const isStrict = module.type === 'javascript/esm';
      const edge = { request, kind, names, mayReadAll, isStar, isStrict, importer: node, target };
      imports.set(toImportKey(from, request), edge);
      target.importedBy.push(edge);
      const providers = isPure ? reads.map(({ provider }) => toNode(provider)) : [target];
      for (const provider of new Set(providers)) {
        if (provider) node.imports.push(provider === target ? edge : { ...edge, target: provider });
      }
    }
  }

  const roots: ModuleGraph['roots'] = new Map();
  for (const [index, node] of starts.map(toNode).entries()) {
    if (node && node.type !== 'data') roots.set(node, entryNames[index]!);
  }
  for (const [module, node] of nodes) {
    if (!isCssModule(module)) addImports(node, module, new Set([module]));
  }
  return { roots, imports, modules: [...findReachable(roots.keys())] };
}

/** The request of an external module, whose identifier looks like `external module "vue"`. */
export const readExternalRequest = (module: Module): string | undefined =>
  /^external [\w-]+ \[?"([^"]*)"/.exec(module.identifier())?.[1];

/** The request of an external that the output imports or requires, and does not read from a global. */
export const readImportedExternal = (module: Module): string | undefined =>
  /^external \S*(?:module|import|commonjs)/.test(module.identifier())
    ? readExternalRequest(module)
    : undefined;

/** The identifier of an external that the output imports as an ES module. */
const ES_EXTERNAL = /^external \S*module\S* \[?"([^"]*)"\]?$/;

/** The dependency types that show a use of `module` or `exports`. */
const COMMON_JS = /^cjs .*export|module decorator/;

/** The kind of import for each dependency type of webpack 5.114 and Rspack 2.3. The rest count as `require`. */
const KINDS: [RegExp, Import['kind']][] = [
  [/export import(?:ed)? specifier/, 'forward'],
  [/^(?:harmony side effect evaluation|esm (?:export )?import)$/, 'effect'],
  [/import specifier|^new URL/, 'use'],
  [/context|glob/, 'glob'],
  [/^import\(\)$/, 'dynamic'],
];

/** If a module uses one request in several ways, the first of these kinds counts. */
const PRECEDENCE = ['forward', 'require', 'use', 'effect', 'glob', 'dynamic'] as const;
