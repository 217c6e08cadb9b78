import type { Compilation, Compiler } from 'webpack';
import type { CssMode, Format } from '../../library/format';
import type { LibraryOptions } from '../../library/options';
import { withoutQuery } from '../../library/urls';

/** What each part of the library plugin needs to know. */
export interface Library {
  compiler: Compiler;
  options: LibraryOptions;
  format: Format;
  mode: CssMode;
  /** `output.library.type` */
  type: string | undefined;
  /** The `filename` that the user gave their extraction plugin, unless that is the default. */
  cssFilename: unknown;
}

export const readAsset = (compilation: Compilation, name: string): string =>
  compilation.getAsset(name)!.source.source().toString();

export const emittedFiles = (compilation: Compilation): Set<string> =>
  new Set(Object.keys(compilation.assets).map(withoutQuery));

/** `output.publicPath`, if it is a fixed path on the page's own origin. */
export function localPublicPath({
  outputOptions: { publicPath },
}: Compilation): string | undefined {
  const isFixed = typeof publicPath === 'string' && publicPath !== 'auto';
  return isFixed && !/^(?:[a-z][\w+.-]*:|\/\/)/i.test(publicPath) ? publicPath : undefined;
}
