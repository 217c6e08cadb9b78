// With `export * from` an external, webpack 5.114 and Rspack 2.3 may pass all exports of an ES output
// through an object, which has no live bindings and cannot be tree-shaken. star-loader turns each
// such statement into a bare import, and we append it to the finished script again.
// https://github.com/webpack/webpack/blob/main/lib/library/ModuleLibraryPlugin.js
// Guarded by: test/plugins/library/split.test.ts

import { ownLoader } from '../../bundler/config/loaders';
import { pack } from '../../sfc/query';
import { insertAt } from '../../text/edits';
import { memoize } from '../../utils/collections';
import { addRules, type Library, type Script, type ScriptEditor } from '../context';
import type { Entry } from '../entries/modules';
import { toJsString } from '../format';
import { pathBetween } from '../urls';

/** Each `export *` of an entry that leads to another entry or to an external module. */
const listStars = (entry: Entry | undefined) =>
  [...(entry?.module.stars ?? [])].filter(([, to]) => typeof to === 'string' || to.entry);

const byResource = memoize(
  (entries: Library['entries']) =>
    new Map([...entries.values()].map((entry) => [entry.module.resource, entry])),
);

export function hideExportStars(library: Library): void {
  const listRequests = (file = '') =>
    listStars(byResource(library.entries).get(file)).map(([request]) => request);
  addRules(library, {
    test: (file) => listRequests(file).length > 0,
    resourceQuery: /^$/,
    enforce: 'post',
    use: ({ resource }) => `${ownLoader('star')}?${pack(listRequests(resource))}`,
  });
}

export function restoreExportStars(scripts: Script[]): ScriptEditor {
  const files = new Map(scripts.map(({ entry, name }) => [entry, name]));
  return ({ name, code, entry }) =>
    listStars(entry).map(([, to]) => {
      const specifier = typeof to === 'string' ? to : pathBetween(name, files.get(to.entry)!);
      return insertAt(code.length, `\nexport * from ${toJsString(specifier)};`);
    });
}
