// The names by which a rule can be found: those that the user wrote, and those that the browser shows.
import { memoize, once } from '../../utils/collections';
import type { ReportRule, ReportSelector } from '../data';
import { listSimpleSelectors } from '../simple-selectors';
import { data, getStylesheet } from './data';

/** The name that CSS Modules generated for a class, id or animation of a rule's stylesheet. */
export function getGeneratedName(rule: ReportRule, written: string): string | undefined {
  const { generatedNames = {} } = getStylesheet(rule);
  return Object.hasOwn(generatedNames, written) ? generatedNames[written] : undefined;
}

/** For example `.title` to `.title_x7Fq2`, for each renamed class and id of a selector. */
export const listRenamed = (rule: ReportRule, { text, isLocal }: ReportSelector) =>
  (isLocal ? listSimpleSelectors(text) : []).flatMap((written) => {
    const generated = /^[.#]/.test(written) && getGeneratedName(rule, written.slice(1));
    return generated ? { written, generated: written[0] + generated } : [];
  });

const getNamesBySelector = memoize((rule: ReportRule) => {
  const listNames = (selector: ReportSelector) => [
    ...listSimpleSelectors(selector.text),
    ...listRenamed(rule, selector).map(({ generated }) => generated),
    ...(selector.isScoped ? [`[${getScopeAttribute(rule, selector)}]`] : []),
  ];
  return new Map(rule.selectors.map((selector) => [selector, new Set(listNames(selector))]));
});

/** The simple selectors of a selector, both as written and as the browser shows them. */
export const getNames = (rule: ReportRule, selector: ReportSelector): Set<string> =>
  getNamesBySelector(rule).get(selector)!;

/** The `data-v-…` attribute that a scoped selector requires. For `:slotted()` it ends in `-s`. */
export const getScopeAttribute = (rule: ReportRule, { text }: ReportSelector): string =>
  `${getStylesheet(rule).scopeAttribute}${/:(?::v-)?slotted\(/.test(text) ? '-s' : ''}`;

/** Every simple selector of the build. */
export const getAllNames = once(
  () =>
    new Set(
      data.rules.flatMap((rule) =>
        rule.selectors.flatMap((selector) => [...getNames(rule, selector)]),
      ),
    ),
);

/** From each generated name to the name that the user wrote. */
export const getWrittenNames = once(
  () =>
    new Map(
      data.stylesheets.flatMap(({ generatedNames = {} }) =>
        Object.entries(generatedNames).map(([written, generated]) => [generated, written]),
      ),
    ),
);

/** An at-rule's start as the browser shows it. Vue renames a scoped `fade` to `fade-2b4c5713`. */
export function getShownAtRule(rule: ReportRule): string | undefined {
  const [, keyword, name] = /^(@[\w-]*keyframes) (.*)/.exec(rule.atRule ?? '') ?? [];
  if (!name) return undefined;
  const suffix = getStylesheet(rule).scopeAttribute?.replace('data-v', '') ?? '';
  return `${keyword} ${getGeneratedName(rule, name) ?? name + suffix}`;
}
