import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as LoaderUtils from 'loader-utils';
import type { Language } from '../css/language';
import { requireOwn } from '../files/packages';
import { decodeUrl, isFile } from '../files/paths';
import { type Context, remember } from './context';

type ResolveOptions = NonNullable<Parameters<Context['getResolve']>[0]>;

const EXTENSIONS: Record<Language, string[]> = {
  css: ['.css'],
  sass: ['.scss', '.sass', '.css'],
  less: ['.less', '.css'],
  stylus: ['.styl', '.css'],
};

/** webpack finds the resolver for an options object that it has seen before much sooner. */
const optionsByLanguage = new Map<Language, ResolveOptions>();

async function resolveFirst(
  context: Context,
  options: ResolveOptions,
  directory: string,
  requests: string[],
): Promise<string | undefined> {
  const resolve = context.getResolve(options);
  for (const request of new Set(requests)) {
    // A miss is for the loader that owns the import to report.
    const found = await resolve(directory, request).catch(() => undefined);
    if (found) return found.replace(/\?.*/, '').replace(/[\0\u200b]#/g, '#');
  }
  return undefined;
}

/** The file of a block's `src`. */
export const resolveSrc = (context: Context, src: string): Promise<string | undefined> =>
  resolveFirst(context, { dependencyType: 'esm' }, context.context, [src]);

/** The file that a stylesheet in `directory` imports, as its language's loader would find it. */
export async function resolveImport(
  context: Context,
  language: Language,
  directory: string,
  url: string,
  loadPaths: string[] = [],
): Promise<string | undefined> {
  const written = url.slice(url.lastIndexOf('!') + 1).replace(/^pkg:/, '~');
  const request = written.startsWith('file:') ? fileURLToPath(written) : decodeUrl(written);
  const extensions = EXTENSIONS[language];
  const spellings = (name: string) =>
    language === 'sass' ? [name.replace(/[^/]*$/, '_$&'), name] : [name];

  // Preprocessors look on disk before they ask the bundler, and so do we: it is much quicker.
  if (language !== 'css') {
    const names = [...spellings(request), ...spellings(`${request}/index`)];
    const files = names.flatMap((name) => [...extensions, ''].map((suffix) => name + suffix));
    for (const base of [directory, ...loadPaths]) {
      const found = files.map((file) => path.resolve(base, file)).find(isFile);
      if (found) return found;
    }
  }

  const { urlToRequest } = requireOwn<typeof LoaderUtils>('loader-utils');
  const bare = request.replace(/^~(?!\/)/, '');
  const options = remember(optionsByLanguage, language, () => ({
    dependencyType: language,
    conditionNames: [language, 'style', '...'],
    mainFields: [language, 'style', 'main', '...'],
    mainFiles: spellings('index'),
    extensions,
    preferRelative: true,
  }));
  const requests = language === 'css' ? [urlToRequest(request), bare] : spellings(bare);
  return resolveFirst(context, options, directory, requests);
}
