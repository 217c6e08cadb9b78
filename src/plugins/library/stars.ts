import type { Chunk, Compilation } from 'webpack';
import { scriptOf } from '../../bundler/chunks';
import { rspackOf } from '../../bundler/hosts';
import { ownLoader } from '../../bundler/loaders';
import { type Edit, insertAt } from '../../files/edits';
import { toJsString } from '../../library/format';
import type { LinkedEntry } from '../../library/links';
import { pathBetween } from '../../library/urls';
import { pack } from '../../sfc/query';
import { NAME } from '../hooks';
import { type Library, textOf } from './context';
import type { Entries } from './entries';

/**
 * With an `export *` of an external module, webpack 5.114 copies all other exports of an ES output
 * through an object, which is neither live nor shaken. So webpack is not shown such a statement.
 * The result gives the edits that put it back into an entry's script.
 */
export function hideExportStars(
  { compiler, format }: Library,
  entries: Entries,
): (compilation: Compilation, chunk: Chunk) => Edit[] {
  if (format !== 'es' || rspackOf(compiler)) return () => [];
  const starsIn = (entry: LinkedEntry | undefined) =>
    entry?.module.imports.filter(
      ({ kind, aliases, target }) => kind === 'forward' && !aliases && entries.entryOf(target.file),
    ) ?? [];
  const requestsIn = (file: string) => starsIn(entries.entryOf(file)).map(({ request }) => request);

  compiler.hooks.afterPlugins.tap(NAME, () => {
    const { module } = compiler.options;
    const use = ({ resource = '' }) => `${ownLoader('star')}?${pack(requestsIn(resource))}`;
    module.rules = [
      ...module.rules,
      { test: (file) => requestsIn(file).length > 0, resourceQuery: /^$/, enforce: 'post', use },
    ];
  });

  return (compilation, chunk) =>
    starsIn(entries.byName.get(chunk.name ?? '')).map(({ target }) => {
      const linked = compilation.entrypoints
        .get(entries.entryOf(target.file)!.name)!
        .getEntrypointChunk();
      const script = scriptOf(chunk)!;
      const statement = `\nexport * from ${toJsString(pathBetween(script, scriptOf(linked)!))};`;
      return insertAt(textOf(compilation, script).length, statement);
    });
}
