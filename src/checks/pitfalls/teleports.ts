// A `<Teleport>` takes its content out from under the elements that stand round it in the template.
import { parseSelectors } from '../../css/selectors';
import type { AppMarkup } from '../../markup/app';
import { Matcher, NOTHING_UNSEEN } from '../../markup/match';
import type { PlacedSelector } from '../../markup/meet';
import type { ComponentModel } from '../../markup/model';
import { readScopedSelector, scopeSelector } from '../../markup/scoping';
import type { Selector } from '../../markup/selector';
import { layOut } from '../../markup/tree';
import type { BuildNames } from '../../markup/unseen';
import { memoize } from '../../utils/collections';
import type { Pitfall } from '.';

/** The tree that a template reads as: the content of each teleport stays where it is written. */
const layOutAsWritten = memoize(({ elements = [] }: ComponentModel) =>
  elements.some(({ kind }) => kind === 'teleport')
    ? layOut(
        elements.map((element) =>
          element.kind === 'teleport' ? { ...element, kind: 'group' } : element,
        ),
      )
    : undefined,
);

/** Whether a selector that matches no element would match one if no teleport moved it. */
export function crossesTeleport({ app, component, unseen }: Matcher, steps: Selector): boolean {
  const tree = layOutAsWritten(component);
  return !!tree && new Matcher(app, component, tree, unseen).mayMatch(steps);
}

export function findTeleported(
  app: AppMarkup,
  owner: ComponentModel,
  selectors: PlacedSelector[],
  getNames: () => BuildNames,
): Pitfall[] {
  if (!layOutAsWritten(owner)) return [];
  const inTemplate = Matcher.for(app, owner, NOTHING_UNSEEN)!;
  return selectors.flatMap(({ rule, selector }) => {
    const steps = rule.declarations.length > 0 && readScopedSelector(app.getVue(), selector, rule);
    if (!steps || steps.length === 1 || inTemplate.mayMatch(steps)) return [];
    // Scripts and packages are read only now, for a selector that the template alone does not explain.
    const matcher = Matcher.for(getNames().app, owner, getNames())!;
    const isAddedByScript = (name: string) => matcher.unseen.isAddedByScript(name);
    // A name that is only outside the component does not show that the teleport is the cause.
    const inComponent = Matcher.for(app, owner, { ...NOTHING_UNSEEN, isAddedByScript })!;
    if (matcher.mayMatch(steps) || !crossesTeleport(inComponent, steps)) return [];
    const works = (shorter: string) => {
      const parsed = scopeSelector(app.getVue(), shorter);
      return !!parsed && matcher.mayMatch(parsed);
    };
    const shorter = listEndings(selector.text).find(works);
    return {
      source: selector,
      subject: selector.text,
      problem:
        "matches nothing: the component's `<Teleport>` moves the element out of the ancestor that it names",
      fix: shorter
        ? `Leave that ancestor out: \`${shorter}\`. Teleported elements keep their scope attribute.`
        : 'Put an element round the content of the `<Teleport>`, and start the selector from that.',
    };
  });
}

/** `.b .c` and `.c` for `.a .b .c`. */
function listEndings(text: string): string[] {
  const nodes = parseSelectors(text)[0]?.nodes ?? [];
  return nodes.flatMap((node, index) =>
    node.type === 'combinator'
      ? nodes
          .slice(index + 1)
          .join('')
          .trim()
      : [],
  );
}
