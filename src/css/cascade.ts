// Ranks rules as a browser does: https://drafts.csswg.org/css-cascade-6/#cascade-sort
// The report's page imports this file, so it imports nothing of Node's.
import { compareTexts } from '../utils/collections';
import type { RuleModel, SheetModel } from './model';

/** All that ranks a declaration in the cascade, except for the order of loading. */
export interface Strength {
  isImportant: boolean;
  /** The layer's full name, such as `vendor.reset`. Empty for a rule in no layer. */
  layer: string;
  /** As in `SelectorFacts`: a million for an id, a thousand for a class, one for a tag. */
  specificity: number;
  /** A rule in an `@scope` beats an otherwise equal rule that is in none. */
  isInScope?: boolean;
}

/** Positive if the first layer is the stronger, negative if the second is, NaN if that is not known. */
export type CompareLayers = (first: string, second: string) => number;

/**
 * Positive if `first` wins, and negative if `second` does. Zero if the one that loads later wins,
 * and NaN if `compareLayers` does not know the order of their layers.
 */
export function compareStrengths(
  first: Strength,
  second: Strength,
  compareLayers: CompareLayers,
): number {
  if (first.isImportant !== second.isImportant) return first.isImportant ? 1 : -1;
  if (first.layer !== second.layer) {
    // `!important` reverses the order of the layers.
    return compareLayers(first.layer, second.layer) * (first.isImportant ? -1 : 1);
  }
  return (
    first.specificity - second.specificity || Number(!!first.isInScope) - Number(!!second.isInScope)
  );
}

/** Takes declarations in the order that a page loads them, and returns them with the winner first. */
export function sortByCascade<Item extends Strength>(
  inLoadOrder: Item[],
  compareLayers: CompareLayers,
): Item[] {
  // The sort is stable, so of two equals the later one stays in front.
  return [...inLoadOrder].reverse().sort((a, b) => compareStrengths(b, a, compareLayers));
}

/**
 * Sorts layer names from weakest to strongest, as a browser does after reading `declared`.
 * With `a, b` declared, `['', 'b', 'a', 'a.x']` gives `['a.x', 'a', 'b', '']`.
 */
export function sortLayers(names: string[], declared: string[]): string[] {
  const listPrefixes = (name: string) =>
    name ? name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.')) : [];
  const order = [...new Set([...declared, ...names].flatMap(listPrefixes))];
  // End each sort key with `~`, which sorts after digits. A layer then ranks above its sub-layers,
  // and no layer (`''`) above all.
  const toKey = (name: string) =>
    `${listPrefixes(name)
      .map((prefix) => String(order.indexOf(prefix)).padStart(5, '0'))
      .join('')}~`;
  return names.toSorted((a, b) => compareTexts(toKey(a), toKey(b)));
}

/** The order of all layers of a build, from `sortLayers`. */
export class LayerOrder {
  readonly #ranks: Map<string, number>;

  constructor(readonly weakestFirst: string[]) {
    this.#ranks = new Map(weakestFirst.map((name, index) => [name, index]));
  }

  /** A layer's index in `weakestFirst`. */
  readonly rank = (layer: string): number => this.#ranks.get(layer)!;

  readonly compare: CompareLayers = (first, second) => this.rank(first) - this.rank(second);
}

/** Compares two layers whose order is unknown: no layer (`''`) wins, and two layers give NaN. */
export const compareUnorderedLayers: CompareLayers = (first, second) =>
  first && second ? NaN : Number(!first) - Number(!second);

/** A rule, with the stylesheet that holds it. */
export interface PlacedRule {
  sheet: SheetModel;
  rule: RuleModel;
}

/** Whether `rule` is known to come after `other` in the page, and so wins a tie with it. */
export type LoadsAfter = (rule: PlacedRule, other: PlacedRule) => boolean;

/**
 * Makes a test of whether one rule loads after another. `listSheets` gives the stylesheets in load
 * order. It reads the chunk graph, so it is called only once two stylesheets are compared.
 */
export function createLoadOrder(listSheets: () => Iterable<SheetModel>): LoadsAfter {
  let positions: Map<SheetModel, number> | undefined;
  return ({ sheet, rule }, other) => {
    if (sheet === other.sheet) return sheet.rules.indexOf(rule) > sheet.rules.indexOf(other.rule);
    positions ??= new Map([...listSheets()].map((loaded, index) => [loaded, index]));
    return (positions.get(sheet) ?? -1) > (positions.get(other.sheet) ?? Infinity);
  };
}

/** Splits a specificity into its three counts: 1,002,000 gives `[1, 2, 0]`. */
export const unpackSpecificity = (packed: number): [ids: number, classes: number, tags: number] => [
  Math.floor(packed / 1e6),
  Math.floor(packed / 1e3) % 1e3,
  packed % 1e3,
];
