import type { LoaderContext } from 'webpack';
import { loadVueCompiler } from '../sfc/compiler';
import type { VueCompiler } from '../sfc/descriptor';

/** Rspack's loader context follows webpack's, so webpack's type serves both. */
export type Context<Options = unknown> = LoaderContext<Options>;
export type ChainLoader = Context['loaders'][number];

/** The key in `loader` by which the plugin shows itself to our loaders. */
export const PLUGIN_FLAG = 'vueStyleKit';

/** False in a thread-loader worker too, whose context carries nothing of the config's. */
export const hasPlugin = (context: Context): boolean => PLUGIN_FLAG in context;

export const inWorker = (context: Context): boolean => 'thread-loader' in context;

/** The loaders that get this one's result, nearest last. */
export const loadersAfter = (context: Context): ChainLoader[] =>
  context.loaders.slice(0, context.loaderIndex);

/** The loaders that made this one's input, nearest first. */
export const loadersBefore = (context: Context): ChainLoader[] =>
  context.loaders.slice(context.loaderIndex + 1);

const stores = new WeakMap<object, Map<unknown, unknown>>();

/** A store that a loader fills during one compilation, and that goes with it. */
export function perCompilation<T>(create: () => T): (context: Context) => T {
  return (context) => {
    const owner = context._compilation ?? context;
    if (!stores.has(owner)) stores.set(owner, new Map());
    return remember(stores.get(owner)!, create, create) as T;
  };
}

/** A store that lasts as long as the compiler, through the rebuilds of a watch run. */
export const perCompiler = <T>(create: () => T): ((context: Context) => T) =>
  perObject((context: Context) => context._compiler ?? context, create);

export const dropStores = (compilation: object): void => void stores.delete(compilation);

/** A value made once for an object of the build, and kept no longer than that object. */
export function perObject<Input, T>(
  keyOf: (input: Input) => object,
  create: (input: Input) => T,
): (input: Input) => T {
  const values = new WeakMap<object, T>();
  return (input) => {
    const key = keyOf(input);
    if (!values.has(key)) values.set(key, create(input));
    return values.get(key)!;
  };
}

/** A value made once for a compiler and a loader's options. */
export function perOptions<Options extends object, T>(
  create: (options: Options, context: Context) => T,
): (options: Options, context: Context) => T {
  const byRoot = perObject(
    (options: Options) => options,
    () => new Map<string, T>(),
  );
  return (options, context) =>
    remember(byRoot(options), context.rootContext, () => create(options, context));
}

export function remember<K, V>(store: Map<K, V>, key: K, create: () => V): V {
  if (!store.has(key)) store.set(key, create());
  return store.get(key)!;
}

export const getVueCompiler = ({ rootContext }: Context): VueCompiler =>
  loadVueCompiler(rootContext);
