import type { Compound, Declaration, SheetModel } from '../../css/model';
import { isConfined } from '../../css/selector-facts';
import { memoize } from '../../utils/collections';
import { type Build, type Change, findChange, findLoss } from './changes';
import {
  compareWithoutLayering,
  type Contender,
  listConflicts,
  listContenders,
  listOwnContenders,
  readLonghands,
} from './contenders';
import { isPageElement, Rivals } from './rivals';

/** With `layering.layers`: finds the app's rules that win or lose only because of their layer. */
export class LayerChanges {
  readonly #rivals: Rivals;

  constructor(
    private readonly sheets: SheetModel[],
    /** A greater number for a stronger layer. */
    private readonly rank: (contender: Contender) => number,
    private readonly build: Build,
  ) {
    this.#rivals = new Rivals(sheets);
  }

  /** The app's rules that win or lose only because of their layer. `ranks` are those of the layers in use. */
  list(ranks: number[]): Change[] {
    const [weakest, strongest] = [Math.min(...ranks), Math.max(...ranks)];
    if (weakest === strongest) return [];
    return this.sheets.flatMap(listOwnContenders).flatMap((own) => {
      const rank = this.rank(own);
      const hasImportant = own.rule.declarations.some(({ isImportant }) => isImportant);
      const mayLose = rank < strongest && !own.isLibrary && own.selector.assignedLayer;
      return [
        rank > weakest && !this.#hasOwnSelector(own) && this.#findAgainstWeaker(own, false),
        rank > weakest && hasImportant && this.#findAgainstWeaker(own, true),
        mayLose && this.#findAgainstStronger(own),
      ].flatMap((change) => change || []);
    });
  }

  /**
   * Finds one of `rules` that would stop winning if it moved to the weaker layer `targetRank`, as a
   * rule there ties with it and loads later. For example, an entry's `:root { --primary }` would
   * lose to the `:root` of a library in a lazy route.
   */
  findLostOverride(rules: Contender[], targetRank: number): Change | undefined {
    for (const own of rules.filter((rule) => this.rank(rule) > targetRank)) {
      const winsTie = (other: Contender) =>
        this.rank(other) === targetRank &&
        compareWithoutLayering(own, other, false) === 0 &&
        listConflicts(own.rule, other.rule, false).length > 0 &&
        this.build.loadsAfter(other, own);
      const list = (subject: Compound) =>
        this.#rivals.listForSameElement(own, subject).filter(winsTie);
      const loss = findChange('loses', own, list, true);
      if (loss) return loss;
    }
    return undefined;
  }

  /**
   * Whether a selector is scoped, or has an id or a class that no weaker layer uses. Such a rule is
   * meant to beat the library, so its win is not reported.
   */
  #hasOwnSelector(own: Contender): boolean {
    const { facts } = own;
    const isOwnClass = (name: string) =>
      this.#rivals.withClass(name).every((other) => this.rank(other) >= this.rank(own));
    return isConfined(facts) || !!facts.hasId || facts.classes.some(isOwnClass);
  }

  #findAgainstWeaker(own: Contender, isImportant: boolean): Change | undefined {
    const isRival = (other: Contender) => {
      if (this.rank(other) >= this.rank(own) || !other.selector.assignedLayer) return false;
      if (own.isLibrary && !other.isLibrary) return false;
      const lead = compareWithoutLayering(own, other, isImportant);
      // Do not report a normal rule that tied with the library's: it is a deliberate override.
      return isImportant ? lead >= 0 : lead < 0 && !isHandedBack(own, other);
    };
    const kind = isImportant ? 'loses-important' : 'beats';
    const named = (subject: Compound) =>
      this.#rivals.listForSameElement(own, subject).filter(isRival);
    const counted = (subject: Compound) =>
      this.#listPossibleRivals(own, subject, isImportant).filter(isRival);
    // Skip the search for possible rivals if the rule is in an `@layer` that the CSS names itself:
    // the user chose that layer's rank in `layering.layers`.
    const isCounted = !own.layer || !!own.selector.assignedLayer;
    return (
      findChange(kind, own, named, true) ??
      (isCounted ? findChange(kind, own, counted, false) : undefined)
    );
  }

  /**
   * Lists rules that might style the same element as `own`, though no selector shows it. It does so
   * only if the styled element has no class, like `td`, or for `!important` declarations.
   */
  #listPossibleRivals(own: Contender, subject: Compound, isImportant: boolean): Contender[] {
    if (isPageElement(subject) || (subject.classes.length > 0 && !isImportant)) return [];
    const { classes } = own.facts;
    if (classes.length > 0 && !isImportant) {
      // Keep the rules for elements inside `own`'s classes: `.table td` may compete with `.table
      // .cell`, but not with `.table` itself.
      const isInside = ({ facts }: Contender) =>
        facts.subjects.some((theirs) => !theirs.classes.some((name) => classes.includes(name)));
      return classes.flatMap(this.#rivals.withClass).filter(isInside);
    }
    const longhands = readLonghands(own.rule);
    if (longhands.has('all')) return this.sheets.flatMap(listContenders);
    return [...longhands.keys(), 'all'].flatMap((name) =>
      this.#rivals.withLonghand(isImportant ? `!${name}` : name),
    );
  }

  #findAgainstStronger(own: Contender): Change | undefined {
    const hasVariables = own.rule.declarations.some(({ property }) => property.startsWith('--'));
    // Count a stronger rule only if it is a library's, a component's, or has its own class or id.
    // Any other gets its own warning, or is in a layer that the user has ranked.
    const isStronger = (other: Contender) =>
      this.rank(other) > this.rank(own) &&
      (other.selector.assignedLayer
        ? other.isLibrary || this.#hasOwnSelector(other)
        : !other.layer && isConfined(other.facts));
    const listByName = (subject: Compound) =>
      isPageElement(subject) && hasVariables
        ? this.#rivals.withTag(subject.tag!)
        : subject.classes.flatMap(this.#rivals.withSubjectClass);
    return findLoss(own, listByName, isStronger, this.build);
  }
}

/** Whether `own`'s stylesheet gives the win back with `revert-layer`, under the other rule's selector. */
function isHandedBack(own: Contender, other: Contender): boolean {
  const reverts = listReverts(own.sheet).filter(
    (revert) => revert === own || revert.selector.text === other.selector.text,
  );
  if (reverts.length === 0) return false;
  const properties = reverts.flatMap(({ rule }) =>
    rule.declarations.filter(isRevert).map(({ property }) => property),
  );
  return listConflicts(own.rule, other.rule, false).every((name) => properties.includes(name));
}

const isRevert = ({ value }: Declaration) => value.toLowerCase() === 'revert-layer';
const listReverts = memoize((sheet: SheetModel) =>
  listContenders(sheet).filter(({ rule }) => rule.declarations.some(isRevert)),
);
