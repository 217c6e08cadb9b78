import nodeFs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { type ImportGraph, StyleSource, walkImportsSync } from '../css/imports';
import { EXTENSIONS, findOnDisk, type Language, listSpellings } from '../css/language';
import { blankComments } from '../css/tokens';
import { findCalls } from '../css-vars/calls';
import { findManifest, packageFolders } from '../files/packages';
import { SourceFile } from '../text/source-file';

/** Maps the start of a request to a folder, as the bundler's `resolve.alias` does. */
export type Aliases = Record<string, string>;

/** Finds a file by a relative path, an alias or a package's name. `@` is the `src` of the nearest package. */
export function findWithoutBundler(
  request: string,
  directory: string,
  language: Language = 'css',
  aliases: Aliases = {},
): string | undefined {
  if (request.startsWith('#')) return resolveSubpathImport(request, directory, language);
  const root = findManifest(directory)?.directory ?? directory;
  const bare = request.replace(/^~(?!\/)|^pkg:/, '');
  const aliased = Object.entries({ '@': 'src', ...aliases }).find(([name]) =>
    `${bare}/`.startsWith(`${name}/`),
  );
  if (aliased) return findOnDisk(language, aliased[1] + bare.slice(aliased[0].length), [root]);
  return findOnDisk(language, bare, [directory, ...packageFolders(path.join(directory, 'index'))]);
}

/** Resolves a request such as `#styles/theme` through the `imports` of package.json. */
function resolveSubpathImport(request: string, directory: string, language: Language) {
  const { resolve } = createRequire(path.join(directory, 'index.js'));
  const names = listSpellings(language, request);
  for (const name of names.flatMap((candidate) =>
    ['', ...EXTENSIONS[language]].map((suffix) => candidate + suffix),
  )) {
    try {
      return resolve(name);
    } catch {
      // Node throws for each spelling that names no file.
    }
  }
  return undefined;
}

export interface StyleInput {
  content: string;
  lang?: string;
  src?: string;
}

/** Follows the imports of an SFC's style blocks. */
function walkBlocks(file: string, styles: StyleInput[], aliases?: Aliases) {
  const blocks = styles.map(({ content, lang, src }) => {
    const source = new StyleSource(file, content, lang);
    if (src) source.imports.push({ url: src, offset: 0 });
    return source;
  });
  const graph = walkImportsSync(blocks, {
    resolve: (url, { file, language }) =>
      findWithoutBundler(url, path.dirname(file), language, aliases),
    read: (target, { lang }) => StyleSource.fromFile(SourceFile.read(nodeFs, target), lang),
  });
  return { blocks, ...graph };
}

/** The imports that a style block leads to, and for which no file is found. */
export const findUnresolvedImports = (
  file: string,
  style: StyleInput,
  aliases?: Aliases,
): ImportGraph['edges'] => walkBlocks(file, [style], aliases).edges.filter(({ target }) => !target);

/**
 * Returns each word in the `v-bind-m()` calls of a component's style blocks and of the files that
 * they import.
 */
export function collectBindingWords(
  file: string,
  styles: StyleInput[],
  aliases?: Aliases,
): Set<string> {
  const { blocks, imported } = walkBlocks(file, styles, aliases);
  const texts = [...blocks, ...imported].map(({ text, language }) =>
    blankComments(text, language !== 'css'),
  );
  const expressions = texts.flatMap(findCalls).map(({ expression = '' }) => expression);
  // If a binding holds a Sass or Less variable, take the words in all parentheses too, as a mixin
  // may bind its argument: `@include paint(tone)`.
  const mixinArguments = expressions.some(isInterpolated)
    ? texts.flatMap((text) => text.match(/\([^()\n]*\)/g) ?? [])
    : [];
  return new Set(
    [...expressions, ...mixinArguments]
      .join(' ')
      .match(/(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu),
  );
}

/**
 * Whether a binding holds a Sass or Less variable, as in `v-bind-m(#{$name})`, so that its name is
 * unknown.
 */
export const isInterpolated = (expression: string): boolean =>
  /#\{|@|^\$[\w-]+$|^\{/.test(expression);
