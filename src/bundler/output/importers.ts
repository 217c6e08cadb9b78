import type { Compilation, Module } from 'webpack';
import type { ReadSource } from '../../css/bundle';
import { compareLocations, formatLocation, type Location } from '../../diagnostics/finding';
import { findPackageName, relativePath } from '../../files/paths';
import { getResource } from './chunks';

/**
 * Finds the lines of the app that import `file`. If a package imports it, these are the lines that
 * import that package.
 */
export function findImporters(
  { compiler, moduleGraph }: Compilation,
  modules: Module[],
  file: string,
  readSource: ReadSource,
  /**
   * Each concatenated module by the resource of its root module, whose importers it has taken over.
   */
  concatenated: Map<string, Module>,
): Location[] {
  const found = new Map<string, Location>();
  const reached = new Set(modules);
  for (const module of reached) {
    reached.add(concatenated.get(getResource(module)) ?? module);
    for (const { dependency } of moduleGraph.getIncomingConnections(module)) {
      // Use `getParentModule`, as module concatenation replaces a connection's `originModule`.
      const parent = dependency && moduleGraph.getParentModule(dependency);
      if (!parent) continue;
      const importer = relativePath(compiler.context, getResource(parent).split('?', 1)[0]!);
      if (importer === file || findPackageName(importer)) {
        reached.add(parent);
        continue;
      }
      // `dependency.loc` refers to the loaders' output, so search the source file for the request.
      const { request = '' } = dependency as { request?: string };
      const name = request.replace(/^.*!|\?.*/gs, '');
      const source = readSource(importer);
      const offsets = ["'", '"'].map((quote) => source?.text.indexOf(quote + name + quote) ?? -1);
      const offset = offsets.find((index) => index !== -1);
      const at = { file: importer, ...(offset !== undefined && source?.positionAt(offset)) };
      found.set(formatLocation(at), at);
    }
  }
  const all = [...found.values()];
  const withLine = new Set(all.flatMap((at) => (at.line ? at.file : [])));
  return all.filter((at) => at.line ?? !withLine.has(at.file)).sort(compareLocations);
}
