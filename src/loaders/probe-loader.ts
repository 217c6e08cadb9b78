import { isCssLoader, isExtractor, ownName } from '../bundler/config/loaders';
import { readClassMap } from '../bundler/native-css/modules';
import { takesOtherLoaders } from '../bundler/native-css/settings';
import { findBlockText } from '../bundler/probe/block-text';
import { compileBlock } from '../bundler/probe/compile';
import type { Probe } from '../bundler/probe/request';
import { readExports } from '../bundler/request/class-map';
import { type Consumer, findConsumer, modulesMode } from '../bundler/request/consumer';
import type { Context } from '../bundler/request/context';
import { loadFile } from '../bundler/request/files';
import {
  compilersAmong,
  dropRepeatedLoaders,
  getLoaderOptions,
} from '../bundler/request/run-loaders';
import { getMessage } from '../diagnostics/finding';
import { PARAM, parseQuery } from '../sfc/query';

/** Answers a probe from the pitch, so that it reaches neither vue-loader nor the output. */
export async function pitch(this: Context): Promise<string> {
  const loaders = this.loaders.map(({ path }) => path);
  const result = await compile(this).then(
    (compiled): Probe => ({ loaders, compiled }),
    (error): Probe => ({ loaders, failure: getMessage(error) }),
  );
  // A failed compile may not have named the file that mends it.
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
  const consumer: Consumer = findConsumer(context, loaders.length) ?? { kind: 'native' };
  const earlier = dropRepeatedLoaders(loaders.slice(last + 1));
  const compilers = compilersAmong(earlier);
  const chain = earlier.filter((one) => compilers.includes(one) || ownName(one.path) === 'map');
  const text =
    query.external || !query.block
      ? (await loadFile(context, context.resourcePath)).text
      : findBlockText(context, query);
  const css = await compileBlock(context, chain, text);
  const defaultExport = loaders.some(
    (one) => isExtractor(one.path) && getLoaderOptions(one).defaultExport,
  );
  const isNative = consumer.kind === 'native';
  const scope = { scoped: query.scoped, modules: modulesMode(context, consumer) };
  const want = query.get(PARAM.probe);
  // Native CSS takes a composed file past css-loader, whatever its rule.
  const hasClassMap = want === 'classes' && (!query.block || isNative);
  return {
    css,
    scope,
    isNative,
    exports:
      want === 'exports' ? await readExports(context, consumer, css, defaultExport) : undefined,
    classMap: hasClassMap ? await readClassMap(context, css) : undefined,
    dependencies: context.getDependencies(),
  };
}
