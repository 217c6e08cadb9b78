import path from 'node:path';
import type { Chunk, Compilation, sources } from 'webpack';
import { editSource, findChunkStylesheet, listStylesheets } from '../../bundler/output/chunks';
import { isRemote } from '../../css/references';
import { Stylesheet } from '../../css/stylesheet';
import { configError } from '../../diagnostics/finding';
import { addFinding } from '../../plugins/hooks';
import { readAsset } from '../context';
import { findAssetUrls, pathBetween, withoutQuery } from '../urls';
import { tidyJoinedCss } from './combine';
import { minify } from './minify';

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

/**
 * Blanks the byte-order marks that Sass writes. In the middle of joined CSS, one would become part
 * of a selector.
 */
export const withoutInnerBoms = (css: string): string => css.replaceAll(/^\uFEFF/gm, ' ');

/**
 * Returns a function that finds a CSS file's addresses of emitted files. Addresses under a fixed
 * `publicPath` count only if `passes` accepts that path.
 */
export function createUrlFinder(compilation: Compilation, passes: (publicPath: string) => boolean) {
  const emitted = new Set(Object.keys(compilation.assets).map(withoutQuery));
  const { publicPath } = compilation.outputOptions;
  const isFixed = typeof publicPath === 'string' && publicPath !== 'auto';
  const prefix = isFixed && passes(publicPath) ? publicPath : undefined;
  return (css: string, file: string) => findAssetUrls(css, file, prefix, emitted);
}

/**
 * Returns a function that gives a CSS file's source with its `url()` addresses rewritten for
 * another folder.
 */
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

/**
 * Joins the CSS of `chunks` for `combinedCss`. Call the returned function to emit it, once the
 * other files have their final names.
 */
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
