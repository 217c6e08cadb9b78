import { isAllowedAt } from '../../css/allow';
import { findMixinCalls } from '../../css/source/mixins';
import { inNodeModules } from '../../files/paths';
import type { Place } from '../../text/source-file';
import { memoize } from '../../utils/collections';
import { readSources } from './files';
import type { StylesheetJob } from './job';

/** The app's own files among those that a stylesheet was compiled from. */
export const listOwnSources = memoize(({ context }: StylesheetJob) => {
  const own = (context.getDependencies?.() ?? []).filter(
    (file) => !inNodeModules(file, context.rootContext),
  );
  return readSources(context, own);
});

/** What the calls of a mixin say about a rule that the mixin wrote. */
export interface Caller {
  /** The mixin call that produced the rule. Unset if several calls could have. */
  call?: Place;
  /** An allow comment covers every call that can have made the rule. */
  isAllowed: boolean;
}

/** Finds the call that made `selector` from the rule at `place`. Undefined if that rule is in no mixin. */
export function findCaller(job: StylesheetJob, place: Place, selector: string): Caller | undefined {
  if (place.isUnknown || inNodeModules(place.source.path, job.context.rootContext)) {
    return undefined;
  }
  const chains = findMixinCalls(place, selector, () => listOwnSources(job));
  if (chains.length === 0) return undefined;
  const open = chains.filter((calls) => !calls.some(isAllowedAt));
  const candidates = open.length > 0 ? open : chains;
  return {
    call: candidates.length === 1 ? candidates[0]!.at(-1) : undefined,
    isAllowed: open.length === 0,
  };
}
