import type { Compilation, Compiler } from 'webpack';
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
 * Loaders hand facts to the plugin as small assets, which the plugin reads and removes. Assets are
 * the one thing that both bundlers keep with a module through every cache, and carry out of the
 * modules that CSS extraction runs on the side.
 */
const FACTS_DIRECTORY = '__vue-style-kit__/';

/** The stage of `processAssets` that takes the facts out, before any other plugin can see them. */
export const factsStage = ({ webpack }: Compiler): number =>
  webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL - 1000;

export function sendFacts<Fact>(context: Context, channel: Channel<Fact>, facts: Fact[]): void {
  if (facts.length === 0 || !context.emitFile) return;
  const json = JSON.stringify(facts);
  context.emitFile(`${FACTS_DIRECTORY}${channel.name}/${hash(json, 16)}`, json);
}

export type ReadFacts = <Fact>(channel: Channel<Fact>) => Fact[];

/**
 * Gives a function that takes all facts out of a compilation's assets, and reads them by channel.
 * A fact that the last compilation had too is the same object, so that work on it can be kept.
 */
export function createFactTaker(): (compilation: Compilation) => ReadFacts {
  let known = new Map<string, unknown[]>();
  return (compilation) => {
    const names = Object.keys(compilation.assets).filter((name) =>
      name.startsWith(FACTS_DIRECTORY),
    );
    const parse = (name: string) =>
      JSON.parse(compilation.getAsset(name)!.source.source().toString()) as unknown[];
    known = new Map(names.sort().map((name) => [name, known.get(name) ?? parse(name)]));
    for (const name of names) compilation.deleteAsset(name);
    const facts = [...known];
    return <Fact>(channel: Channel<Fact>) =>
      facts.flatMap(([name, list]) =>
        name.startsWith(`${FACTS_DIRECTORY}${channel.name}/`) ? (list as Fact[]) : [],
      );
  };
}

/** Says that work which we run beside the build has failed, and what is lost by that. */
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

/** Reports a loader's findings. The plugin, if there is one, prints once what many modules found. */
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
