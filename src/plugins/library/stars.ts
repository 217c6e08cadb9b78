import type { Chunk, Compilation } from 'webpack';
import { findChunkScript } from '../../bundler/chunks';
import { ownLoader } from '../../bundler/loaders';
import { type Edit, insertAt } from '../../files/edits';
import { toJsString } from '../../library/format';
import type { SourceModule } from '../../library/modules';
import { pathBetween } from '../../library/urls';
import { pack } from '../../sfc/query';
import { NAME } from '../hooks';
import { type Library, readAsset } from './context';
import type { Entries } from './entries';

/**
 * Hides each `export *` of another entry from the bundler, and gives the edits that put it back.
 * With such a statement, webpack 5.114 and Rspack 2.3 may pass an ES output's exports through an
 * object, which is neither live nor shaken.
 * https://github.com/webpack/webpack/blob/main/lib/library/ModuleLibraryPlugin.js
 */
export function hideExportStars(
  { compiler, format }: Library,
  entries: Entries,
): (compilation: Compilation, chunk: Chunk) => Edit[] {
  if (format !== 'es') return () => [];
  const listStars = (module: SourceModule | undefined) =>
    module?.imports.filter(
      ({ isStar, target }) => isStar && target.type === 'esm' && entries.names.has(target),
    ) ?? [];
  const listRequests = (file: string) =>
    listStars(entries.byResource.get(file)).map(({ request }) => request);

  compiler.hooks.afterPlugins.tap(NAME, () => {
    const { module } = compiler.options;
    const use = ({ resource = '' }) => `${ownLoader('star')}?${pack(listRequests(resource))}`;
    module.rules = [
      ...module.rules,
      { test: (file) => listRequests(file).length > 0, resourceQuery: /^$/, enforce: 'post', use },
    ];
  });

  return (compilation, chunk) =>
    listStars(entries.byName.get(chunk.name ?? '')?.module).map(({ target }) => {
      const linked = compilation.entrypoints.get(entries.names.get(target)!)!.getEntrypointChunk();
      const script = findChunkScript(chunk)!;
      const statement = `\nexport * from ${toJsString(pathBetween(script, findChunkScript(linked)!))};`;
      return insertAt(readAsset(compilation, script).length, statement);
    });
}
