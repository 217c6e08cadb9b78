import type { LoadsAfter } from '../../css/cascade';
import type { Compound } from '../../css/model';
import { isConfined } from '../../css/selector-facts';
import { compareWithoutLayering, type Contender, listConflicts } from './contenders';
import { isPageElement, mayMeet } from './rivals';
import type { Templates } from './templates';

/** A rule of the app's that wins or loses against other rules only because of the layers. */
export interface Change {
  /** `beats`: it wins where it lost. The others: it loses where it won. */
  kind: 'beats' | 'loses' | 'loses-important';
  own: Contender;
  /** The rules that `own` competes with. With `isSameElement`, the clearest example is first. */
  rivals: Contender[];
  /**
   * True if a selector or template shows that the rules style one element, false if they only
   * might.
   */
  isSameElement: boolean;
  /**
   * The properties on which `own` conflicts with the first rival, or with any rival if
   * `isSameElement` is false.
   */
  properties: string[];
}

/** Answers the questions that need the whole build: load order, and what the templates render. */
export interface Build {
  loadsAfter: LoadsAfter;
  templates: Templates;
}

/** The specificity of Vue's scope attribute, which every scoped selector has. */
const SCOPE_SPECIFICITY = 1000;

/**
 * Finds the rules of stronger layers that `own` used to beat. `listByName` gives the rules whose
 * selectors name the same element, as `.card` does for `html.dark .card`: they count unless a template
 * shows that the two never meet. Any other scoped rule counts if its template shows that they do.
 */
export function findLoss(
  own: Contender,
  listByName: (subject: Compound) => Contender[],
  isStronger: (other: Contender) => boolean,
  { loadsAfter, templates }: Build,
): Change | undefined {
  const usedToLose = (other: Contender) => {
    // The templates and the chunk graph cost more to ask, so they come last.
    if (listConflicts(own.rule, other.rule, false).length === 0 || !isStronger(other)) return false;
    const lead = compareWithoutLayering(own, other, false);
    return lead === 0 ? loadsAfter(own, other) : lead > 0;
  };
  const isCertain = (other: Contender) => templates.judge(own, other) === 'certainly';
  const listRivals = (subject: Compound) => {
    const mayBeatScoped = own.facts.specificity >= SCOPE_SPECIFICITY && !isPageElement(subject);
    const scoped = mayBeatScoped ? templates.listScopedRules(subject) : [];
    return [
      ...listByName(subject).filter(
        (other) => usedToLose(other) && templates.judge(own, other) !== 'never',
      ),
      ...scoped.filter((other) => usedToLose(other) && isConfined(other.facts) && isCertain(other)),
    ];
  };
  const change = findChange('loses', own, listRivals, true);
  const certain = change?.rivals.find(isCertain);
  if (!change || !certain) return change;
  const rivals = [...new Set([certain, ...change.rivals])];
  return { ...change, rivals, properties: listConflicts(own.rule, certain.rule, false) };
}

/** Keeps the candidates that set a property of `own` to another value, and may style its element. */
export function findChange(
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
