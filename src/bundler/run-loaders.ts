import type { SourceMap } from '../css/stylesheet';
import { requireOwn } from '../files/packages';
import type { ChainLoader, Context } from './context';
import { isBuiltin, isCarrier, isVueLoader, ownName } from './loaders';
import { type LoaderOptions, readOptions } from './loaders';

export interface Output {
  code: string;
  map?: SourceMap;
}

type LoaderFunction = ((this: Context, code: string | Buffer, map?: SourceMap) => unknown) & {
  raw?: boolean;
};

export const optionsOf = (loader: ChainLoader): LoaderOptions =>
  readOptions(loader.options ?? loader.query);

/** Of some loaders in chain order, those that compile a block or file, in the order that they run. */
export function compilersAmong(loaders: ChainLoader[]): ChainLoader[] {
  const vue = loaders.findIndex(({ path }) => isVueLoader(path));
  return loaders
    .slice(0, vue === -1 ? undefined : vue)
    .filter(({ path }) => !isCarrier(path) && !ownName(path))
    .reverse();
}

/**
 * Runs one of the user's loaders on the side, to learn what it makes of some input. It adds its
 * dependencies to the current module and reports nothing, since its real run does that.
 * Rspack's built-in loaders cannot be called from here, and are passed over.
 */
export function runLoader(
  context: Context,
  loader: ChainLoader,
  input: Output,
  options = optionsOf(loader),
  overrides: Partial<Context> = {},
): Promise<Output> {
  if (isBuiltin(loader.path)) return Promise.resolve(input);
  const loaded = requireOwn<LoaderFunction & { default?: LoaderFunction }>(loader.path);
  const run = loaded.default ?? loaded;

  return new Promise((resolve, reject) => {
    let usesCallback = false;
    const callback = (error?: Error | null, code?: unknown, map?: SourceMap | string | null) => {
      usesCallback = true;
      if (error) return reject(error);
      const parsed = typeof map === 'string' ? (JSON.parse(map) as SourceMap) : map;
      resolve({ code: String(code), map: parsed ?? undefined });
    };
    const ignore = () => {};
    const own = {
      loaderIndex: context.loaders.findIndex(({ request }) => request === loader.request),
      query: options,
      getOptions: () => options,
      async: () => ((usesCallback = true), callback),
      callback,
      emitWarning: ignore,
      emitError: ignore,
      emitFile: ignore,
      ...overrides,
    };
    const aside = Object.create(context, Object.getOwnPropertyDescriptors(own)) as Context;
    const code = (loaded.raw ?? run.raw) ? Buffer.from(input.code) : input.code;
    const result = run.call(aside, code, input.map);
    Promise.resolve(result).then((code) => usesCallback || callback(null, code), reject);
  });
}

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
