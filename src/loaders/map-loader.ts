import { getBlockKey } from '../bundler/probe/block-text';
import type { Context } from '../bundler/request/context';
import { toSourceMap } from '../bundler/request/run-loaders';
import { preprocessed } from '../bundler/request/trace';
import type { SourceMap } from '../css/stylesheet';

/** Keeps the output and source map of sass-loader or less-loader, so that tracing need not compile again. */
export default function mapLoader(
  this: Context<{ passesMap?: boolean }>,
  code: string,
  given?: SourceMap | string,
): void {
  const map = toSourceMap(given);
  // Store a copy of the map, as postcss-loader edits the one that it is given.
  preprocessed(this).set(getBlockKey(this), { code, map: map && { ...map } });
  const { passesMap = this.sourceMap } = this.getOptions();
  this.callback(null, code, passesMap ? map : undefined);
}
