import {
  type ChainLoader,
  type Context,
  inWorker,
  loadersAfter,
  skip,
  vueOf,
} from '../../bundler/context';
import type { SfcJob } from '../../bundler/job';
import { isThreadOrCacheLoader, isVueLoader, ownName } from '../../bundler/loaders';
import { takeProbeResult } from '../../bundler/probe/compile';
import { optionsOf, type Output } from '../../bundler/run-loaders';
import { fastParseStyles } from '../../sfc/fast-parse';
import { PARAM } from '../../sfc/query';
import { hasWork } from './features';

/**
 * Answers for a block in place of vue-loader and the compilers, and skips those. A pitch could do
 * the same, but Rspack saves a call into JavaScript where no loader of a request has one.
 */
export function takeShortcut({ context, query, source, parsed }: SfcJob): Output | undefined {
  if (query.external) return undefined;
  if (query.native && ownName(context.loaders[context.loaderIndex]!.path) !== 'sfc') {
    return undefined;
  }
  if (query.block === 'custom' && hasNoRule(context)) {
    skip(loadersAfter(context));
    return { code: 'export default undefined' };
  }
  if (query.block !== 'style') return undefined;

  const after = loadersAfter(context);
  // A thread-loader worker may see neither the stylesheet loader nor the compilers.
  const stylesheet = after.findLastIndex(({ path }) => ownName(path) === 'stylesheet');
  if (query.get(PARAM.link)) {
    const vue = after.findLastIndex(({ path }) => isVueLoader(path));
    skip(after.slice(stylesheet === -1 ? vue : stylesheet + 1));
    return { code: '' };
  }
  const compiled =
    stylesheet === -1 ? undefined : takeProbeResult(context, context.loaders.slice(stylesheet + 1));
  if (compiled) {
    skip(after.slice(stylesheet + 1));
    return compiled;
  }
  const code = (parsed?.styles ?? fastParseStyles(source.text))?.[query.index]?.content;
  if (code === undefined || !onlyCutsOut(context, after.at(-1))) return undefined;
  // With no compiler between, this text is what the stylesheet loader would get.
  const own = stylesheet === after.length - 2 && after[stylesheet];
  skip(after.slice(own && !hasWork(context, code, optionsOf(own)) ? -2 : -1));
  return { code };
}

/**
 * Whether the next loader is a vue-loader that would just cut the block out of the SFC. To do that
 * it parses the SFC again, once a project has more than the 500 that `parseCache` in @vue/compiler-sfc 3.5 holds.
 */
const onlyCutsOut = (context: Context, next: ChainLoader | undefined) =>
  next !== undefined &&
  isVueLoader(next.path) &&
  !optionsOf(next).appendExtension &&
  !context.sourceMap &&
  vueOf(context).major === 3;

/** dist/pitcher.js of vue-loader 17.4 drops a custom block that no other loader takes, but counts ours as one. */
const hasNoRule = (context: Context) =>
  !inWorker(context) &&
  context.loaders.every(
    ({ path }) => isVueLoader(path) || isThreadOrCacheLoader(path) || ownName(path),
  );
