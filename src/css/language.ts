import path from 'node:path';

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
export const languageOf = (lang = 'css'): Language | undefined => LANGUAGES.get(lang.toLowerCase());

export const languageOfFile = (file: string): Language | undefined =>
  languageOf(path.extname(file).slice(1));
