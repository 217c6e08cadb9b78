import type { Declaration, RuleModel, SelectorModel, SheetModel } from '../../css/model';
import { listLonghands } from '../../css/properties';
import { inNodeModules } from '../../files/paths';

export const isPackage = (file: string): boolean => inNodeModules(`/${file}`);

/** One selector of a rule, as it competes with others. */
export class Contender {
  /** The layer that `layering` gives it, else the one that it names itself, else empty. */
  readonly layer: string;
  /** It was written in a package, whichever stylesheet holds it now. */
  readonly isLibrary: boolean;

  constructor(
    readonly sheet: SheetModel,
    readonly rule: RuleModel,
    readonly selector: SelectorModel,
  ) {
    this.layer = selector.assignedLayer ?? rule.authoredLayer ?? '';
    this.isLibrary = isPackage(selector.at.file);
  }
}

const contenders = new WeakMap<SheetModel, Contender[]>();

export function listContenders(sheet: SheetModel): Contender[] {
  if (!contenders.has(sheet)) {
    const all = sheet.rules.flatMap((rule) =>
      rule.declarations.length > 0
        ? rule.selectors.map((selector) => new Contender(sheet, rule, selector))
        : [],
    );
    contenders.set(sheet, all);
  }
  return contenders.get(sheet)!;
}

const longhands = new WeakMap<RuleModel, Map<string, Declaration>>();

const isResetByAll = (name: string) => !/^(?:--|direction$|unicode-bidi$)/.test(name);

/** By longhand, the declaration that wins within a rule. `all` stands for every longhand that is not listed. */
export function readLonghands(rule: RuleModel): Map<string, Declaration> {
  if (longhands.has(rule)) return longhands.get(rule)!;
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
  longhands.set(rule, winners);
  return winners;
}

const findWinner = (winners: Map<string, Declaration>, name: string) =>
  winners.get(name) ?? (winners.has('all') && isResetByAll(name) ? winners.get('all') : undefined);

/** The properties of `own`, as written, that `other` sets to another value with the same importance. */
export function listConflicts(own: RuleModel, other: RuleModel, isImportant: boolean): string[] {
  const [mine, theirs] = [readLonghands(own), readLonghands(other)];
  const properties = new Set<string>();
  for (const name of (mine.has('all') ? theirs : mine).keys()) {
    const [first, second] = [findWinner(mine, name), findWinner(theirs, name)];
    if (!first || !second || first.value === second.value) continue;
    if ([first, second].every((one) => !!one.isImportant === isImportant)) {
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
  const [first, second] = [a.rule.authoredLayer, b.rule.authoredLayer];
  if (first === second) return a.selector.specificity - b.selector.specificity;
  if (first && second) return NaN;
  return !first === isImportant ? -1 : 1;
}
