import type { RuleModel, SelectorModel, SheetModel } from '../css/model';
import { memoize, remember } from '../utils/collections';
import type { AppMarkup } from './app';
import { best, Matcher } from './match';
import type { ComponentModel, Verdict } from './model';
import { readScopedSelector } from './scoping';
import { isPageTag, parseSelector, type Selector } from './selector';

/** A selector of the rule model, with the rule and the stylesheet that hold it. */
export interface PlacedSelector {
  sheet: SheetModel;
  rule: RuleModel;
  selector: SelectorModel;
}

/**
 * Parses a global selector, and drops a leading `html.dark body`, as we assume that the page can be
 * in that state.
 */
const readGlobalSelector = memoize(({ text }: SelectorModel): Selector | undefined => {
  const steps = parseSelector(text);
  while (steps?.[1]?.combinator === ' ' && isPageTag(steps[0]!.tag)) steps.shift();
  return steps;
});

const getMatchers = memoize((app: AppMarkup) =>
  memoize((component: ComponentModel) => Matcher.for(app, component)),
);

/** Caches the results of `canMeet`: by component, then scoped selector, then global selector. */
const getVerdicts = memoize<object, (own: Selector) => WeakMap<SelectorModel, Verdict>>(() =>
  memoize(() => new WeakMap()),
);

/**
 * Whether a global selector can match an element that a selector of a scoped block matches. It is
 * `perhaps` where either depends on markup that no template shows, such as an ancestor in the page.
 */
export function canMeet(
  app: AppMarkup,
  { sheet, rule, selector }: PlacedSelector,
  global: SelectorModel,
): Verdict {
  const owners = app.findOwners(sheet);
  const own = owners.length > 0 && readScopedSelector(app.getVue(), selector, rule);
  const other = own && readGlobalSelector(global);
  if (!own || !other) return 'perhaps';
  return best(owners, (owner) => {
    const verdicts = getVerdicts(app.getCacheKey(owner))(own);
    return remember(verdicts, global, () => getMatchers(app)(owner)?.meet(own, other) ?? 'perhaps');
  });
}
