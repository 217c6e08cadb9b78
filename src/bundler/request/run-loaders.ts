import { pathToFileURL } from 'node:url';
import type { SourceMap } from '../../css/stylesheet';
import { requireOwn } from '../../files/packages';
import {
  isBuiltin,
  isThreadOrCacheLoader,
  isVueLoader,
  type LoaderOptions,
  ownName,
  readOptions,
} from '../config/loaders';
import type { ChainLoader, Context } from './context';

export interface Output {
  code: string;
  map?: SourceMap;
}

interface LoaderFunction {
  (this: Context, ...input: unknown[]): string | Buffer | undefined | Promise<string | undefined>;
  raw?: boolean;
}

type LoaderModule = (LoaderFunction | { default?: LoaderFunction }) & {
  pitch?: LoaderFunction;
  raw?: boolean;
};

export const getLoaderOptions = (loader: ChainLoader): LoaderOptions =>
  readOptions(loader.options ?? loader.query);

/** A loader of the chain with other options, for `runLoaders`. */
export const withOptions = ({ path, request }: ChainLoader, options: object): ChainLoader =>
  ({ path, request, options }) as ChainLoader;

/**
 * Removes repeated loaders. A `<style src>` file matches both a rule and VueLoaderPlugin's clone of
 * it.
 */
export const dropRepeatedLoaders = (loaders: ChainLoader[]): ChainLoader[] => [
  ...new Map(loaders.map((loader) => [loader.request, loader])).values(),
];

/**
 * Picks the loaders that compile CSS, such as sass-loader and postcss-loader, in the order that
 * they run.
 */
export function compilersAmong(loaders: ChainLoader[]): ChainLoader[] {
  const vue = loaders.findIndex(({ path }) => isVueLoader(path) || ownName(path) === 'sfc');
  return loaders
    .slice(0, vue === -1 ? undefined : vue)
    .filter(({ path }) => !isThreadOrCacheLoader(path) && !ownName(path))
    .reverse();
}

/** Loads CommonJS or an ES module, which may have a top-level `await`. */
async function loadLoader(file: string): Promise<LoaderModule> {
  try {
    return requireOwn<LoaderModule>(file);
  } catch (error) {
    if (!/^ERR_REQUIRE_/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    return (await import(pathToFileURL(file).href)) as LoaderModule;
  }
}

/**
 * Runs some of the user's loaders outside the real chain, to learn what they make of `input`.
 * `loaders` are in the order that they run. They add their dependencies to the current module, but
 * their errors and warnings are dropped, since their real run reports those. Rspack's built-in
 * loaders cannot be called from JavaScript, and are skipped.
 */
export async function runLoaders(
  context: Context,
  loaders: ChainLoader[],
  input: Output,
  overrides: Partial<Context> = {},
): Promise<Output> {
  const loader = loaders.at(-1);
  if (!loader) return input;
  const runEarlier = () => runLoaders(context, loaders.slice(0, -1), input, overrides);
  if (isBuiltin(loader.path) || isThreadOrCacheLoader(loader.path)) return runEarlier();

  const loaded = await loadLoader(loader.path);
  const normal = typeof loaded === 'function' ? loaded : loaded.default;
  const loaderIndex = context.loaders.findIndex(({ request }) => request === loader.request);
  const requests = [...context.loaders.map(({ request }) => request), context.resource];
  const options = getLoaderOptions(loader);
  const own = {
    loaderIndex,
    data: {},
    query: options,
    getOptions: () => options,
    remainingRequest: requests.slice(loaderIndex + 1).join('!'),
    previousRequest: requests.slice(0, loaderIndex).join('!'),
    emitWarning() {},
    emitError() {},
    emitFile() {},
    ...overrides,
  };

  const pitchArguments = [own.remainingRequest, own.previousRequest, own.data];
  const pitched = loaded.pitch && (await call(loaded.pitch, context, own, pitchArguments));
  if (pitched) return pitched;
  const earlier = await runEarlier();
  if (!normal) return earlier;
  const code = (loaded.raw ?? normal.raw) ? Buffer.from(earlier.code) : earlier.code;
  const output = await call(normal, context, own, [code, earlier.map]);
  if (!output) throw new Error(`${loader.path} returned nothing`);
  return output;
}

/** Calls a loader function, which may return its result, promise it or call back with it. */
function call(
  loader: LoaderFunction,
  context: Context,
  own: object,
  input: unknown[],
): Promise<Output | undefined> {
  return new Promise((resolve, reject) => {
    let callsBack = false;
    const callback = (error?: Error | null, code?: string | Buffer, map?: SourceMap | string) => {
      callsBack = true;
      if (error) return reject(error);
      resolve(code === undefined ? undefined : { code: String(code), map: toSourceMap(map) });
    };
    const async = () => {
      callsBack = true;
      return callback;
    };
    const properties = Object.getOwnPropertyDescriptors({ ...own, async, callback });
    const result = loader.apply(Object.create(context, properties) as Context, input);
    Promise.resolve(result).then((code) => callsBack || callback(null, code), reject);
  });
}

export const toSourceMap = (map: SourceMap | string | null | undefined): SourceMap | undefined =>
  typeof map === 'string' ? (JSON.parse(map) as SourceMap) : (map ?? undefined);

/** The text that a preprocessor's loader hands to its compiler. */
export async function withAdditionalData(
  context: Context,
  additionalData: unknown,
  text: string,
): Promise<string> {
  if (typeof additionalData === 'string') return `${additionalData}\n${text}`;
  if (typeof additionalData !== 'function') return text;
  return (additionalData as (text: string, context: Context) => string | Promise<string>)(
    text,
    context,
  );
}

/** The options of the vue-loader in the current request. */
export function vueLoaderOptions(context: Context): LoaderOptions {
  const loader = context.loaders.findLast(({ path }) => isVueLoader(path));
  return loader ? getLoaderOptions(loader) : {};
}
