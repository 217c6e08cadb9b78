import type { LoaderContext } from 'webpack';
import { loadVueCompiler } from '../../sfc/compiler';
import type { VueCompiler } from '../../sfc/descriptor';
import { memoize, remember } from '../../utils/collections';
import { getCompilation, getCompiler } from '../../workarounds/bundlers-loader-context';

/** Rspack's loader context follows webpack's, so webpack's type serves both. */
export type Context<Options = unknown> = LoaderContext<Options>;
export type ChainLoader = Context['loaders'][number];

/**
 * The key that the plugin sets in the config's `loader`, so that it appears on each loader's
 * context.
 */
export const PLUGIN_FLAG = 'vueStyleKit';

/**
 * Whether the plugin is in the config. It is false in a thread-loader worker, whose context lacks
 * the config's data.
 */
export const hasPlugin = (context: Context): boolean => PLUGIN_FLAG in context;

export const inWorker = (context: Context): boolean => 'thread-loader' in context;

/**
 * The loaders that run after the current one, which are on its left in `use`. The nearest is last.
 */
export const loadersAfter = (context: Context): ChainLoader[] =>
  context.loaders.slice(0, context.loaderIndex);

/**
 * The loaders that ran before the current one, which are on its right in `use`. The nearest is
 * first.
 */
export const loadersBefore = (context: Context): ChainLoader[] =>
  context.loaders.slice(context.loaderIndex + 1);

const stores = new WeakMap<object, Map<unknown, unknown>>();

/**
 * Makes a way to keep one value for each compilation or compiler. The value is freed with its
 * owner.
 */
const perOwner =
  (findOwner: (context: Context) => object | undefined) =>
  <T>(create: () => T) =>
  (context: Context): T => {
    const own = remember(stores, findOwner(context) ?? context, () => new Map<unknown, unknown>());
    return remember(own, create, create) as T;
  };

/**
 * `perCompilation(() => new Map())` gives a function that returns the current compilation's own
 * map.
 */
export const perCompilation = perOwner(getCompilation);

/** Like `perCompilation`, for a value that lasts through the rebuilds of a watch run. */
export const perCompiler = perOwner(getCompiler);

export const dropStores = (compilation: object): void => void stores.delete(compilation);

/**
 * Caches what `create` makes of a loader's options, such as compiled globs, for each project root.
 */
export function perOptions<Options extends object, T>(
  create: (options: Options, context: Context) => T,
): (options: Options, context: Context) => T {
  const byRoot = memoize<Options, Map<string, T>>(() => new Map());
  return (options, context) =>
    remember(byRoot(options), context.rootContext, () => create(options, context));
}

export const getVueCompiler = ({ rootContext }: Context): VueCompiler =>
  loadVueCompiler(rootContext);
