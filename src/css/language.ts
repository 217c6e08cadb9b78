import path from 'node:path';
import { isFile } from '../files/paths';

export type Language = 'css' | 'sass' | 'less' | 'stylus';

const LANGUAGES = new Map<string, Language>([
  ['css', 'css'],
  ['pcss', 'css'],
  ['postcss', 'css'],
  ['less', 'less'],
  ['scss', 'sass'],
  ['sass', 'sass'],
  ['styl', 'stylus'],
  ['stylus', 'stylus'],
]);

export const SUFFIXES = [...LANGUAGES.keys()].map((name) => `.${name}`);

/** The language of a block's `lang`. */
export const parseLang = (lang = 'css'): Language | undefined => LANGUAGES.get(lang.toLowerCase());

export const detectLanguage = (file: string): Language | undefined =>
  parseLang(path.extname(file).slice(1));

/** What an import in each language may leave off a file's name. */
export const EXTENSIONS = {
  css: ['.css'],
  sass: ['.scss', '.sass', '.css'],
  less: ['.less', '.css'],
  stylus: ['.styl', '.css'],
};

/** In Sass, a name also stands for the partial with `_` before it. */
export const listSpellings = (language: Language, name: string): string[] =>
  language === 'sass' ? [name.replace(/[^/]*$/, '_$&'), name] : [name];

/** The file that a preprocessor finds for an import, in the first of `folders` that has one. */
export function findOnDisk(
  language: Language,
  request: string,
  folders: string[],
): string | undefined {
  const names = [request, `${request}/index`].flatMap((name) => listSpellings(language, name));
  const files = names.flatMap((name) =>
    [...EXTENSIONS[language], ''].map((suffix) => name + suffix),
  );
  return folders.flatMap((folder) => files.map((file) => path.resolve(folder, file))).find(isFile);
}
