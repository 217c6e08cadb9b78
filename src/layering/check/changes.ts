import type { LoadsAfter } from '../../css/cascade';
import type { Compound } from '../../css/model';
import { isConfined } from '../../css/selector-facts';
import { inNodeModules } from '../../files/paths';
import { compareWithoutLayering, type Contender, listConflicts, readLonghands } from './contenders';
import { isPageElement, mayMeet, Rivals } from './rivals';

/** A rule of the app's whose contests with some other rules the layers decide in another way. */
export interface Change {
  /** `beats`: it wins where it lost. The others: it loses where it won. */
  kind: 'beats' | 'loses' | 'loses-important';
  own: Contender;
  /** With `isSameElement`, the clearest example is first. */
  rivals: Contender[];
  /** The selectors show an element that `own` and each rival style. Else they only allow one. */
  isSameElement: boolean;
  /** Those that `own` contests with the first rival, or with any if the element is not known. */
  properties: string[];
}

/** What only the whole build can tell. */
export interface Build {
  /** A greater number for a stronger layer. */
  rank: (one: Contender) => number;
  loadsAfter: LoadsAfter;
}

/** For `layering: true`: the app's global rules that used to beat a component's rule for the same class. */
export function findBeatenGlobalRules(all: Contender[], loadsAfter: LoadsAfter): Change[] {
  const unlayered = all.filter(({ rule }) => !rule.authoredLayer);
  const rivals = new Rivals(unlayered.filter(({ layer }) => !layer));
  const listComponentRules = ({ classes }: Compound) =>
    classes.flatMap(rivals.withSubjectClass).filter(({ facts }) => isConfined(facts));
  return unlayered
    .filter(({ layer, isLibrary }) => layer && !isLibrary)
    .flatMap((own) => findLoss(own, listComponentRules, loadsAfter) ?? []);
}

/** For `layers`: the app's rules that win or lose only because of their layer. */
export function findChangedRules(all: Contender[], { rank, loadsAfter }: Build): Change[] {
  const rivals = new Rivals(all);
  const layers = [...new Map(all.map((one) => [one.layer, one])).values()];
  const [weakest, strongest] = [Math.min(...layers.map(rank)), Math.max(...layers.map(rank))];

  /** Beating the library with a selector of one's own is what layers are for. */
  const hasOwnSelector = (one: Contender) =>
    isConfined(one.facts) ||
    one.facts.hasId ||
    one.facts.classes.some((name) =>
      rivals.withClass(name).every((other) => rank(other) >= rank(one)),
    );

  function findAgainstWeaker(own: Contender, isImportant: boolean): Change | undefined {
    const isRival = (other: Contender) => {
      if (rank(other) >= rank(own) || !other.selector.assignedLayer) return false;
      if (own.isLibrary && !other.isLibrary) return false;
      const lead = compareWithoutLayering(own, other, isImportant);
      // An app loads its own CSS after the library's, and so has won a tie.
      return isImportant ? lead >= 0 : lead < 0;
    };
    const kind = isImportant ? 'loses-important' : 'beats';
    const named = (subject: Compound) => rivals.listForSameElement(own, subject).filter(isRival);
    const counted = (subject: Compound) =>
      listPossibleRivals(own, subject, isImportant).filter(isRival);
    // The order of a layer that the CSS declares is the user's choice, made in `layers`.
    const isCounted = !own.layer || !!own.selector.assignedLayer;
    return (
      findChange(kind, own, named, true) ??
      (isCounted ? findChange(kind, own, counted, false) : undefined)
    );
  }

  /** The rules that a subject with no class, or any important rule, may meet. */
  function listPossibleRivals(
    own: Contender,
    subject: Compound,
    isImportant: boolean,
  ): Contender[] {
    if (isPageElement(subject) || (subject.classes.length > 0 && !isImportant)) return [];
    const { classes } = own.facts;
    if (classes.length > 0 && !isImportant) {
      // `.table td` may meet `.table .cell`, and not `.table` itself.
      const isInside = ({ facts }: Contender) =>
        facts.subjects.some((one) => !one.classes.some((name) => classes.includes(name)));
      return classes.flatMap(rivals.withClass).filter(isInside);
    }
    const longhands = readLonghands(own.rule);
    if (longhands.has('all')) return all;
    return [...longhands.keys(), 'all'].flatMap((name) =>
      rivals.withLonghand(isImportant ? `!${name}` : name),
    );
  }

  function findAgainstStronger(own: Contender): Change | undefined {
    const hasVariables = own.rule.declarations.some(({ property }) => property.startsWith('--'));
    // Any other stronger rule is reported itself, or is in a layer whose place the user has chosen.
    const isRival = (other: Contender) =>
      rank(other) > rank(own) &&
      (other.selector.assignedLayer
        ? other.isLibrary || hasOwnSelector(other)
        : !other.layer && isConfined(other.facts));
    const list = (subject: Compound) =>
      (isPageElement(subject) && hasVariables
        ? rivals.withTag(subject.tag!)
        : subject.classes.flatMap(rivals.withSubjectClass)
      ).filter(isRival);
    return findLoss(own, list, loadsAfter);
  }

  return all.flatMap((own) => {
    // A library's rule is the app's concern only where it was inlined, and took the app's layer.
    const isInlined =
      !inNodeModules(own.sheet.file) && own.selector.assignedLayer === own.sheet.assignedLayer;
    if (own.isLibrary && !isInlined) return [];
    const hasWeaker = rank(own) > weakest;
    const hasImportant = own.rule.declarations.some(({ isImportant }) => isImportant);
    const mayLose = rank(own) < strongest && !own.isLibrary && own.selector.assignedLayer;
    return [
      hasWeaker && !hasOwnSelector(own) && findAgainstWeaker(own, false),
      hasWeaker && hasImportant && findAgainstWeaker(own, true),
      mayLose && findAgainstStronger(own),
    ].flatMap((change) => change || []);
  });
}

/** `listStronger` gives the rules of stronger layers for the same element. */
function findLoss(
  own: Contender,
  listStronger: (subject: Compound) => Contender[],
  loadsAfter: LoadsAfter,
): Change | undefined {
  const wasWinning = (other: Contender) => {
    const lead = compareWithoutLayering(own, other, false);
    if (lead !== 0) return lead > 0;
    // Only a real conflict is worth reading the chunk graph.
    return listConflicts(own.rule, other.rule, false).length > 0 && loadsAfter(own, other);
  };
  return findChange('loses', own, (subject) => listStronger(subject).filter(wasWinning), true);
}

function findChange(
  kind: Change['kind'],
  own: Contender,
  listCandidates: (subject: Compound) => Contender[],
  isSameElement: boolean,
): Change | undefined {
  const conflicts = new Map<Contender, string[]>();
  for (const subject of own.facts.subjects) {
    for (const other of new Set(listCandidates(subject))) {
      const properties = listConflicts(own.rule, other.rule, kind === 'loses-important');
      if (properties.length > 0 && mayMeet(own, subject, other)) conflicts.set(other, properties);
    }
  }
  const rivals = [...conflicts.keys()].sort(
    (a, b) => a.selector.text.length - b.selector.text.length,
  );
  if (rivals.length === 0) return undefined;
  const properties = isSameElement
    ? conflicts.get(rivals[0]!)!
    : [...new Set([...conflicts.values()].flat())];
  return { kind, own, rivals, isSameElement, properties };
}
