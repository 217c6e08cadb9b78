import { type AnyRule, getProvenance, listRules } from '../css/bundle';
import type { Provenance, SelectorModel, SheetModel } from '../css/model';
import { readFacts } from '../css/selector-facts';
import type { Location } from '../diagnostics/finding';
import { groupBy, sum } from '../utils/collections';
import type { ReportDeclaration, ReportRule, ReportSelector } from './data';
import type { ImportContext } from './import-context';

/** A rule for the report, before its file and layer have numbers. */
export interface NamedRule
  extends Omit<ReportRule, 'stylesheet' | 'file' | 'layer' | 'selectors'>, Location {
  layer: string;
  selectors: SelectorModel[];
}

export interface RuleSettings {
  /** Whether `!important` declarations are kept out of the layer that their rule is given. */
  leavesImportantOut: boolean;
  context?: ImportContext;
  countBytes: (rule: AnyRule) => number;
  /** The lines that call the mixin in which a place lies. */
  listMixinCalls: (at: Location, selector: string) => Location[];
}

const joinLayers = (...names: (string | undefined)[]) => names.filter(Boolean).join('.');

/** A layer that a stylesheet names. `isConditional` says that it does so under `@media`. */
export interface DeclaredLayer {
  name: string;
  isConditional: boolean;
}

/** The layers that a stylesheet's own CSS declares, in its order. */
export function listDeclaredLayers(
  { atRules }: SheetModel,
  { context }: RuleSettings,
): DeclaredLayer[] {
  return atRules.flatMap(({ name, params, conditions, assignedLayer, authoredLayer }) => {
    const own = name === 'layer' ? (params || '(anonymous)').split(',') : [];
    return own.map((layer) => ({
      name: joinLayers(assignedLayer, context?.layer, authoredLayer, layer.trim()),
      isConditional: [...(context?.conditions ?? []), ...conditions].some(
        (at) => at.name === 'media',
      ),
    }));
  });
}

/** A rule is listed once for each layer that `layering` puts some of its selectors or declarations in. */
export function* iterateReportRules(
  sheet: SheetModel,
  settings: RuleSettings,
): Iterable<NamedRule> {
  const { leavesImportantOut, context } = settings;
  for (const rule of listRules(sheet)) {
    const parts = splitByLayer(rule).flatMap(([assigned, selectors]) => {
      const all = listDeclarations(rule);
      const isSplit = leavesImportantOut && assigned && selectors.length > 0;
      if (!isSplit) return { layer: assigned, selectors, declarations: all };
      const byLayer = groupBy(all, ([, , isImportant]) => (isImportant ? '' : assigned));
      return (all.length > 0 ? [...byLayer] : [[assigned, all] as const]).map(
        ([layer, declarations]) => ({ layer, selectors, declarations }),
      );
    });
    const own = [...(context?.conditions ?? []), ...rule.conditions];
    const weigh = (part: (typeof parts)[number]) =>
      (part.selectors.length || 1) * (part.declarations.length || 1);
    const weight = sum(parts.map(weigh));
    yield* parts.map(({ layer, selectors, declarations }, index): NamedRule => ({
      atRule: 'selectors' in rule ? undefined : `@${rule.name} ${rule.params}`.trim(),
      selectors,
      layer: joinLayers(layer, context?.layer, rule.authoredLayer),
      conditions: own.map(({ name, params }) => `@${name} ${params}`.trim()),
      declarations,
      bytes: Math.round((settings.countBytes(rule) * weigh(parts[index]!)) / weight),
      ...locate(selectors[0] ?? getProvenance(rule), settings),
    }));
  }
}

/** A mixin's rule belongs to the line that calls the mixin, if only one line can have done so. */
function locate(
  { at, mixin, text = '' }: Provenance & { text?: string },
  { listMixinCalls }: RuleSettings,
): Location & Pick<ReportRule, 'mixin'> {
  if (!mixin) return at;
  const calls = mixin.calledAt ? [mixin.calledAt] : listMixinCalls(at, text);
  if (calls.length === 0) return at;
  return calls.length === 1 ? { ...calls[0]!, mixin: { at } } : { ...at, mixin: { at, calls } };
}

export function describeSelector(selector: SelectorModel, { scope }: SheetModel): ReportSelector {
  const { specificity, subjects, isScoped, isLocal } = readFacts(selector, scope);
  return { text: selector.text, specificity, subjects, isScoped, isLocal };
}

function splitByLayer(rule: AnyRule): [layer: string, SelectorModel[]][] {
  const getLayer = ({ assignedLayer = '' }: Provenance) => assignedLayer;
  if (!('selectors' in rule)) return [[getLayer(rule), []]];
  const layer = getLayer(rule.selectors[0]!);
  const isInOneLayer = rule.selectors.every((selector) => getLayer(selector) === layer);
  return isInOneLayer ? [[layer, rule.selectors]] : [...groupBy(rule.selectors, getLayer)];
}

/**
 * Longer values are cut off, or inlined fonts and images would make the report as large as the CSS.
 */
const LONGEST_VALUE = 300;

const listDeclarations = ({ declarations }: AnyRule) =>
  declarations.map(({ property, value, isImportant = false }): ReportDeclaration => {
    const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
    return [property, shown, isImportant];
  });
