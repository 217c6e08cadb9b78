import path from 'node:path';
import querystring from 'node:querystring';
import { PACKAGE_ROOT, slash } from '../../files/paths';
import { remember } from '../../utils/collections';

export type LoaderOptions = Record<string, unknown>;

/** The loaders that the plugin adds. */
export type OwnLoader =
  | 'sfc'
  | 'component'
  | 'stylesheet'
  | 'map'
  | 'mark'
  | 'pitcher'
  | 'stub'
  | 'star'
  | 'probe'
  | 'text'
  | 'empty'
  | 'tree-shake';
type PublicLoader = 'cls' | 'cssvars' | 'layer' | 'pollution';

const DIST = path.join(PACKAGE_ROOT, 'dist');

/**
 * The path of one of our loaders. It is short, as a development bundle repeats it for each block of
 * each SFC.
 */
export const ownLoader = (name: OwnLoader): string => path.join(DIST, `${name}.js`);

/** Memoizes a test of a loader's name, which a build repeats for each request. */
function cached<T>(read: (request: string) => T): (request: string) => T {
  const known = new Map<string, T>();
  return (request) => remember(known, request, () => read(request));
}

/**
 * The name of our loader that a request or path points to, such as `sfc`. Undefined for any other
 * loader.
 */
export const ownName = cached((request): OwnLoader | PublicLoader | undefined => {
  const file = slash(request.split('?', 1)[0]!.replace(DIST, 'vue-style-kit/dist'));
  const own =
    /(?:^|\/)vue-style-kit\/(?:dist\/([a-z-]+)|(?:dist\/loaders\/)?(\w+)-loader)(?:\.js)?$/;
  const [, added, byHand] = own.exec(file) ?? [];
  return (added ?? byHand) as OwnLoader | PublicLoader | undefined;
});

/**
 * Makes a test for the loaders whose package matches `names`. Folders above `node_modules` are
 * ignored.
 */
function named(names: string): (request: string) => boolean {
  const pattern = new RegExp(`(?:^|/)(?:${names})(?:[/.]|$)`);
  return cached((request) => {
    const file = request.split('?', 1)[0]!;
    return pattern.test(slash(file.slice(Math.max(file.lastIndexOf('node_modules'), 0))));
  });
}

export const isCssLoader = named('css-loader');
export const isInjector = named('(?:vue-)?style-loader');
export const isExtractor = named('mini-css-extract-plugin|cssExtractLoader|css-extract');
export const isPugLoader = named('[\\w-]*(?:pug|jade)[\\w-]*-loader');
/** Vue's loader that turns a custom element's styles into a string, in place of css-loader. */
export const isVueInliner = named('styleInlineLoader');
/** The loaders that put shared files in front of each stylesheet. They accept no source map. */
export const isResourcesLoader = named('(?:style|sass)-resources-loader');
/** The loaders that change CSS, but add only the files that its own imports name. */
export const isCssTransformer = named('postcss-loader|resolve-url-loader');
export const isUrlResolver = named('resolve-url-loader');
export const isVuePitcher = named('(?:rspack-)?vue-loader[\\w-]*/.*pitcher');
export const isVueTemplateCompiler = named('(?:rspack-)?vue-loader[\\w-]*/.*templateLoader');
export const isThreadOrCacheLoader = named('thread-loader|cache-loader');
export const isBuiltin = (request: string): boolean => request.startsWith('builtin:');

/** vue-loader itself, under any of its names, and not one of the helpers in its package. */
export const isVueLoader = named('(?:rspack-)?vue-loader(?:-v\\d+)?(?:$|/(?:dist|lib)/index)');

const PREPROCESSORS = (['sass', 'less', 'stylus'] as const).map((language) => ({
  language,
  test: named(`${language}-loader`),
}));

export const detectPreprocessor = (request: string): 'sass' | 'less' | 'stylus' | undefined =>
  PREPROCESSORS.find(({ test }) => test(request))?.language;

/** A loader's options, whether they were given as an object or as a query. */
export function readOptions(options: unknown): LoaderOptions {
  if (typeof options !== 'string') return (options ?? {}) as LoaderOptions;
  const query = options.replace(/^\?/, '');
  if (query.startsWith('{')) return JSON.parse(query) as LoaderOptions;
  const typed = (value: unknown) => (value === 'false' ? false : value === 'true' || value || true);
  const entries = Object.entries(querystring.parse(query));
  return Object.fromEntries(entries.map(([name, value]) => [name, typed(value)]));
}
