import type { Compilation, sources } from 'webpack';
import type { Edit } from '../../files/edits';
import { withoutQuery } from '../../library/urls';

export const textOf = (compilation: Compilation, name: string): string =>
  compilation.getAsset(name)!.source.source().toString();

/** Edits a source, and its map with it. */
export function editSource(
  compilation: Compilation,
  source: sources.Source,
  edits: Edit[],
): sources.Source {
  const edited = new compilation.compiler.webpack.sources.ReplaceSource(source);
  for (const { start, end, text } of edits) {
    if (start === end) edited.insert(start, text);
    else edited.replace(start, end - 1, text);
  }
  return edited;
}

export const emittedFiles = (compilation: Compilation): Set<string> =>
  new Set(Object.keys(compilation.assets).map(withoutQuery));

/** `output.publicPath`, if it is a fixed path on the page's own origin. */
export function localPublicPath({
  outputOptions: { publicPath },
}: Compilation): string | undefined {
  const isFixed = typeof publicPath === 'string' && publicPath !== 'auto';
  return isFixed && !/^(?:[a-z][\w+.-]*:|\/\/)/i.test(publicPath) ? publicPath : undefined;
}
