// Finds out whether a scoped selector that matches nothing would match with `:deep()`.
import type { SelectorModel } from '../../css/model';
import { parseSelectors } from '../../css/selectors';
import { listEnclosing } from '../../markup/app';
import { listForms } from '../../markup/forms';
import { listNames, Matcher, NOTHING_UNSEEN } from '../../markup/match';
import type { PlacedSelector } from '../../markup/meet';
import type { ComponentModel, ElementModel } from '../../markup/model';
import { scopeSelector, VUE_SYNTAX } from '../../markup/scoping';
import { parseSelector, type Selector } from '../../markup/selector';
import type { BuildNames } from '../../markup/unseen';
import type { VueCompiler } from '../../sfc/descriptor';
import { remember } from '../../utils/collections';
import type { Reason } from './reasons';

/** It is certain if the build shows the element, and else only likely, as for HTML from a server. */
type DeepReason = Reason & { isCertain: boolean };

/** A selector with `:deep()` round its end: as text, as Vue compiles it, and that end alone. */
interface DeepForm {
  text: string;
  deep: Selector | undefined;
  inner: Selector | undefined;
}

const knownForms = new WeakMap<SelectorModel, DeepForm[]>();

export function findDeepForm(
  { selector, rule }: PlacedSelector,
  { app, component }: Matcher,
  names: BuildNames,
): DeepReason | undefined {
  const forms = remember(knownForms, selector, () =>
    VUE_SYNTAX.test(selector.text) ? [] : listDeepForms(app.getVue(), selector.text),
  );
  const subject = forms[0]?.inner?.at(-1);
  if (!subject || (!subject.tag && subject.names.length === 0)) return undefined;
  const label = `\`${subject.names.join('') || `<${subject.tag}>`}\``;
  // Only a child, a slot or `v-html` can hold what `:deep()` would reach.
  if (!component.elements?.some(({ kind, hasHtml }) => hasHtml ?? kind !== 'element')) {
    return undefined;
  }
  // The advice must work, so the scoped part has to be in the template, and not just possible.
  const matcher = Matcher.for(app, component, { ...NOTHING_UNSEEN, isInside: () => true })!;

  let likely: DeepReason | undefined;
  for (const { text, deep, inner } of forms) {
    const write = `write \`${text}\`${rule.isFlat ? '' : ' as a rule of its own'}. Otherwise delete the selector.`;
    for (const { kind, element } of deep && inner ? matcher.select(deep) : []) {
      if (kind !== 'content' || !element) continue;
      if (element.hasHtml) {
        const isInStrings = (name: string) => names.mentions.app.inHtml.has(name.slice(1));
        const found = {
          cause: `the template has no ${label}${text.startsWith(':') ? '' : ' there'}, and scoped CSS does not reach markup from \`v-html\``,
          fix: `To style that markup, ${write}`,
          isCertain:
            subject.names.length > 0 && inner!.every((step) => step.names.every(isInStrings)),
        };
        if (found.isCertain) return found;
        likely ??= found;
      }
      const holder = element.kind !== 'element' && findHolder(matcher, element, inner!);
      if (!holder) continue;
      const needsWrapper = hasNoScopedElement(matcher, element);
      if (needsWrapper && !text.startsWith(':deep(')) continue;
      const wrap = needsWrapper
        ? `put an element such as \`<div>\` round \`<${element.tag}>\`, which has no single root to take the scope attribute, and `
        : '';
      const where = element.kind === 'slot' ? 'in slot content from' : 'inside the child component';
      const cause = `${label} is ${where} ${holder.file}, which scoped CSS does not reach`;
      return { cause, fix: `To style it from here, ${wrap}${write}`, isCertain: true };
    }
  }
  return likely;
}

/** Whether neither a child nor an element round it gets the scope attribute that `:deep()` starts at. */
function hasNoScopedElement({ app, component }: Matcher, tag: ElementModel): boolean {
  const enclosing = listEnclosing(component, tag);
  const teleport = enclosing.findIndex(({ kind }) => kind === 'teleport');
  return enclosing
    .slice(0, teleport === -1 ? undefined : teleport)
    .filter(({ kind }) => kind === 'element' || kind === 'component')
    .every((element) => listForms(app, element).every(({ isFragment }) => isFragment));
}

/** The other component whose template has what `inner` selects, inside a child's tag or a slot. */
function findHolder(
  { app, component }: Matcher,
  tag: ElementModel,
  inner: Selector,
): ComponentModel | undefined {
  const { elements: inside } = app.listInner(component, tag);
  // Any component may be inside a `<RouterView>`, so only children that a tag names are searched.
  const nearby = new Set(
    tag.kind === 'slot'
      ? app.findUses(component).map(({ parent }) => parent)
      : app.guessChildren(tag),
  );
  for (const { elements = [] } of tag.kind === 'slot' ? [] : nearby) {
    for (const child of elements.flatMap((element) => app.guessChildren(element))) {
      nearby.add(child);
    }
  }
  const subject = inner.at(-1)!;
  const isInside = (name: string) =>
    [...inside].some((element) => listNames(element).includes(name));
  const isSubject = (other: ComponentModel, element: ElementModel | undefined) =>
    !!element &&
    inside.has(element) &&
    subject.names.every((name) => listNames(element).includes(name)) &&
    (!subject.tag || element.tag === subject.tag) &&
    listEnclosing(other, element).every(({ kind }) => kind !== 'teleport');
  return [...nearby].find(
    (other) =>
      other !== component &&
      other.elements?.some((element) => isSubject(other, element)) &&
      Matcher.for(app, other, {
        ...NOTHING_UNSEEN,
        isOutside: (name) => subject.names.length > 0 && isInside(name),
      })!
        .select(inner)
        .some(({ kind, element }) => kind === 'element' && isSubject(other, element)),
  );
}

/**
 * `.a :deep(> .b)` and then `:deep(.a > .b)` for `.a > .b`: the forms that keep the most scoped
 * come first.
 */
function listDeepForms(vue: VueCompiler, selector: string): DeepForm[] {
  const nodes = parseSelectors(selector)[0]?.nodes ?? [];
  const join = (start: number, end?: number) => nodes.slice(start, end).join('').trim();
  const toForm = (text: string, inner: string) => ({
    text,
    deep: scopeSelector(vue, text),
    inner: parseSelector(inner),
  });
  const forms = nodes.flatMap(({ type }, index) =>
    type === 'combinator' ? toForm(`${join(0, index)} :deep(${join(index)})`, join(index + 1)) : [],
  );
  return [...forms.reverse(), toForm(`:deep(${selector})`, selector)];
}
