import { report, sendFacts } from '../../bundler/facts';
import { findCaller, listOwnSources } from '../../bundler/request/callers';
import { isForPage } from '../../bundler/request/css-handler';
import { type Context, hasPlugin, perCompilation, perOptions } from '../../bundler/request/context';
import { getFileSystem } from '../../bundler/request/files';
import { createResolver } from '../../bundler/request/imports';
import type { Feature, StylesheetJob } from '../../bundler/request/job';
import { getOrigins, getUnknownPlace } from '../../bundler/request/trace';
import { isAllowedAt } from '../../css/allow';
import { listParentRules, MAX_PARENTS, resolveSelectors } from '../../css/nesting';
import { spellSelector } from '../../css/origins';
import { findExtender } from '../../css/source/classes';
import { classNames } from '../../css/tokens';
import { toLocation } from '../../diagnostics/finding';
import { DEFINITIONS } from '../../pollution/collisions';
import { type LocatedViolation, toDefinition, toFinding } from '../../pollution/findings';
import { Libs } from '../../pollution/libs';
import type { PollutionOptions } from '../../pollution/options';
import { createOwnerFinder } from '../../pollution/public-classes';
import { Selection } from '../../pollution/selection';
import {
  type CheckSettings,
  findViolations,
  mayHaveViolations,
  type Violation,
} from '../../pollution/violations';
import { memoize, remember } from '../../utils/collections';

const getSelection = perOptions(
  (options: PollutionOptions, { rootContext }) => new Selection(options, rootContext),
);
const reportedLibs = perCompilation(() => new WeakSet<object>());

export const pollutionFeature: Feature<PollutionOptions> = {
  hasWork: () => true,
  editStylesheet: checkPollution,
};

/**
 * Reports the rules of a stylesheet that restyle the whole page, and sends its global classes to
 * the plugin for `collisions`. It changes no CSS.
 */
async function checkPollution(job: StylesheetJob, options: PollutionOptions): Promise<void> {
  const { context, sheet, query, scope, handler } = job;
  const { resourcePath, rootContext } = context;
  const selection = getSelection(options, context);
  const libs = await loadLibs(context, selection);
  const isChecked = isForPage(handler) && !selection.isLibrary(resourcePath);
  if (isChecked || libs.problems.length > 0) watchLibs(context, libs);
  if (hasPlugin(context) || !reportedLibs(context).has(libs)) {
    report(context, libs.problems);
  }
  reportedLibs(context).add(libs);
  if (!isChecked) return;

  const { bareSelectors = 'off', collisions = 'off' } = options;
  const settings: CheckSettings = {
    scope,
    findOwner: createOwnerFinder(options, libs, selection.root),
    bare: bareSelectors !== 'off' && query.block !== undefined && !query.scoped && !query.module,
    definitions: collisions !== 'off',
  };
  if (!mayHaveViolations(sheet.text, settings)) return;
  const violations = findViolations(sheet.root, settings);

  const lang = query.block && !query.external ? query.lang : undefined;
  const takes = (file: string) => selection.takes(file, file === resourcePath ? lang : undefined);
  const located: LocatedViolation[] = [];
  for (const violation of violations) {
    located.push(...(await locateViolation(job, violation, takes)));
  }
  const found = located.filter(({ kind }) => kind !== 'defines');
  const selectors = new Set(found.map(({ selector }) => selector));
  report(
    context,
    found.map((violation) => toFinding(violation, selectors, settings.findOwner, options)),
  );
  if (collisions === 'off') return;
  const definitions = located
    .filter(({ kind }) => kind === 'defines')
    .map((violation) => toDefinition(violation, collisions, rootContext));
  if (hasPlugin(context)) sendFacts(context, DEFINITIONS, definitions);
}

/** Finds where a violation was written. The result is empty if that file is not checked. */
async function locateViolation(
  job: StylesheetJob,
  violation: Violation,
  takes: (file: string) => boolean,
): Promise<LocatedViolation[]> {
  const { rule, index, className } = violation;
  const { rootContext } = job.context;
  const origins = (await getOrigins(job).find(rule, index)).filter(({ place }) => place);
  if (origins.length === 0 && takes(job.context.resourcePath)) {
    return [{ ...violation, ...spellSelector(rule, index), place: getUnknownPlace(job) }];
  }
  const isAtTopLevel = listParentRules(rule).length === 0;
  // Lightning CSS may wrap `.a, .b` in `:is()`, so one compiled selector has several source
  // selectors. Prefer those that contain the offending class.
  const withClass = origins.filter((origin) => classNames(origin.selector).includes(className));
  return (withClass.length > 0 ? withClass : origins).flatMap((origin) => {
    const mapped = origin.placeIn(takes);
    if (!mapped) return [];
    const extender = findExtender(className, mapped, listExtendingSources(job));
    const place = extender && takes(extender.source.path) ? extender : mapped;
    const caller = findCaller(job, place, origin.selector);
    const isAllowed = violation.isAllowed || [place, mapped].some(isAllowedAt) || caller?.isAllowed;
    const parents = isAtTopLevel ? listParentRules(origin.node) : [];
    const flattenedFrom = parents.flatMap((parent) =>
      resolveSelectors(parent).slice(0, MAX_PARENTS),
    );
    return {
      ...violation,
      ...spellSelector(origin.node, origin.index),
      flattenedFrom,
      place,
      isAllowed: !!isAllowed,
      formerAt: place === mapped ? undefined : toLocation(mapped, rootContext),
      mixinCall: caller?.call && toLocation(caller.call, rootContext),
    };
  });
}

const listExtendingSources = memoize((job: StylesheetJob) =>
  listOwnSources(job).filter(({ text }) => /[@:]extend/.test(text)),
);

/**
 * The UI libraries' stylesheets as last read, by their paths. They are kept across compilations, so
 * that a rebuild or a second compiler reads them again only after a file has changed.
 */
const latest = new Map<string, Promise<Libs>>();
const current = perCompilation(() => new Map<string, Promise<Libs>>());

function loadLibs(context: Context, { libs: paths, root }: Selection): Promise<Libs> {
  const key = JSON.stringify([root, paths]);
  return remember(current(context), key, () => {
    const fs = getFileSystem(context);
    const read = () => Libs.read(paths, root, createResolver(context).resolve, fs);
    const libs = latest.get(key)?.then((known) => (known.isCurrent(fs) ? known : read())) ?? read();
    latest.set(key, libs);
    return libs;
  });
}

/** Makes the UI libraries' files dependencies of the current module, so an edit rebuilds it. */
function watchLibs(context: Context, libs: Libs): void {
  for (const file of libs.files) context.addDependency(file);
  for (const folder of libs.folders) context.addContextDependency(folder);
  for (const file of libs.missing) context.addMissingDependency(file);
}
