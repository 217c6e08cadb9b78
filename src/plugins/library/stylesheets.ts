import path from 'node:path';
import type { Compilation, sources } from 'webpack';
import { editSource, findChunkStylesheet, listStylesheets } from '../../bundler/chunks';
import { Stylesheet } from '../../css/stylesheet';
import { configError } from '../../diagnostics/finding';
import type { Edit } from '../../files/edits';
import { tidyJoinedCss } from '../../library/combine';
import { minify } from '../../library/minify';
import { findAssetUrls, pathBetween, withoutQuery } from '../../library/urls';
import { addDiagnostic } from '../hooks';
import { emittedFiles, localPublicPath, readAsset } from './context';
import type { StyleSource } from './graph';

export const hasSourceMaps = ({ options: { devtool } }: Compilation) =>
  /^(?!.*eval).*source-map/.test(JSON.stringify(devtool ?? false));

/** Minifies the CSS that no minimizer took, as webpack has none for extracted CSS. */
export function minifyStyles(compilation: Compilation): void {
  const { options, compiler } = compilation;
  const { RawSource, SourceMapSource } = compiler.webpack.sources;
  for (const { name, css } of options.optimization.minimize ? listStylesheets(compilation) : []) {
    const { source, info } = compilation.getAsset(name)!;
    if (info.minimized) continue;
    const before = (hasSourceMaps(compilation) && source.map()) || undefined;
    const sheet = new Stylesheet(
      path.join(compiler.context, withoutQuery(name)),
      withoutInnerBoms(css),
      before,
    );
    minify(sheet.root);
    const [text, map] = sheet.print(!!before);
    compilation.updateAsset(
      name,
      map ? new SourceMapSource(text, name, JSON.stringify(map)) : new RawSource(text),
      { minimized: true },
    );
  }
}

/** Sass starts a file with a byte-order mark, which further on would be part of a selector. */
export const withoutInnerBoms = (css: string): string => css.replaceAll(/^\uFEFF/gm, ' ');

/** The edits that keep a CSS file's addresses right when it moves. */
export function rebaseUrls(
  compilation: Compilation,
  from: string,
  to: string,
  emitted: Set<string>,
): Edit[] {
  const urls = findAssetUrls(
    readAsset(compilation, from),
    from,
    localPublicPath(compilation),
    emitted,
  );
  return urls.map(({ start, end, target }) => ({
    start,
    end,
    text: JSON.stringify(pathBetween(to, target)),
  }));
}

/** Joins the CSS of chunks into one source, for a file of this name. */
export function combineStyles(
  compilation: Compilation,
  order: StyleSource[],
  name: string,
): sources.Source {
  const emitted = emittedFiles(compilation);
  const files = order.flatMap((one) =>
    typeof one === 'string' ? [] : (findChunkStylesheet(one) ?? []),
  );
  const joined = new compilation.compiler.webpack.sources.ConcatSource();
  for (const file of files) {
    const edits = rebaseUrls(compilation, file, name, emitted);
    joined.add(editSource(compilation, compilation.getAsset(file)!.source, edits));
    joined.add('\n');
  }
  return editSource(compilation, joined, tidyJoinedCss(joined.source().toString()));
}

export function emitCombined(compilation: Compilation, name: string, source: sources.Source): void {
  if (!compilation.getAsset(name)) return compilation.emitAsset(name, source, { minimized: true });
  addDiagnostic(
    compilation,
    configError(
      `\`library.combinedCss\` is ${name}, and the build already has a file of that name.\n\nChoose another, such as 'all.css'.`,
    ),
  );
}
