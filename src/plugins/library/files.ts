import type { Compilation } from 'webpack';
import { withoutQuery } from '../../library/urls';

export const textOf = (compilation: Compilation, name: string): string =>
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
