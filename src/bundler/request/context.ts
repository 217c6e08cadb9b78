import type { LoaderContext } from 'webpack';
import { loadVueCompiler } from '../../sfc/compiler';
import type { VueCompiler } from '../../sfc/descriptor';
import { memoize, remember } from '../../utils/collections';
import { getCompilation, getCompiler } from '../../workarounds/bundlers-loader-context';

/** Rspack's loader context follows webpack's, so webpack's type serves both. */
export type Context<Options = unknown> = LoaderContext<Options>;
export type ChainLoader = Context['loaders'][number];

/** The key in `loader` by which the plugin shows itself to our loaders. */
export const PLUGIN_FLAG = 'vueStyleKit';

/**
 * Whether the plugin is in the config. It is false in a thread-loader worker, whose context lacks
 * the config's data.
 */
export const hasPlugin = (context: Context): boolean => PLUGIN_FLAG in context;

export const inWorker = (context: Context): boolean => 'thread-loader' in context;

/** The loaders that get this one's result, nearest last. */
export const loadersAfter = (context: Context): ChainLoader[] =>
  context.loaders.slice(0, context.loaderIndex);

/** The loaders that made this one's input, nearest first. */
export const loadersBefore = (context: Context): ChainLoader[] =>
  context.loaders.slice(context.loaderIndex + 1);

const stores = new WeakMap<object, Map<unknown, unknown>>();

/** Makes a store for each object that `findOwner` gives, which goes when that object does. */
const perOwner =
  (findOwner: (context: Context) => object | undefined) =>
  <T>(create: () => T) =>
  (context: Context): T => {
    const own = remember(stores, findOwner(context) ?? context, () => new Map<unknown, unknown>());
    return remember(own, create, create) as T;
  };

/** A store that loaders fill during one compilation. */
export const perCompilation = perOwner(getCompilation);

/** A store that lasts through the rebuilds of a watch run. */
export const perCompiler = perOwner(getCompiler);

export const dropStores = (compilation: object): void => void stores.delete(compilation);

/** A value made once for a compiler and a loader's options. */
export function perOptions<Options extends object, T>(
  create: (options: Options, context: Context) => T,
): (options: Options, context: Context) => T {
  const byRoot = memoize<Options, Map<string, T>>(() => new Map());
  return (options, context) =>
    remember(byRoot(options), context.rootContext, () => create(options, context));
}

export const getVueCompiler = ({ rootContext }: Context): VueCompiler =>
  loadVueCompiler(rootContext);
