import { fileURLToPath } from 'node:url';
import type * as LoaderUtils from 'loader-utils';
import { EXTENSIONS, findOnDisk, type Language, listSpellings } from '../../css/language';
import type { Reference } from '../../css/references';
import { requireOwn } from '../../files/packages';
import { decodeUrl } from '../../files/paths';
import type { Context } from './context';

type ResolveOptions = NonNullable<Parameters<Context['getResolve']>[0]>;

/**
 * Who resolves an import: a language's loader, css-loader for `composes … from` (`icss`), or native
 * CSS.
 */
export type ImportKind = Language | 'icss' | 'native';

const CSS_LOADER = {
  conditionNames: ['style'],
  mainFields: ['css', 'style', 'main', '...'],
  mainFiles: ['index', '...'],
  preferRelative: true,
  // webpack's rule for native CSS sets `fullySpecified`. Turn it off, so that an import may omit
  // its extension.
  fullySpecified: false,
};

const ofPreprocessor = (names: string[], mainFiles: string[], extensions: string[]) => ({
  dependencyType: names[0],
  conditionNames: [...names, 'style', '...'],
  mainFields: [...names, 'style', 'main', '...'],
  mainFiles,
  extensions,
  preferRelative: true,
});

/** The options that css-loader 7, sass-loader 16, less-loader 12 and stylus-loader 8 give `getResolve`. */
const RESOLVE_OPTIONS = {
  css: { ...CSS_LOADER, dependencyType: 'css', extensions: ['.css', '...'] },
  icss: { ...CSS_LOADER, dependencyType: 'icss', extensions: ['...'] },
  native: { dependencyType: 'css-import', extensions: ['.css'] },
  sass: ofPreprocessor(['sass'], ['_index', 'index'], EXTENSIONS.sass),
  less: ofPreprocessor(['less'], ['index'], EXTENSIONS.less),
  stylus: ofPreprocessor(['stylus', 'styl'], ['index'], EXTENSIONS.stylus),
} satisfies Record<ImportKind, ResolveOptions>;

async function resolveFirst(
  context: Context,
  options: ResolveOptions,
  directory: string,
  requests: string[],
): Promise<string | undefined> {
  const resolve = context.getResolve(options);
  for (const request of new Set(requests)) {
    // Ignore a failure to resolve: the loader that handles the import will report it.
    const found = await resolve(directory, request).catch(() => undefined);
    if (found) return found.replace(/\?.*/, '').replace(/[\0\u200b]#/g, '#');
  }
  return undefined;
}

/** The file that a script in `directory` imports. */
export const resolveScript = (
  context: Context,
  directory: string,
  request: string,
): Promise<string | undefined> =>
  resolveFirst(context, { dependencyType: 'esm' }, directory, [request]);

/** The file of a block's `src`. */
export const resolveSrc = (context: Context, src: string): Promise<string | undefined> =>
  resolveScript(context, context.context, src);

/** The file that a stylesheet in `directory` imports, as the import's own loader would find it. */
export async function resolveImport(
  context: Context,
  kind: ImportKind,
  directory: string,
  url: string,
  loadPaths: string[] = [],
): Promise<string | undefined> {
  const written = url.slice(url.lastIndexOf('!') + 1).replace(/^pkg:/, '~');
  const request = written.startsWith('file:') ? fileURLToPath(written) : decodeUrl(written);
  const bare = request.replace(/^~(?!\/)/, '');
  const options = RESOLVE_OPTIONS[kind];
  if (kind === 'css' || kind === 'icss' || kind === 'native') {
    const { urlToRequest } = requireOwn<typeof LoaderUtils>('loader-utils');
    return resolveFirst(context, options, directory, [urlToRequest(request), bare]);
  }

  // Sass, Less and Stylus search the disk before they ask the bundler, so do the same.
  const found = findOnDisk(kind, request, [directory, ...loadPaths]);
  if (found) return found;
  return resolveFirst(context, options, directory, listSpellings(kind, bare));
}

/** Chooses the resolver for an `@import` or a `composes` in compiled CSS. */
export const chooseImportKind = ({ rule }: Reference, isNative: boolean): ImportKind =>
  isNative ? 'native' : rule ? 'css' : 'icss';
