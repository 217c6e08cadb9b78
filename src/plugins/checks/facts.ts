import type { Compilation } from 'webpack';
import type { ReadFacts } from '../../bundler/facts';
import { createSourceReader, readBundle } from '../../bundler/output/bundle';
import type { BuildFacts } from '../../checks/facts';
import { SHEETS } from '../../css/model';
import { once } from '../../utils/collections';
import { hasFailed } from '../diagnostics';
import { buildOrders } from '../hooks';
import { createNameSearch } from './names';
import { createSourceLister } from './sources';

/**
 * Makes the function that gives the checks their facts about each build of one compiler. A costly
 * fact is a function or a getter, so that it is worked out only if a check reads it.
 */
export function createFactReader(): (read: ReadFacts, compilation: Compilation) => BuildFacts {
  const searchNames = createNameSearch();
  const listSources = createSourceLister();
  const getMarkupReader = once(
    () => new (require('./markup') as typeof import('./markup')).MarkupReader(),
  );
  return (read, compilation) => {
    const sheets = read(SHEETS);
    const getBundle = once(() => readBundle(compilation, sheets));
    const getSources = once(() => listSources(compilation));
    const readSource = createSourceReader(compilation);
    const getMarkup = once(() => getMarkupReader().readMarkup(compilation, read));
    return {
      sheets,
      layeredSheets: sheets,
      getMarkup,
      getMentions: once(() =>
        getMarkupReader().readMentions(compilation, getMarkup(), getSources()),
      ),
      getBundle,
      readSource,
      isVariableSetOutsideCss: searchNames(compilation, getSources, readSource),
      layerOrder: buildOrders.get(compilation),
      read,
      hasFailed: hasFailed(read, compilation),
      isWatching: compilation.compiler.watchMode,
    };
  };
}
