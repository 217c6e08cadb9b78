import { memoize } from '../utils/collections';
import type { Compound, Scope, SelectorFacts, SelectorModel } from './model';
import {
  type Choice,
  COMBINATOR,
  parseSelectors,
  type Part,
  type ReadSelector,
  readSelector,
} from './selectors';

/**
 * Lists what a selector needs in order to match: `.name` for each global class, `id` for an id,
 * `local` for a CSS Modules name, and `scope` for Vue's scope attribute.
 */
function listRequired(parts: Part[]): string[] {
  const required = parts.flatMap((part) => {
    if (part.kind === 'class') return part.isLocal ? 'local' : `.${part.name}`;
    if (part.kind === 'id') return part.isLocal ? ['id', 'local'] : 'id';
    if (part.kind === 'is' || part.kind === 'related') return listCommon(part);
    return part.kind === 'scope-attribute' ? 'scope' : [];
  });
  return [...new Set(required)];
}

const listCommon = memoize(({ options }: Choice): string[] => {
  const [first = [], ...others] = options.map(listRequired);
  return first.filter((requirement) => others.every((other) => other.includes(requirement)));
});

/**
 * Nested `:is()` lists multiply. A list that would give more alternatives than this is kept as text
 * in `others`.
 */
const MAX_ALTERNATIVES = 64;

/**
 * Describes the element that a selector styles, once for each `:is()` alternative: `nav :is(a,
 * button).x` gives `a.x` and `button.x`.
 */
function listSubjects(parts: Part[]): Compound[] {
  let subjects: Compound[] = [{ classes: [] }];
  for (const part of parts.slice(parts.lastIndexOf(COMBINATOR) + 1)) {
    let options = part.kind === 'is' ? listAlternatives(part) : [toCompound(part)];
    if (options.length * subjects.length > MAX_ALTERNATIVES) options = [toCompound(part)];
    subjects = subjects.flatMap((subject) =>
      options.map((option) => mergeCompounds(subject, option)),
    );
  }
  return subjects;
}

const listAlternatives = memoize(({ options }: Choice): Compound[] =>
  options.flatMap(listSubjects),
);

function toCompound(part: Part): Compound {
  if (!('name' in part)) return { classes: [] };
  const { kind, name } = part;
  if (kind === 'class') {
    return part.isLocal ? { classes: [], localClasses: [name] } : { classes: [name] };
  }
  if (kind === 'tag') return { classes: [], tag: name };
  if (kind === 'pseudo-element') return { classes: [], pseudoElement: name };
  return { classes: [], others: [kind === 'id' ? `#${name}` : name] };
}

function mergeCompounds(a: Compound, b: Compound): Compound {
  const join = (first?: string[], second?: string[]) =>
    first && second
      ? first.concat(second.filter((name) => !first.includes(name)))
      : (first ?? second);
  return {
    classes: join(a.classes, b.classes)!,
    tag: b.tag ?? a.tag,
    localClasses: join(a.localClasses, b.localClasses),
    pseudoElement: b.pseudoElement ?? a.pseudoElement,
    others: join(a.others, b.others),
  };
}

/** Turns a parsed selector into plain data, which can travel from a loader to the plugin. */
export function summarizeSelector({ parts, specificity }: ReadSelector): SelectorFacts {
  const required = listRequired(parts);
  const attribute = parts.findIndex(({ kind }) => kind === 'scope-attribute');
  const scoped = attribute === -1 ? [] : listSubjects(parts.slice(0, attribute));
  return {
    specificity,
    subjects: listSubjects(parts),
    classes: required
      .filter((requirement) => requirement[0] === '.')
      .map((requirement) => requirement.slice(1)),
    hasId: required.includes('id') || undefined,
    isScoped: required.includes('scope') || undefined,
    scopedElement: scoped.length === 1 ? scoped[0] : undefined,
    isLocal: required.includes('local') || undefined,
  };
}

/** Whether a selector can match only in its own component. */
export const isConfined = ({ isScoped, isLocal }: SelectorFacts): boolean =>
  !!(isScoped ?? isLocal);

/** The classes in a selector itself that CSS Modules rename, without those of the rules round it. */
export const listLocalClasses = (parts: Part[]): string[] =>
  parts.flatMap((part) => {
    if (part.kind === 'class') return part.isLocal ? part.name : [];
    return 'options' in part && part.name !== '&' ? part.options.flatMap(listLocalClasses) : [];
  });

/**
 * Returns a selector's specificity and the classes and elements that it requires. It parses the
 * selector on first use, as most selectors are never asked about.
 */
export function readFacts(selector: SelectorModel, scope: Scope): SelectorFacts {
  if (selector.facts) return selector.facts;
  const [parsed] = parseSelectors(selector.text);
  return (selector.facts = parsed
    ? summarizeSelector(readSelector(parsed, { scope, getsAttribute: true }))
    : { specificity: 0, subjects: [], classes: [] });
}
