import { ownLoader } from '../../bundler/loaders';
import { memoize } from '../../files/collections';
import { type Edit, insertAt } from '../../files/edits';
import { toJsString } from '../../library/format';
import type { Entry } from '../../library/modules';
import { pathBetween } from '../../library/urls';
import { pack } from '../../sfc/query';
import { addRules, type Library, type Script } from './context';

const listStars = (entry: Entry | undefined) =>
  entry?.module.imports.filter(
    ({ isStar, target }) => isStar && target.type === 'esm' && target.entry,
  ) ?? [];

const byResource = memoize(
  (entries: Library['entries']) =>
    new Map([...entries.values()].map((one) => [one.module.resource, one])),
);

/**
 * Hides each `export *` of another entry from the bundler. With such a statement, webpack 5.114 and
 * Rspack 2.3 may pass an ES output's exports through an object, which is neither live nor shaken.
 * https://github.com/webpack/webpack/blob/main/lib/library/ModuleLibraryPlugin.js
 */
export function hideExportStars(library: Library): void {
  const listRequests = (file = '') =>
    listStars(byResource(library.entries).get(file)).map(({ request }) => request);
  addRules(library, {
    test: (file) => listRequests(file).length > 0,
    resourceQuery: /^$/,
    enforce: 'post',
    use: ({ resource }) => `${ownLoader('star')}?${pack(listRequests(resource))}`,
  });
}

export const restoreExportStars = ({ name, code, entry }: Script, scripts: Script[]): Edit[] =>
  listStars(entry).map(({ target }) => {
    const linked = scripts.find((one) => one.entry === target.entry)!;
    return insertAt(code.length, `\nexport * from ${toJsString(pathBetween(name, linked.name))};`);
  });
