import { compareStrengths, compareUnorderedLayers, type Strength } from '../../css/cascade';
import type {
  Declaration,
  RuleModel,
  SelectorFacts,
  SelectorModel,
  SheetModel,
} from '../../css/model';
import { listLonghands } from '../../css/properties';
import { readFacts } from '../../css/selector-facts';
import { inNodeModules } from '../../files/paths';
import { memoize } from '../../utils/collections';

/** One selector of a rule, as it competes with others. */
export class Contender {
  /** The layer that `layering` gives it, else the one that it names itself, else empty. */
  readonly layer: string;
  /** The selector was written in node_modules, even if an app's stylesheet has inlined it. */
  readonly isLibrary: boolean;

  constructor(
    readonly sheet: SheetModel,
    readonly rule: RuleModel,
    readonly selector: SelectorModel,
  ) {
    this.layer = selector.assignedLayer ?? rule.authoredLayer ?? '';
    this.isLibrary = inNodeModules(selector.at.file);
  }

  get facts(): SelectorFacts {
    return readFacts(this.selector, this.sheet.scope);
  }
}

export const listContenders = memoize((sheet: SheetModel): Contender[] =>
  sheet.rules
    .filter(({ declarations }) => declarations.length > 0)
    .flatMap((rule) => rule.selectors.map((selector) => new Contender(sheet, rule, selector))),
);

/** The app's selectors in a stylesheet, and those of a package that it has inlined into its own layer. */
export const listOwnContenders = memoize((sheet: SheetModel): Contender[] => {
  const isInlined = ({ selector }: Contender) =>
    !inNodeModules(sheet.file) && selector.assignedLayer === sheet.assignedLayer;
  return listContenders(sheet).filter((contender) => !contender.isLibrary || isInlined(contender));
});

const isResetByAll = (name: string) => !/^(?:--|direction$|unicode-bidi$)/.test(name);

/** By longhand, the declaration that wins within a rule. `all` stands for every longhand that is not listed. */
export const readLonghands = memoize((rule: RuleModel): Map<string, Declaration> => {
  const winners = new Map<string, Declaration>();
  for (const declaration of rule.declarations) {
    const names =
      declaration.property === 'all'
        ? ['all', ...[...winners.keys()].filter(isResetByAll)]
        : listLonghands(declaration.property);
    for (const name of names) {
      const isBlocked = !declaration.isImportant && findWinner(winners, name)?.isImportant;
      if (!isBlocked) winners.set(name, declaration);
    }
  }
  return winners;
});

const findWinner = (winners: Map<string, Declaration>, name: string) =>
  winners.get(name) ?? (winners.has('all') && isResetByAll(name) ? winners.get('all') : undefined);

/** The properties of `own`, as written, that `other` sets to another value with the same importance. */
export function listConflicts(own: RuleModel, other: RuleModel, isImportant: boolean): string[] {
  const [mine, theirs] = [readLonghands(own), readLonghands(other)];
  const properties = new Set<string>();
  for (const name of (mine.has('all') ? theirs : mine).keys()) {
    const [first, second] = [findWinner(mine, name), findWinner(theirs, name)];
    if (!first || !second || first.value === second.value) continue;
    if ([first, second].every((winner) => !!winner.isImportant === isImportant)) {
      properties.add(first.property);
    }
  }
  return [...properties];
}

/**
 * Which of two rules wins without `layering`: positive for `a`, negative for `b`, zero if load order
 * decides, and NaN if the order of two authored layers does.
 */
export function compareWithoutLayering(a: Contender, b: Contender, isImportant: boolean): number {
  const weigh = ({ rule, facts: { specificity } }: Contender): Strength => ({
    isImportant,
    layer: rule.authoredLayer ?? '',
    specificity,
  });
  return compareStrengths(weigh(a), weigh(b), compareUnorderedLayers);
}
