import { type Edit, insertAt } from '../files/edits';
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

/** A JS string of ASCII alone that no page's encoding or `</script>` can break. */
export const toJsString = (value: string): string =>
  JSON.stringify(value).replace(
    /[<\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function importStatement(specifier: string, format: Format): string {
  return format === 'es'
    ? `import ${toJsString(specifier)};`
    : `require(${toJsString(specifier)});`;
}

const BLANK = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const DIRECTIVE = /(?:"[^"\\\n]*"|'[^'\\\n]*')[ \t]*(?:;|\r?\n|$)/y;

/** Where code can go at the top of a script: after its hashbang, banner and directives. */
export function prologueEnd(code: string): number {
  const skip = (pattern: RegExp, from: number) => {
    pattern.lastIndex = from;
    return pattern.test(code) ? pattern.lastIndex : from;
  };
  let end = /^#!.*\n?/.exec(code)?.[0].length ?? 0;
  const banner = skip(/(?:\s*\/\*![^]*?\*\/\n?)*/y, end);
  for (end = banner; ;) {
    const start = skip(BLANK, end);
    const next = skip(DIRECTIVE, start);
    if (next === start) return end;
    end = next;
  }
}

/**
 * In a cycle, `require` returns a module's first `exports` object, which the bundler replaces only
 * when the module ends. These edits pass the exports on to that first object.
 */
export const exportThroughCycle = (code: string): Edit[] => [
  insertAt(prologueEnd(code), 'Object.defineProperty(exports,"__esModule",{value:true});'),
  insertAt(
    code.length,
    '\n;Object.defineProperties(exports,Object.getOwnPropertyDescriptors(module.exports));',
  ),
];
