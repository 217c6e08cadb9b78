import nodeFs from 'node:fs';
import path from 'node:path';
import { findCalls } from '../css-vars/calls';
import { SourceOutline } from '../css-vars/sources';
import { findOnDisk, type Language } from '../css/language';
import { blankComments } from '../css/tokens';
import { findManifest, packageFolders } from '../files/packages';
import { SourceFile } from '../files/source-file';

/** Maps the start of a request to a folder, as the bundler's `resolve.alias` does. */
export type Aliases = Record<string, string>;

/** Finds a file by a relative path, an alias or a package's name. `@` is the `src` of the nearest package. */
export function findWithoutBundler(
  request: string,
  directory: string,
  language: Language = 'css',
  aliases: Aliases = {},
): string | undefined {
  const root = findManifest(directory)?.directory ?? directory;
  const bare = request.replace(/^~(?!\/)|^pkg:/, '');
  const aliased = Object.entries({ '@': 'src', ...aliases }).find(([name]) =>
    `${bare}/`.startsWith(`${name}/`),
  );
  if (aliased) return findOnDisk(language, aliased[1] + bare.slice(aliased[0].length), [root]);
  return findOnDisk(language, bare, [directory, ...packageFolders(path.join(directory, 'index'))]);
}

export interface StyleInput {
  content: string;
  lang?: string;
  src?: string;
}

/** Every word that a binding may read from a component, in its style blocks and in all that they import. */
export function collectBindingWords(
  file: string,
  styles: StyleInput[],
  aliases?: Aliases,
): Set<string> {
  const sources = styles.map(({ content, lang, src }) => {
    const outline = new SourceOutline(content, lang);
    return { file, outline, imports: [src, ...outline.imports] };
  });
  const seen = new Set<string>();
  for (const { file, outline, imports } of sources) {
    for (const request of imports) {
      const target =
        request && findWithoutBundler(request, path.dirname(file), outline.language, aliases);
      if (!target || seen.has(target)) continue;
      seen.add(target);
      const imported = SourceOutline.ofFile(SourceFile.read(nodeFs, target), outline.lang);
      sources.push({ file: target, outline: imported, imports: imported.imports });
    }
  }

  const texts = sources.map(({ outline }) =>
    blankComments(outline.source, outline.language !== 'css'),
  );
  const expressions = texts.flatMap(findCalls).map(({ expression = '' }) => expression);
  // A mixin may bind its argument, as in `@include paint(tone)`.
  const mixinArguments = expressions.some(isInterpolated)
    ? texts.flatMap((text) => text.match(/\([^()\n]*\)/g) ?? [])
    : [];
  return new Set(
    [...expressions, ...mixinArguments]
      .join(' ')
      .match(/(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu),
  );
}

/** Whether only the preprocessor knows an expression. */
export const isInterpolated = (expression: string): boolean =>
  /#\{|@|^\$[\w-]+$|^\{/.test(expression);
