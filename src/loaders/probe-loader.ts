import { isCssLoader, isExtractor, ownName } from '../bundler/config/loaders';
import { readClassMap } from '../bundler/native-css/modules';
import { takesOtherLoaders } from '../bundler/native-css/settings';
import { findBlockText } from '../bundler/probe/block-text';
import { compileBlock } from '../bundler/probe/compile';
import type { Probe } from '../bundler/probe/request';
import { readExports } from '../bundler/request/class-map';
import { type CssHandler, findCssHandler, modulesMode } from '../bundler/request/css-handler';
import type { Context } from '../bundler/request/context';
import { loadFile } from '../bundler/request/files';
import {
  compilersAmong,
  dropRepeatedLoaders,
  getLoaderOptions,
} from '../bundler/request/run-loaders';
import { getMessage } from '../diagnostics/finding';
import { PARAM, parseQuery } from '../sfc/query';

/**
 * Compiles a style block for a probe (see bundler/probe/request.ts), and exports the result as
 * JSON. It answers in the pitch phase, so that no CSS reaches the output.
 */
export async function pitch(this: Context): Promise<string> {
  const loaders = this.loaders.map(({ path }) => path);
  const result = await compile(this).then(
    (compiled): Probe => ({ loaders, compiled }),
    (error): Probe => ({ loaders, failure: getMessage(error) }),
  );
  // Do not cache a failure: the compile may have stopped before it named the file that needs
  // mending.
  if (result.failure) this.cacheable(false);
  return `export default ${JSON.stringify(result)}`;
}

async function compile(context: Context): Promise<Probe['compiled']> {
  const { loaders } = context;
  const query = parseQuery(context.resourceQuery);
  const last = loaders.findLastIndex(
    ({ path }) => isCssLoader(path) || ownName(path) === 'stylesheet',
  );
  const isForOthers = takesOtherLoaders(context) && !loaders.some(({ path }) => isCssLoader(path));
  if (last === -1 || query.block === 'template' || isForOthers) return undefined;

  context.addDependency(context.resourcePath);
  const handler: CssHandler = findCssHandler(context, loaders.length) ?? { kind: 'native' };
  const earlier = dropRepeatedLoaders(loaders.slice(last + 1));
  const compilers = compilersAmong(earlier);
  const chain = earlier.filter(
    (loader) => compilers.includes(loader) || ownName(loader.path) === 'map',
  );
  const text =
    query.external || !query.block
      ? (await loadFile(context, context.resourcePath)).text
      : findBlockText(context, query);
  const css = await compileBlock(context, chain, text);
  const defaultExport = loaders.some(
    (loader) => isExtractor(loader.path) && getLoaderOptions(loader).defaultExport,
  );
  const isNative = handler.kind === 'native';
  const scope = { scoped: query.scoped, modules: modulesMode(context, handler) };
  const want = query.get(PARAM.probe);
  // A request with no block is for the file of a `composes … from`. That file always gets a class
  // map, whatever its rule says.
  const hasClassMap = want === 'classes' && (!query.block || isNative);
  return {
    css,
    scope,
    isNative,
    exports:
      want === 'exports' ? await readExports(context, handler, css, defaultExport) : undefined,
    classMap: hasClassMap ? await readClassMap(context, css) : undefined,
    dependencies: context.getDependencies(),
  };
}
