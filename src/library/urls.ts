import path from 'node:path';
import { COMMENT, STRING } from '../css/tokens';
import { decodeUrl, withDot } from '../files/paths';

/** A `url()` address that leads to an emitted file. `start` and `end` include any quotes. */
export interface AssetUrl {
  start: number;
  end: number;
  /** The file's path in the output folder, with any query or fragment. */
  target: string;
  written: string;
}

const { posix } = path;
const URLS = new RegExp(
  `${COMMENT}|(?<=\\burl\\(\\s{0,9})(?![\\s"'])((?:[^)\\\\\\s]|\\\\.)+)|(${STRING})`,
  'gi',
);

export const ABSOLUTE = /^(?:\/|[a-z][\w+.-]*:)/i;

export const withoutQuery = (name: string): string => name.replace(/[?#].*/s, '');

/** The relative path between two output files: from `a/b.js` to `c.css` it is `../c.css`. */
export const pathBetween = (from: string, to: string): string =>
  withDot(posix.relative(posix.dirname(`/${withoutQuery(from)}`), `/${withoutQuery(to)}`)) +
  to.slice(withoutQuery(to).length);

/**
 * Finds the addresses that lead to an emitted file, either from the CSS file or through
 * `publicPath`. The others are the user's own, and stay as written.
 */
export function findAssetUrls(
  css: string,
  cssFile: string,
  publicPath: string | undefined,
  emitted: Set<string>,
): AssetUrl[] {
  const isEmitted = (target: string) =>
    [withoutQuery(target), decodeUrl(withoutQuery(target))].some((name) => emitted.has(name));
  return [...css.matchAll(URLS)].flatMap(({ 0: text, 1: bare, 2: quoted, index }) => {
    // Only `url()` and `image-set()` take a string as an address.
    const inFunction =
      quoted &&
      /(?:url\(|image-set\([^;{}]*)\s*$/i.test(css.slice(Math.max(index - 500, 0), index));
    const url = (bare ?? (inFunction ? quoted.slice(1, -1) : ''))?.replace(/\\(?![\da-f])/gi, '');
    if (!url || url.startsWith('data:')) return [];
    const target = [
      ...(url.startsWith('/') ? [] : [posix.join(posix.dirname(cssFile), url)]),
      ...(publicPath !== undefined && url.startsWith(publicPath)
        ? [url.slice(publicPath.length)]
        : []),
    ].find(isEmitted);
    return target ? { start: index, end: index + text.length, target, written: url } : [];
  });
}
