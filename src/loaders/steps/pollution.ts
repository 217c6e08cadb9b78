import type { Rule } from 'postcss';
import type { Consumer } from '../../bundler/consumer';
import { type Context, hasPlugin, perCompilation, perOptions } from '../../bundler/context';
import { report, reportDiagnostics, sendFacts } from '../../bundler/facts';
import type { Scope } from '../../css/scope';
import { offsetOf, type Stylesheet } from '../../css/stylesheet';
import { describePlace, excerpt, type Finding } from '../../diagnostics/finding';
import { relativePath } from '../../files/paths';
import { type Definition, DEFINITIONS } from '../../pollution/collisions';
import { toFinding } from '../../pollution/findings';
import type { PollutionOptions } from '../../pollution/options';
import { placeVerdicts } from '../../pollution/places';
import { publicClasses } from '../../pollution/public-classes';
import { Selection } from '../../pollution/selection';
import { type Inquiry, judge, mayHaveVerdicts } from '../../pollution/verdicts';
import type { Query } from '../../sfc/query';
import { loadLibs, watchLibs } from './libs';
import { lookUpIn, trace } from './origins';

const selectionOf = perOptions(
  (options: PollutionOptions, { rootContext }) => new Selection(options, rootContext),
);
const reportedLibs = perCompilation(() => new WeakSet<object>());

/** Reports the rules of a stylesheet that reach too far. It changes nothing. */
export async function checkPollution(
  context: Context,
  actual: Stylesheet,
  query: Query,
  scope: Scope,
  consumer: Consumer,
  options: PollutionOptions,
): Promise<void> {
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
  const inquiry: Inquiry = {
    scope,
    ownerOf: publicClasses(options, libs, selection.root),
    bare: bareSelectors !== 'off' && query.block !== undefined && !query.scoped && !query.module,
    definitions: collisions !== 'off',
  };
  if (!mayHaveVerdicts(actual.text, inquiry)) return;
  const verdicts = judge(actual.root, inquiry);
  const isLibraryRule = libraryRules(context, actual, selection);
  if (verdicts.every(({ rule }) => isLibraryRule(rule))) return;

  const { sheet, placeOf } = await trace(context, actual, query);
  const lang = query.block && !query.external ? query.lang : undefined;
  const takes = (file: string) => selection.takes(file, file === resourcePath ? lang : undefined);
  const findings: Finding[] = [];
  const definitions: Definition[] = [];
  const traced = sheet === actual ? verdicts : judge(sheet.root, inquiry);
  for (const [verdict, place] of placeVerdicts(traced, placeOf, takes)) {
    if (verdict.kind !== 'defines') {
      findings.push(toFinding(verdict, place, inquiry.ownerOf, options));
    } else if (collisions !== 'off') {
      definitions.push({
        name: verdict.className,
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
