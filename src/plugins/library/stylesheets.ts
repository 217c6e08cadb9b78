import path from 'node:path';
import type { Chunk, Compilation, sources } from 'webpack';
import { editSource, findChunkStylesheet, listStylesheets } from '../../bundler/output/chunks';
import { isRemote } from '../../css/references';
import { Stylesheet } from '../../css/stylesheet';
import { configError } from '../../diagnostics/finding';
import { tidyJoinedCss } from '../../library/combine';
import { minify } from '../../library/minify';
import { findAssetUrls, pathBetween, withoutQuery } from '../../library/urls';
import { addFinding } from '../hooks';
import { readAsset } from './context';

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
    const file = path.join(compiler.context, withoutQuery(name));
    const sheet = new Stylesheet(file, withoutInnerBoms(css), before);
    minify(sheet.root);
    const [text, map] = sheet.print(!!before);
    const minified = map ? new SourceMapSource(text, name, map) : new RawSource(text);
    compilation.updateAsset(name, minified, { minimized: true });
  }
}

/** Sass starts a file with a byte-order mark, which further on would be part of a selector. */
export const withoutInnerBoms = (css: string): string => css.replaceAll(/^\uFEFF/gm, ' ');

/** Gives the finder of a CSS file's addresses of emitted files, also through a `publicPath` that passes. */
export function createUrlFinder(compilation: Compilation, passes: (publicPath: string) => boolean) {
  const emitted = new Set(Object.keys(compilation.assets).map(withoutQuery));
  const { publicPath } = compilation.outputOptions;
  const isFixed = typeof publicPath === 'string' && publicPath !== 'auto';
  const prefix = isFixed && passes(publicPath) ? publicPath : undefined;
  return (css: string, file: string) => findAssetUrls(css, file, prefix, emitted);
}

/** Gives a function that makes the source of a CSS file for another place, with its addresses still right. */
export function createRebaser(compilation: Compilation) {
  const findUrls = createUrlFinder(compilation, (publicPath) => !isRemote(publicPath));
  return (from: string, to: string): sources.Source => {
    const edits = findUrls(readAsset(compilation, from), from).map(({ target, ...range }) => ({
      ...range,
      text: JSON.stringify(pathBetween(to, target)),
    }));
    return editSource(compilation, compilation.getAsset(from)!.source, edits);
  };
}

/** Joins the CSS of chunks as it is now. The result emits that, once the other files have their final names. */
export function combineStyles(compilation: Compilation, chunks: Chunk[], name: string): () => void {
  const rebase = createRebaser(compilation);
  const files = chunks.flatMap((chunk) => findChunkStylesheet(chunk) ?? []);
  const { ConcatSource } = compilation.compiler.webpack.sources;
  const joined = new ConcatSource(...files.flatMap((file) => [rebase(file, name), '\n']));
  const source = editSource(compilation, joined, tidyJoinedCss(joined.source().toString()));
  return () => {
    const text = `\`library.combinedCss\` is ${name}, and the build already has a file of that name.\n\nChoose another, such as 'all.css'.`;
    if (compilation.getAsset(name)) addFinding(compilation, configError(text));
    else compilation.emitAsset(name, source, { minimized: true });
  };
}
