import { type AnyRule, countRuleBytes, listRules, locateRule } from '../css/bundle';
import type { Provenance, SelectorModel, SheetModel } from '../css/model';
import { readFacts } from '../css/selector-facts';
import type { Location } from '../diagnostics/finding';
import { groupBy, sum } from '../utils/collections';
import type { ReportDeclaration, ReportRule } from './data';
import type { ImportContext } from './import-context';

/** A rule for the report, before its file and layer have numbers. */
export interface NamedRule extends Omit<ReportRule, 'stylesheet' | 'file' | 'layer'>, Location {
  layer: string;
}

export interface RuleSettings {
  /** Whether `!important` declarations are kept out of the layer that their rule is given. */
  leavesImportantOut: boolean;
  context?: ImportContext;
}

const joinLayers = (...names: (string | undefined)[]) => names.filter(Boolean).join('.');

/** A layer's name where a stylesheet has it. */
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
    return own.map((one) => ({
      name: joinLayers(assignedLayer, context?.layer, authoredLayer, one.trim()),
      isConditional: [...(context?.conditions ?? []), ...conditions].some(
        (at) => at.name === 'media',
      ),
    }));
  });
}

/** A rule of the model gives several where its selectors or declarations end up in different layers. */
export function listReportRules(sheet: SheetModel, settings: RuleSettings): NamedRule[] {
  const { leavesImportantOut, context } = settings;
  return listRules(sheet).flatMap((rule) => {
    const parts = splitByLayer(rule).flatMap(([assigned, selectors]) => {
      const all = listDeclarations(rule);
      const isSplit = leavesImportantOut && assigned && selectors.length > 0;
      const byLayer = groupBy(all, ([, , isImportant]) => (isSplit && isImportant ? '' : assigned));
      return (all.length > 0 ? [...byLayer] : [[assigned, all] as const]).map(
        ([layer, declarations]) => ({ layer, selectors, declarations }),
      );
    });
    const own = [...(context?.conditions ?? []), ...rule.conditions];
    const weigh = (one: (typeof parts)[number]) =>
      (one.selectors.length || 1) * (one.declarations.length || 1);
    const weight = sum(parts.map(weigh));
    return parts.map(({ layer, selectors, declarations }, index): NamedRule => ({
      ...locateRule(selectors[0] ? { ...rule, selectors } : rule),
      atRule: 'selectors' in rule ? undefined : `@${rule.name} ${rule.params}`.trim(),
      selectors: selectors.map((one) => [one.text, readFacts(one, sheet.scope).specificity]),
      layer: joinLayers(layer, context?.layer, rule.authoredLayer),
      conditions: own.map(({ name, params }) => `@${name} ${params}`.trim()),
      declarations,
      bytes: Math.round((countRuleBytes(rule) * weigh(parts[index]!)) / weight),
    }));
  });
}

function splitByLayer(rule: AnyRule): [layer: string, SelectorModel[]][] {
  const getLayer = ({ assignedLayer = '' }: Provenance) => assignedLayer;
  return 'selectors' in rule ? [...groupBy(rule.selectors, getLayer)] : [[getLayer(rule), []]];
}

/** A font or an image in a value would make the report as large as the CSS, for no reader's gain. */
const LONGEST_VALUE = 300;

const listDeclarations = ({ declarations }: AnyRule) =>
  declarations.map(({ property, value, isImportant = false }): ReportDeclaration => {
    const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
    return [property, shown, isImportant];
  });
