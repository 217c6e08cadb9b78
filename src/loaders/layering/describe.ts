import type { AtRule, Rule } from 'postcss';
import { isForPage } from '../../bundler/consumer';
import { hasPlugin } from '../../bundler/context';
import { sendFacts } from '../../bundler/facts';
import type { StylesheetJob } from '../../bundler/job';
import { originsOf, unknownPlaceIn } from '../../bundler/trace';
import { isAllowedAt } from '../../css/allow';
import { isKeyframes, offsetOf } from '../../css/stylesheet';
import { describePlace, locatePlace, type Location } from '../../diagnostics/finding';
import { inNodeModules, relativePath } from '../../files/paths';
import type { Place } from '../../files/source-file';
import type { InlinedLayers } from '../../layering/inlined';
import type { Placement } from '../../layering/layers';
import type { LayeringLoaderOptions } from '../../layering/options';
import { isPackage } from '../../layering/overrides';
import {
  APP_IS_LAYERED,
  declarationsOf,
  ownLayersOf,
  resolveSelectors,
  shapeOf,
  type SheetFact,
  SHEETS,
} from '../../layering/rules';
import { layersOf } from '../../layering/wrap';

interface Settings {
  options: LayeringLoaderOptions;
  placement: Placement;
  inlined?: InlinedLayers;
}

/** Sends the rules of a stylesheet to the plugin, which compares the layers and draws the report. */
export async function describeSheet(job: StylesheetJob, settings: Settings): Promise<void> {
  const { context, sheet, query, scope, consumer } = job;
  const {
    options,
    placement: { base, sub },
  } = settings;
  const isChecked = !options.isOff && options.check !== 'off';
  if (
    !(isChecked || options.forReport) ||
    !hasPlugin(context) ||
    !isForPage(consumer) ||
    !/\S/.test(sheet.text)
  ) {
    return;
  }

  const fact: SheetFact = {
    file: relativePath(context.rootContext, context.resourcePath),
    isBlock: !!query.block && !query.external,
    bytes: Buffer.byteLength(sheet.text),
    base,
    declared: [],
    rules: [],
    inlined: {},
  };
  // Most blocks have only classes of their own, and no layer above them: nothing in them can be a finding.
  const isConfined =
    (scope.scoped || scope.modules === 'local') && !/important|global/i.test(sheet.text);
  const isOnTop = base !== undefined && base === options.layers.findLast(({ path }) => path)?.name;
  if (isConfined && isOnTop && !options.forReport && !settings.inlined) {
    return sendFacts(context, APP_IS_LAYERED, isPackage(fact.file) ? [] : [true]);
  }

  const nodes: (Rule | AtRule)[] = [];
  sheet.root.walk(
    (node) => void ((node.type === 'rule' || node.type === 'atrule') && nodes.push(node)),
  );
  for (const node of nodes) {
    if (node.type === 'rule' && !isKeyframes(node.parent)) await addRule(job, fact, node, settings);
    const isTopLayer =
      node.type === 'atrule' &&
      /^layer$/i.test(node.name) &&
      node.params &&
      ownLayersOf(node).length === 0;
    if (
      !isTopLayer ||
      sub.length > 0 ||
      (settings.inlined ? settings.inlined.of(node.nodes?.[0] ?? node) : base)
    ) {
      continue;
    }
    const place = await findPlace(job, node, 0);
    if (isAllowedAt(place)) continue;
    for (const name of layersOf(node)) {
      fact.declared.push({ name: name.split('.', 1)[0]!, at: locate(job, place) });
    }
  }
  sendFacts(context, SHEETS, [fact]);
}

async function addRule(
  job: StylesheetJob,
  fact: SheetFact,
  rule: Rule,
  { placement, inlined }: Settings,
): Promise<void> {
  const declarations = declarationsOf(rule);
  if (declarations.length === 0) return;
  const own = [...placement.sub, ...ownLayersOf(rule)].join('.') || undefined;
  const selectors = resolveSelectors(rule);
  for (const { selector, index } of selectors) {
    const shape = shapeOf(selector, job.scope);
    if (!shape) continue;
    const place = await findPlace(job, rule, index);
    const at = locate(job, place);
    const base = inlined ? inlined.of(rule, index) : placement.base;
    fact.rules.push({
      ...shape,
      selector,
      declarations,
      base,
      own,
      at,
      isAllowed: (!place.isUnknown && isAllowedAt(place)) || undefined,
    });
    const bytes = (rule.source?.end?.offset ?? 0) - offsetOf(rule);
    if (at.file !== fact.file) {
      fact.inlined[at.file] = (fact.inlined[at.file] ?? 0) + bytes / selectors.length;
    }
  }
}

async function findPlace(job: StylesheetJob, node: Rule | AtRule, index: number): Promise<Place> {
  // Tracing a package's own stylesheet is not worth a second run of PostCSS.
  if (inNodeModules(job.context.resourcePath.replace(job.context.rootContext, ''))) {
    return unknownPlaceIn(job);
  }
  const [origin] = await originsOf(job).find(node, index);
  return origin?.placeIn((file) => !inNodeModules(file)) ?? origin?.place ?? unknownPlaceIn(job);
}

/** A package has thousands of rules, so theirs carry no excerpt. */
function locate({ context: { rootContext } }: StylesheetJob, place: Place): Location {
  const file = relativePath(rootContext, place.source.path);
  return isPackage(file)
    ? { file, label: describePlace(place, rootContext), excerpt: '' }
    : locatePlace(place, rootContext);
}
