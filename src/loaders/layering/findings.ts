import type { AtRule, Rule } from 'postcss';
import { report, sendFacts } from '../../bundler/facts';
import { hasPlugin } from '../../bundler/request/context';
import type { StylesheetJob } from '../../bundler/request/job';
import { getOrigins, getUnknownPlace } from '../../bundler/request/trace';
import { isAllowedAt } from '../../css/allow';
import { normalizeSelector } from '../../css/origins';
import { oneLine } from '../../css/tokens';
import { toLocation } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import { findLayerNamers, listAuthoredLayers } from '../../layering/authored';
import type { Level } from '../../layering/check/findings';
import { LAYER_PLACES, type LayerPlace } from '../../layering/check/forced-order';
import type { GlobalTest } from '../../layering/global-layer';
import { findChangedReverts } from '../../layering/revert-layer';

type Written = Pick<LayerPlace, 'at' | 'isAllowed'>;

/**
 * Where a rule was written. A package's own stylesheet is not traced, as that takes a second run of
 * PostCSS.
 */
async function locate(job: StylesheetJob, node: Rule | AtRule): Promise<Written> {
  const { resourcePath, rootContext } = job.context;
  const place = inNodeModules(resourcePath)
    ? undefined
    : (await getOrigins(job).find(node, 0))[0]?.place;
  return {
    at: toLocation(place ?? getUnknownPlace(job), rootContext),
    isAllowed: place && isAllowedAt(place),
  };
}

/** Warns of each `revert-layer` whose meaning the `global` layer changes. */
export async function reportReverts(
  job: StylesheetJob,
  isGlobal: GlobalTest,
  severity: Level,
): Promise<void> {
  for (const [rule, { prop, important }] of findChangedReverts(job.sheet.root, isGlobal)) {
    const { at, isAllowed } = await locate(job, rule);
    const subject = `${normalizeSelector(rule.selector)} (${prop}: revert-layer)`;
    report(job.context, [
      {
        severity,
        at,
        isAllowed,
        hasNoRule: at.line === undefined,
        message: `\`${oneLine(rule.selector)}\` has ${important ? 'an important ' : ''}\`revert-layer\` for \`${prop}\`, which now rolls back to the global rules, and no longer past them`,
        fix: "Write `revert` for the browser's own style. Where a layer of yours gave the value, write that value.",
        key: { check: 'layering', subject },
      },
    ]);
  }
}

/** Warns of a `;` after the last rule, whose effect on the next stylesheet layering does not keep. */
export function reportTrailingToken({ context, sheet }: StylesheetJob): void {
  if (inNodeModules(sheet.file, context.rootContext)) return;
  report(context, [
    {
      // Never an error, so that `check: 'error'` fails no build for a typo that did no harm.
      severity: 'warning',
      at: { file: sheet.file },
      hasNoRule: true,
      message:
        'has a stray `;` or declaration after its last rule. Where stylesheets are joined into one file, that made the browser drop the first rule of the next one, and with layering that rule applies',
      fix: 'Delete what follows the last rule. Then the page is the same with layering on and off.',
      key: { check: 'layering', subject: '(stray token at the end)' },
    },
  ]);
}

/**
 * Where each top-level layer is named. Call it before the layers are renamed, as a rule is traced
 * by its text.
 */
export async function locateLayers(job: StylesheetJob): Promise<Map<AtRule, Written>> {
  const places = new Map<AtRule, Written>();
  if (!hasPlugin(job.context)) return places;
  for (const rule of findLayerNamers(job.sheet.root).keys()) {
    places.set(rule, await locate(job, rule));
  }
  return places;
}

/** Tells the plugin where each layer is first named, for a warning about their order. */
export function sendLayerPlaces(
  { context, sheet }: StylesheetJob,
  places: Map<AtRule, Written>,
): void {
  const first = new Map<string, LayerPlace>();
  for (const { name, conditions, rule } of listAuthoredLayers(sheet.root)) {
    const place = places.get(rule);
    if (place && !first.has(name)) {
      first.set(name, { name, isConditional: conditions.length > 0, ...place });
    }
  }
  sendFacts(context, LAYER_PLACES, [...first.values()]);
}
