import path from 'node:path';
import type { Compilation, sources } from 'webpack';
import { editSource, styleOf, stylesheetsOf } from '../../bundler/chunks';
import { Stylesheet } from '../../css/stylesheet';
import { BARE_URL, COMMENT, STRING } from '../../css/tokens';
import { configError } from '../../diagnostics/finding';
import type { Edit } from '../../files/edits';
import { minify } from '../../library/minify';
import { findAssetUrls, pathBetween, withoutQuery } from '../../library/urls';
import { addDiagnostic } from '../hooks';
import { emittedFiles, localPublicPath, textOf } from './context';
import type { StyleSource } from './graph';

export const hasSourceMaps = ({ options: { devtool } }: Compilation) =>
  /^(?!.*eval).*source-map/.test(JSON.stringify(devtool ?? false));

/** Minifies the CSS that no minimizer took, as webpack has none for extracted CSS. */
export function minifyStyles(compilation: Compilation): void {
  const { options, compiler } = compilation;
  const { RawSource, SourceMapSource } = compiler.webpack.sources;
  for (const { name, css } of options.optimization.minimize ? stylesheetsOf(compilation) : []) {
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
    textOf(compilation, from),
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
  const files = order.flatMap((one) => (typeof one === 'string' ? [] : (styleOf(one) ?? [])));
  const preamble = new Set<string>();
  const parts = files.map((file) => {
    const css = textOf(compilation, file);
    // These count only at the start of a file.
    const leading = leadingStatements(css);
    for (const { start, end } of leading) {
      preamble.add(css.slice(start, end).replace('\uFEFF', '@charset "UTF-8";'));
    }
    const urls = rebaseUrls(compilation, file, name, emitted).filter(
      ({ start }) => start >= (leading.at(-1)?.end ?? 0),
    );
    return editSource(compilation, compilation.getAsset(file)!.source, [...leading, ...urls]);
  });
  const rank = (statement: string) =>
    ['@charset', '@layer', '@import'].findIndex((word) => statement.toLowerCase().startsWith(word));
  const head = [...preamble].sort((a, b) => rank(a) - rank(b)).join('');
  return new compilation.compiler.webpack.sources.ConcatSource(
    head,
    ...parts.flatMap((part) => [part, '\n']),
  );
}

const STATEMENT = new RegExp(
  `\\s+|${COMMENT}|(@(?:charset|import|layer)\\b(?:${STRING}|${BARE_URL}|[^;{"'])*;)`,
  'iy',
);

/** Edits that remove a file's byte-order mark and leading at-rules. An `@layer` stays unless an import follows it. */
function leadingStatements(css: string): Edit[] {
  const edits = css.startsWith('\uFEFF') ? [{ start: 0, end: 1, text: '' }] : [];
  STATEMENT.lastIndex = edits.length;
  for (let match; (match = STATEMENT.exec(css));) {
    if (match[1]) edits.push({ start: match.index, end: STATEMENT.lastIndex, text: '' });
  }
  return edits.slice(
    0,
    edits.findLastIndex(({ start }) => !/^@layer/i.test(css.slice(start, start + 6))) + 1,
  );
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
