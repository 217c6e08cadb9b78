import path from 'node:path';
import type { Compilation, Module } from 'webpack';
import { getResource, listChunkModules, withInnerModules } from '../../bundler/output/chunks';
import { type Finding, warning } from '../../diagnostics/finding';
import { findManifest } from '../../files/packages';
import { inNodeModules, slash } from '../../files/paths';
import { remember } from '../../utils/collections';
import type { Library } from '../context';
import { findReachable, isComponent, isForward } from '../entries/modules';
import { withoutQuery } from '../urls';
import { readModuleGraph } from '../workarounds/bundlers-module-graph';

/** The packages that hold Vue's state: the current component, and the effect that is tracking. */
const VUE_PACKAGE = /^(?:vue|@vue\/(?:compat|reactivity|runtime-core|runtime-dom))$/;
const STARTS_APP = /\b(?:create(?:SSR)?App|defineCustomElement|new Vue)\b/;

/** The package that a file of node_modules belongs to. */
const getPackageName = (file: string) =>
  /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(slash(file))?.[1];

/**
 * Warns if the output holds a copy of Vue, or of a peer dependency. The consumer's app has its own
 * copy, and the two share no state. Call it before modules are concatenated.
 */
export function prepareBundledPeersCheck(
  library: Library,
  compilation: Compilation,
  modules: Module[],
): () => Finding[] {
  const { compiler, format } = library;
  const manifest = findManifest(compiler.context);
  const peers = manifest?.peerDependencies ?? {};
  // A package that is linked from a workspace is not in node_modules, so we read its name from its
  // package.json.
  const linkedNames = new Map<string, string | undefined>();
  const findLinkedName = (file: string) =>
    path.isAbsolute(file)
      ? remember(linkedNames, path.dirname(file), () => {
          const owner = findManifest(path.dirname(file));
          return owner?.directory === manifest?.directory ? undefined : owner?.name;
        })
      : undefined;
  // A script build, such as UMD, may bundle any peer but Vue, as the page may have no global for
  // that peer.
  const mustBeShared = (name: string) =>
    VUE_PACKAGE.test(name) || (format !== 'script' && Object.hasOwn(peers, name));
  const listShared = (modules: Module[]) =>
    modules
      .filter(({ type }) => type.startsWith('javascript'))
      .map((module) => withoutQuery(getResource(module)))
      .flatMap((file) => getPackageName(file) ?? findLinkedName(file) ?? [])
      .filter(mustBeShared);

  const imported = listShared(modules);
  if (imported.length === 0) return () => [];
  // Report `@vue/runtime-dom` and the like as `vue`, the package that the user imported and must
  // make external.
  const toExternal = (name: string) =>
    VUE_PACKAGE.test(name) && imported.includes('vue') ? 'vue' : name;
  const mayHoldVue = !peers.vue && isApp(compilation, modules);
  return () => {
    const emitted = [...compilation.chunks]
      .flatMap((chunk) => listChunkModules(compilation, chunk))
      .flatMap(withInnerModules);
    const names = [...new Set(listShared(emitted).map(toExternal))]
      .filter((name) => !(mayHoldVue && VUE_PACKAGE.test(name)))
      .sort();
    return names.length > 0 ? [describeCopies(library, names)] : [];
  };
}

/** Whether the build starts Vue itself and exports no component, as a widget or a micro-frontend does. */
function isApp(compilation: Compilation, modules: Module[]): boolean {
  const startsApp = (module: Module) =>
    !inNodeModules(getResource(module)) &&
    STARTS_APP.test(module.originalSource()?.source().toString() ?? '');
  if (!modules.some(startsApp)) return false;
  const { roots } = readModuleGraph(compilation, [...compilation.entries.keys()]);
  return ![...findReachable(roots.keys(), isForward)].some(isComponent);
}

function describeCopies({ format, type }: Library, names: string[]): Finding {
  const effect = names.some((name) => VUE_PACKAGE.test(name))
    ? "its components will not react to the state of the consumer's app"
    : "it shares no state with the copy in the consumer's app";
  const toGlobal = (name: string) =>
    type?.startsWith('umd')
      ? `{ root: 'Vue', commonjs: '${name}', commonjs2: '${name}', amd: '${name}' }`
      : /^(?:amd|system)/.test(type ?? '')
        ? `'${name}'`
        : "'Vue'";
  const external =
    format === 'script'
      ? `{ ${names.map((name) => `'${name}': ${toGlobal(name)}`).join(', ')} }`
      : `/^(${names.join('|').replaceAll(/[./]/g, '\\$&')})($|\\/)/`;
  return warning(
    `The library holds its own copy of ${names.join(', ')}, so ${effect}.\n\nAdd \`${external}\` to \`externals\`.`,
  );
}
