import { type Context, inWorker, loadersAfter } from '../../bundler/context';
import { isCarrier, isVueLoader, ownName } from '../../bundler/loaders';
import type { Output } from '../../bundler/run-loaders';
import { PARAM, type Query } from '../../sfc/query';
import { takeCompiled } from './handover';

/**
 * Answers for a block in place of vue-loader and the compilers, and skips those. A pitch could do
 * the same, but Rspack saves a call into JavaScript where no loader of a request has one.
 */
export function takeShortcut(context: Context, query: Query): Output | undefined {
  if (query.external) return undefined;
  const after = loadersAfter(context);
  if (query.block === 'custom' && hasNoRule(context)) {
    skip(after);
    return { code: 'export default undefined' };
  }
  if (query.block !== 'style') return undefined;

  // A thread-loader worker may see neither the stylesheet loader nor the compilers.
  const stylesheet = after.findLastIndex(({ path }) => ownName(path) === 'stylesheet');
  if (query.get(PARAM.link)) {
    const vue = after.findLastIndex(({ path }) => isVueLoader(path));
    skip(after.slice(stylesheet === -1 ? vue : stylesheet + 1));
    return { code: '' };
  }
  const compiled =
    stylesheet === -1
      ? undefined
      : takeCompiled(context, query, context.loaders.slice(stylesheet + 1));
  if (compiled) skip(after.slice(stylesheet + 1));
  return compiled;
}

/** vue-loader drops a custom block that no other loader takes, but it counts ours as one. */
const hasNoRule = (context: Context) =>
  !inWorker(context) &&
  context.loaders.every(({ path }) => isVueLoader(path) || isCarrier(path) || ownName(path));

function skip(loaders: Context['loaders']): void {
  for (const loader of loaders) loader.normalExecuted = true;
}
