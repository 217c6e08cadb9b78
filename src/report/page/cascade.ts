import { compareLists } from '../../utils/collections';
import type { ReportRule } from '../data';
import { data, listChunks } from './data';
import type { Match } from './search';

/** Declarations that share one place in the cascade. */
export interface Contender extends Match {
  isImportant: boolean;
  specificity?: number[];
  /** Importance, layer, specificity, and whether it is in an `@scope`. A greater one wins. */
  strength: number[];
}

const isInScope = ({ conditions }: ReportRule) => conditions.some((one) => /^@scope/i.test(one));

/** Strongest first. A rule stands once for each importance and specificity that it has. */
export function sortByCascade(matches: Match[]): Contender[] {
  // The sort is stable, so of two equals the later rule stays in front.
  return matches
    .flatMap(splitByStrength)
    .reverse()
    .sort((a, b) => compareLists(b.strength, a.strength));
}

function splitByStrength(match: Match): Contender[] {
  const { rule } = match;
  if (rule.atRule) {
    return [{ ...match, isImportant: false, strength: [-1, rule.layer, 0, 0, 0, 0] }];
  }
  const specificities = new Map(match.selectors.map(([, one]) => [one.join(), one]));
  return [false, true].flatMap((isImportant) => {
    const declarations = match.declarations.filter((one) => one[2] === isImportant);
    if (declarations.length === 0) return [];
    return [...specificities].map(([key, specificity]) => ({
      rule,
      selectors: match.selectors.filter(([, one]) => one.join() === key),
      declarations,
      isImportant,
      specificity,
      // `!important` reverses the order of the layers.
      strength: [
        Number(isImportant),
        isImportant ? -rule.layer : rule.layer,
        ...specificity,
        Number(isInScope(rule)),
      ],
    }));
  });
}

/** Says so if the order of two rules' layers is not settled before the lazy chunks load. */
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

/** Says what decides between two neighbours, where the build does not. */
export function explainTie(upper: Contender, lower: Contender | undefined): string | undefined {
  if (!lower?.specificity || upper.isImportant !== lower.isImportant) return undefined;
  if (upper.rule.layer !== lower.rule.layer) return explainLayerOrder(upper, lower);
  if (compareLists(upper.strength, lower.strength) !== 0) return undefined;
  const rules = [upper.rule, lower.rule];
  if (isInScope(upper.rule)) {
    return 'Ties with the next rule: the nearer @scope wins.';
  }
  const [a, b] = rules.map(listChunks) as [number[], number[]];
  const isLazy = (chunks: number[]) => chunks.some((index) => data.chunks[index]!.isLazy);
  return isLazy(a) && isLazy(b) && a.join() !== b.join()
    ? 'Ties with the next rule: the chunk that loads last wins.'
    : undefined;
}
