import { type Edit, insertAt } from '../text/edits';
import type { LibraryOptions } from './options';

export type Format = 'es' | 'cjs' | 'script';
export type CssMode = 'sibling' | 'inject' | 'extract';

export function detectFormat(libraryType: string | undefined, isModule: boolean): Format {
  if (isModule || libraryType === 'module' || libraryType === 'modern-module') return 'es';
  return libraryType?.startsWith('commonjs') ? 'cjs' : 'script';
}

export function chooseCssMode({ css = 'auto' }: LibraryOptions, format: Format): CssMode {
  if (css !== 'auto') return css;
  return format === 'script' ? 'inject' : 'sibling';
}

/**
 * A JavaScript string literal in ASCII with `<` escaped, which is safe in any page encoding and in
 * an inline script.
 */
export const toJsString = (value: string): string =>
  JSON.stringify(value).replace(
    /[<\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const importStatement = (specifier: string, format: Format): string =>
  format === 'es' ? `import ${toJsString(specifier)};` : `require(${toJsString(specifier)});`;

const TO_COMMENT_END = String.raw`[^*]*\*+(?:[^/*][^*]*\*+)*/`;
const BANNER = String.raw`\s*/\*!${TO_COMMENT_END}\n?`;
const BLANK = String.raw`(?:\s|//.*\r?\n|/\*${TO_COMMENT_END})*`;
const DIRECTIVE = String.raw`(?:"[^"\\\n]*"|'[^'\\\n]*')[ \t]*(?:;|\r?\n|$)`;
const PROLOGUE = new RegExp(`^(?:#!.*\n?)?(?:${BANNER})*(?:${BLANK}${DIRECTIVE})*`);

/** Where code can go at the top of a script: after its hashbang, banner and directives. */
export const prologueEnd = (code: string): number => PROLOGUE.exec(code)![0].length;

/**
 * In an import cycle, `require` returns a module's first `exports` object, and the bundler assigns
 * `module.exports` only at the module's end. These edits copy the exports to that first object.
 */
export const exportThroughCycle = (code: string): Edit[] => [
  insertAt(prologueEnd(code), 'Object.defineProperty(exports,"__esModule",{value:true});'),
  insertAt(
    code.length,
    '\n;Object.defineProperties(exports,Object.getOwnPropertyDescriptors(module.exports));',
  ),
];
