import type { Rule } from 'postcss';
import {
  type Context,
  hasPlugin,
  perCompilation,
  perOptions,
  remember,
} from '../../bundler/context';
import { report, reportDiagnostics, sendFacts } from '../../bundler/facts';
import { fileSystemOf } from '../../bundler/files';
import type { Feature, StylesheetJob } from '../../bundler/job';
import { lookUpIn, trace } from '../../bundler/trace';
import { offsetOf, type Stylesheet } from '../../css/stylesheet';
import { describePlace, excerpt, type Finding } from '../../diagnostics/finding';
import { relativePath } from '../../files/paths';
import { type Definition, DEFINITIONS } from '../../pollution/collisions';
import { toFinding } from '../../pollution/findings';
import { Libs } from '../../pollution/libs';
import type { PollutionOptions } from '../../pollution/options';
import { placeViolations } from '../../pollution/places';
import { publicClasses } from '../../pollution/public-classes';
import { Selection } from '../../pollution/selection';
import { type CheckSettings, findViolations, mayHaveViolations } from '../../pollution/violations';

const selectionOf = perOptions(
  (options: PollutionOptions, { rootContext }) => new Selection(options, rootContext),
);
const reportedLibs = perCompilation(() => new WeakSet<object>());

export const pollutionFeature: Feature<PollutionOptions> = {
  hasWork: () => true,
  editStylesheet: checkPollution,
};

/** Reports the rules of a stylesheet that reach too far. It changes nothing. */
async function checkPollution(job: StylesheetJob, options: PollutionOptions): Promise<void> {
  const { context, sheet: actual, query, scope, consumer } = job;
  const { resourcePath, rootContext } = context;
  const selection = selectionOf(options, context);
  const libs = await loadLibs(context, selection);
  // CSS that ends up in a string is for a shadow root, not for the page.
  const exportType = consumer.kind === 'css-loader' ? consumer.options.exportType : undefined;
  const isForPage = consumer.kind !== 'inline' && (exportType ?? 'array') === 'array';
  const isChecked = isForPage && !selection.isLibrary(resourcePath);
  if (isChecked || libs.problems.length > 0) watchLibs(context, libs);
  if (hasPlugin(context) || !reportedLibs(context).has(libs)) {
    reportDiagnostics(context, libs.problems);
  }
  reportedLibs(context).add(libs);
  if (!isChecked) return;

  const { bareSelectors = 'off', collisions = 'off' } = options;
  const settings: CheckSettings = {
    scope,
    ownerOf: publicClasses(options, libs, selection.root),
    bare: bareSelectors !== 'off' && query.block !== undefined && !query.scoped && !query.module,
    definitions: collisions !== 'off',
  };
  if (!mayHaveViolations(actual.text, settings)) return;
  const violations = findViolations(actual.root, settings);
  const isLibraryRule = libraryRules(context, actual, selection);
  if (violations.every(({ rule }) => isLibraryRule(rule))) return;

  const { sheet, placeOf } = await trace(context, actual, query);
  const lang = query.block && !query.external ? query.lang : undefined;
  const takes = (file: string) => selection.takes(file, file === resourcePath ? lang : undefined);
  const findings: Finding[] = [];
  const definitions: Definition[] = [];
  const traced = sheet === actual ? violations : findViolations(sheet.root, settings);
  for (const [violation, place] of placeViolations(traced, placeOf, takes)) {
    if (violation.kind !== 'defines') {
      findings.push(toFinding(violation, place, settings.ownerOf, options));
    } else if (collisions !== 'off') {
      definitions.push({
        name: violation.className,
        file: relativePath(rootContext, place.source.path),
        place: describePlace(place, rootContext),
        excerpt: excerpt(place),
        severity: collisions,
      });
    }
  }
  report(context, findings);
  if (hasPlugin(context)) sendFacts(context, DEFINITIONS, definitions);
}

/** If the build has a source map anyway, it clears a library's rules without a second compile. */
function libraryRules(
  context: Context,
  sheet: Stylesheet,
  selection: Selection,
): (rule: Rule) => boolean {
  if (!sheet.map) return () => false;
  const lookUp = lookUpIn(context, sheet, sheet.map);
  return (rule) =>
    [rule, ...rule.nodes.filter(({ type }) => type === 'decl')].every((node) => {
      const origin = lookUp(offsetOf(node));
      return origin !== undefined && selection.isLibrary(origin.file);
    });
}

/**
 * By their paths. This outlives a compilation, so that a rebuild, a second compiler or a worker
 * reads no lib again; an entry is used only while none of its files has changed.
 */
const latest = new Map<string, Promise<Libs>>();
const current = perCompilation(() => new Map<string, Promise<Libs>>());

function loadLibs(context: Context, { libs: paths, root }: Selection): Promise<Libs> {
  const key = JSON.stringify([root, paths]);
  return remember(current(context), key, () => {
    const fs = fileSystemOf(context);
    const read = () => Libs.read(paths, root, fs);
    const libs = latest.get(key)?.then((known) => (known.isCurrent(fs) ? known : read())) ?? read();
    latest.set(key, libs);
    return libs;
  });
}

/** Makes a change to a lib rebuild the current module, from any cache. */
function watchLibs(context: Context, libs: Libs): void {
  for (const file of libs.files) context.addDependency(file);
  for (const folder of libs.folders) context.addContextDependency(folder);
  for (const file of libs.missing) context.addMissingDependency(file);
}
