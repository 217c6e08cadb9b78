// Tells which selectors can match an element that the reader describes in the search box.
import type { Compound } from '../../css/model';
import type { ReportRule, ReportSelector } from '../data';
import { listSimpleSelectors } from '../simple-selectors';
import { getAllNames, getGeneratedName, getNames, getScopeAttribute } from './names';

export interface SearchedElement {
  tag?: string;
  classes: string[];
  /** Its `data-v-…` attributes. Undefined if the search does not say. */
  scopes?: string[];
  /** The search was a scoped selector, so only that component's rules are wanted. */
  isScopedSelector?: boolean;
  /** Its id, attributes, states and pseudo-element, as `listSimpleSelectors` spells them. */
  traits: string[];
  /** Set if the search was a whole opening tag. What that tag does not have, the element does not have. */
  attributes?: [name: string, value: string][];
}

/**
 * `certain`: the selector matches the element. `possible`: that depends on what the search does not
 * say, such as the ancestors. `related`: it names one of the element's classes, and does not match.
 */
export type Fit = 'certain' | 'possible' | 'related';

export const isKnownClass = (name: string): boolean => getAllNames().has(`.${name}`);

export const toElement = (classes: string[], scopes: string[]): SearchedElement => ({
  classes,
  scopes: scopes.length > 0 ? scopes : undefined,
  traits: [],
});

/** Reads `button.save:hover` or `.save[data-v-2b4c5713]`. Undefined if no rule has its classes or id. */
export function readCompound(word: string): SearchedElement | undefined {
  const parts = word.includes('(') ? [] : listSimpleSelectors(word);
  if (!parts.some((part) => /^[.#]/.test(part) && getAllNames().has(part))) return undefined;
  const classes = parts.flatMap((part) => (part.startsWith('.') ? part.slice(1) : []));
  const scopes = parts.flatMap((part) => /^\[(data-v-[\w-]+)=?\]$/.exec(part)?.[1] ?? []);
  return {
    ...toElement(classes, scopes),
    tag: parts.find((part) => /^[a-z]/.test(part)),
    isScopedSelector: scopes.length > 0,
    traits: parts.filter((part) => /^[#[:]/.test(part)),
  };
}

const ATTRIBUTE = /([^\s"'<>=/]+)(?:=(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/g;

/** Reads the first tag of `<button class="save" data-v-2b4c5713="">…`, or a lone `class="save"`. */
export function readOpeningTag(markup: string): SearchedElement {
  const [, tag, inside = markup] = /^<([\w-]+)((?:"[^"]*"?|'[^']*'?|[^>])*)/.exec(markup) ?? [];
  const attributes = [...inside.matchAll(ATTRIBUTE)].map(
    ([, name, ...values]): [string, string] => [name!, values.find(Boolean) ?? ''],
  );
  const { class: classList = '', id } = Object.fromEntries(attributes);
  const classes = classList.split(/\s+/).filter(Boolean);
  if (!tag) return toElement(classes, []);
  return {
    tag: tag.toLowerCase(),
    classes,
    scopes: attributes.map(([name]) => name).filter((name) => name.startsWith('data-v-')),
    traits: id ? [`#${id}`] : [],
    attributes,
  };
}

/** How surely a selector matches the searched element. Undefined if the two are unrelated. */
export function findFit(
  element: SearchedElement,
  rule: ReportRule,
  selector: ReportSelector,
): Fit | undefined {
  const { scopes, isScopedSelector } = element;
  const isInScope = !!selector.isScoped && !!scopes?.includes(getScopeAttribute(rule, selector));
  // Another component's `:deep()` rule may still match: its scope attribute is on an ancestor,
  // which the search does not describe.
  const isDeep = /deep|>>>/.test(selector.text);
  const isOutOfScope = isScopedSelector
    ? !isInScope
    : scopes && selector.isScoped && !isInScope && !isDeep;
  if (isOutOfScope) return undefined;

  const names = getNames(rule, selector);
  const isNamed = [...element.classes.map((name) => `.${name}`), ...element.traits].some(
    (name) => /^[.#]/.test(name) && names.has(name),
  );
  // Only when the tag is known can a rule such as `button` or `*` be said to match.
  if (!isNamed && !element.tag) return undefined;
  const fits = selector.subjects.map((subject) => fitSubject(element, rule, subject));
  if (!fits.some(Boolean)) return isNamed ? 'related' : undefined;
  const needsOtherElements = /[\s>+~(]/.test(selector.text.replace(/\[.*?\]/g, ''));
  const isCertain =
    fits.includes('certain') &&
    !needsOtherElements &&
    rule.conditions.length === 0 &&
    (isInScope || !selector.isScoped);
  return isCertain ? 'certain' : 'possible';
}

function fitSubject(
  element: SearchedElement,
  rule: ReportRule,
  subject: Compound,
): Fit | undefined {
  const { tag, pseudoElement, localClasses = [], others = [] } = subject;
  const classes = [
    ...subject.classes,
    ...localClasses.map((name) => getGeneratedName(rule, name) ?? name),
  ];
  const searchedPseudo = element.traits.find((trait) => PSEUDO_ELEMENT.test(trait));
  const isForIt =
    classes.every((name) => element.classes.includes(name)) &&
    (pseudoElement ? element.traits.includes(`:${pseudoElement}`) : !searchedPseudo) &&
    (element.tag
      ? !tag || tag === element.tag
      : classes.length > 0 || others.some((other) => other.startsWith('#')));
  if (!isForIt) return undefined;
  const fits = others.map((other) => fitTrait(element, rule, other));
  if (fits.includes(undefined)) return undefined;
  return fits.includes('possible') || (tag && !element.tag) ? 'possible' : 'certain';
}

const PSEUDO_ELEMENT = /^:(?:before|after|placeholder|marker|selection|backdrop|first-l|-webkit-)/;
const DEPENDS_ON_TREE = /^:(?:nth-|first-|last-|only-|has|empty|lang|dir)/;

/**
 * A document in which to test selectors. Its elements load nothing and run no script, whatever
 * attributes the reader pastes.
 */
const inertDocument = document.implementation.createHTMLDocument();

/**
 * How surely the searched element has `trait`: an id, an attribute or a pseudo-class that a
 * selector asks for. Undefined if it does not.
 */
function fitTrait(element: SearchedElement, rule: ReportRule, trait: string): Fit | undefined {
  const [name = '', ...inner] = listSimpleSelectors(trait);
  const ids = name.startsWith('#') ? [`#${getGeneratedName(rule, name.slice(1))}`] : [];
  if (inner.length === 0 && [name, ...ids].some((shown) => element.traits.includes(shown))) {
    return 'certain';
  }
  if (DEPENDS_ON_TREE.test(trait)) return 'possible';
  try {
    const probe = inertDocument.createElement(element.tag ?? 'div');
    probe.className = element.classes.join(' ');
    for (const [key, value] of element.attributes ?? []) probe.setAttribute(key, value);
    if (!probe.matches(trait)) return undefined;
    return element.attributes ? 'certain' : 'possible';
  } catch {
    return undefined; // This browser does not know the pseudo-class, and so drops the rule.
  }
}
