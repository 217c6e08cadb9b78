import {
  type Channel,
  type Finding,
  formatFinding,
  fromContext,
  getMessage,
  LOADER_FINDINGS,
  locate,
  SIDE_FAILURES,
  userError,
} from '../diagnostics/finding';
import { hash } from '../text/hash';
import type { Place } from '../text/source-file';
import { type Context, hasPlugin } from './request/context';

/**
 * A fact is data that a loader sends to the plugin. It travels as a small JSON asset in this
 * folder, which plugins/facts.ts reads and removes. Assets are the one thing that both bundlers
 * keep with a module in every cache, and also carry out of the modules that CSS extraction runs.
 */
export const FACTS_DIRECTORY = '__vue-style-kit__/';

export function sendFacts<Fact>(context: Context, channel: Channel<Fact>, facts: Fact[]): void {
  if (facts.length === 0 || !context.emitFile) return;
  const json = JSON.stringify(facts);
  context.emitFile(`${FACTS_DIRECTORY}${channel.name}/${hash(json, 16)}`, json);
}

export type ReadFacts = <Fact>(channel: Channel<Fact>) => Fact[];

/**
 * Warns that an extra compile of ours has failed. `loss` says what the user loses, such as "class
 * names were not checked".
 */
export function reportSideFailure(
  context: Context,
  place: Place,
  loss: string,
  error: unknown,
): void {
  const finding: Finding = {
    severity: 'warning',
    at: locate(place),
    message: `${loss}: ${getMessage(error).trim().split('\n', 1)[0]}`,
    fix: "If the build itself has no error here, please report this with the rule's loaders.",
  };
  if (!hasPlugin(context)) return report(context, [finding]);
  sendFacts(context, SIDE_FAILURES, [fromContext(finding, context.rootContext)]);
}

/**
 * Reports a loader's findings. With the plugin they are sent to it, so that it prints each only
 * once.
 */
export function report(context: Context, found: Finding[]): void {
  const findings = found.map((finding) => fromContext(finding, context.rootContext));
  if (hasPlugin(context)) return sendFacts(context, LOADER_FINDINGS, findings);
  const open = findings.filter(({ isAllowed }) => !isAllowed);
  for (const [text, severity] of new Map(
    open.map((finding) => [formatFinding(finding), finding.severity]),
  )) {
    if (severity === 'error') context.emitError(userError(text));
    else context.emitWarning(userError(text));
  }
}
