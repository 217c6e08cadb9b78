import { compareStrengths, LayerOrder, sortByCascade, type Strength } from '../../css/cascade';
import { groupBy } from '../../utils/collections';
import { data, getStylesheet, listChunks } from './data';
import type { Match } from './search';

/** Declarations of one rule that share a place in the cascade. */
export interface Contender extends Match, Strength {}

const layerOrder = new LayerOrder(data.layers);

/** Strongest first, and then at-rules such as `@font-face`, which style no element. */
export function rankMatches(matches: Match[]): Contender[] {
  const sorted = sortByCascade(matches.flatMap(splitByStrength), layerOrder.compare);
  return [
    ...sorted.filter(({ rule }) => !rule.atRule),
    ...sorted.filter(({ rule }) => rule.atRule),
  ];
}

/** A rule is listed once for each importance and specificity that it has, as each ranks apart. */
function splitByStrength(match: Match): Contender[] {
  const { rule } = match;
  const layer = data.layers[rule.layer]!;
  if (rule.atRule) return [{ ...match, layer, isImportant: false, specificity: 0 }];
  const isInScope = rule.conditions.some((condition) => /^@scope/i.test(condition));
  const bySpecificity = groupBy(match.selectors, ({ specificity }) => specificity);
  const byImportance = groupBy(match.declarations, ([, , isImportant]) => isImportant);
  return [...byImportance].flatMap(([isImportant, declarations]) =>
    [...bySpecificity].map(([specificity, selectors]) => ({
      ...match,
      selectors,
      declarations,
      isImportant,
      layer,
      specificity,
      isInScope,
    })),
  );
}

/**
 * Returns a note for the reader if the order of two rules' layers depends on which lazy chunk loads
 * first.
 */
function explainLayerOrder(
  { rule: upper }: Contender,
  { rule: lower }: Contender,
): string | undefined {
  const [a, b] = [upper, lower].map(({ layer }) => data.layers[layer]!.split('.')) as [
    string[],
    string[],
  ];
  const depth = a.findIndex((part, index) => part !== b[index]);
  const isLate = (parts: string[]) => {
    const prefix = `${parts.slice(0, depth + 1).join('.')}.`;
    return !!parts[depth] && !data.earlyLayers.some((name) => `${name}.`.startsWith(prefix));
  };
  if (!isLate(a) || !isLate(b) || listChunks(upper).join() === listChunks(lower).join()) {
    return undefined;
  }
  const start = "Only lazy chunks name this layer and the next rule's";
  return data.fixesLayerOrder && depth === 0
    ? `${start}: layering has fixed their order, whichever loads first.`
    : `${start}: the order in which they load decides.`;
}

/** The component or CSS Module to which a rule is confined. Undefined for a global rule. */
function getOwner({ rule, selectors }: Contender): string | undefined {
  const { scopeAttribute, generatedNames } = getStylesheet(rule);
  if (selectors.every(({ isLocal }) => isLocal)) return JSON.stringify(generatedNames);
  const isOnSubject = selectors.every(({ isScoped, text }) => isScoped && !/deep|>>>/.test(text));
  return isOnSubject ? scopeAttribute : undefined;
}

/**
 * Whether two rules are confined to different components. Each then styles its own elements, so
 * neither beats the other.
 */
function haveDifferentOwners(upper: Contender, lower: Contender): boolean {
  const [first, second] = [upper, lower].map(getOwner);
  return !!first && !!second && first !== second;
}

/** Says what decides between two neighbours in the list, where only the page at run time can tell. */
export function explainTie(
  upper: Contender,
  lower: Contender | undefined,
  isForOneElement: boolean,
): string | undefined {
  if (!lower || lower.rule.atRule || upper.isImportant !== lower.isImportant) return undefined;
  if (!isForOneElement && haveDifferentOwners(upper, lower)) return undefined;
  if (upper.rule.layer !== lower.rule.layer) return explainLayerOrder(upper, lower);
  if (compareStrengths(upper, lower, layerOrder.compare) !== 0) return undefined;
  const rules = [upper.rule, lower.rule];
  if (upper.isInScope) {
    return 'Ties with the next rule: the nearer @scope wins.';
  }
  const [a, b] = rules.map(listChunks) as [number[], number[]];
  const isLazy = (chunks: number[]) => chunks.some((index) => data.chunks[index]!.isLazy);
  return isLazy(a) && isLazy(b) && a.join() !== b.join()
    ? 'Ties with the next rule: the chunk that loads last wins.'
    : undefined;
}
