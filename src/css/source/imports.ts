import { blankComments, STRING } from '../tokens';

/** One import statement's target, as it stands in the source. */
export interface WrittenImport {
  /** Without quotes or `url()`. It may hold an interpolation. */
  url: string;
  /** Where the import statement starts. */
  offset: number;
  /**
   * The import is a `composes … from` or `@value … from`, which css-loader resolves differently
   * from `@import`.
   */
  isComposition: boolean;
}

/** A quick test that spares most stylesheets the search for imports. */
export const mayImport = (text: string): boolean =>
  /@(?:import|use|forward|require)\b|load-css|\bcompose|@value/i.test(text);

const TARGET = `(?:${STRING}|url\\([^)\\n]*\\)|[^\\s;,"']+)`;
const TARGETS = new RegExp(TARGET, 'gi');
const IMPORTS = new RegExp(
  [
    // `@import (reference) 'a', url(b)`, and Stylus's `@require a`
    `@(?:import|require)\\b\\s*(?:\\([\\w\\s,]*\\)\\s*)?(${TARGET}(?:\\s*,\\s*(?!\\()${TARGET})*)`,
    // `@use 'a'`, `@forward 'a'` and `meta.load-css($url: 'a')`
    `(?:@use\\b|@forward\\b|load-css\\((?:\\s*\\$url:)?)\\s*(${TARGET})`,
    // `composes: a from 'a.css'` and `@value a from 'a.css'`
    `\\bfrom\\s+(${STRING})`,
    // `@value colors: 'a.css'`
    `@value\\s+[\\w-]+:\\s*(["'][^"'\\n]+\\.[a-z]{3,7}["'])`,
    // Any other string is passed over, so that nothing in it counts.
    STRING,
  ].join('|'),
  'gi',
);

/**
 * Lists the imports of a stylesheet in any syntax. It uses regular expressions and no parser, as it
 * must be fast enough for every partial, and must accept half-typed source in an editor.
 */
export function readImports(text: string, hasLineComments: boolean): WrittenImport[] {
  if (!mayImport(text)) return [];
  return [...blankComments(text, hasLineComments).matchAll(IMPORTS)].flatMap((match) =>
    (match.slice(1).join('').match(TARGETS) ?? []).map((target) => ({
      url: target
        .replace(/^url\(|\)$/gi, '')
        .trim()
        .replace(/^["']|["']$/g, ''),
      offset: match.index,
      isComposition: !!(match[3] ?? match[4]),
    })),
  );
}
