// Vue gives a parent's scope attribute to the root of each child, so a shared class name matches there too.
import type { SheetModel } from '../../css/model';
import type { AppMarkup, Use } from '../../markup/app';
import { Matcher } from '../../markup/match';
import type { PlacedSelector } from '../../markup/meet';
import type { ComponentModel, ElementModel } from '../../markup/model';
import { readScopedSelector } from '../../markup/scoping';
import type { Selector } from '../../markup/selector';
import type { Pitfall } from '.';

/** The roots that a tag certainly renders, also through a child whose root is a component. */
function listRoots(app: AppMarkup, owner: ComponentModel, tag: ElementModel): Use[] {
  const seen = new Set([owner]);
  const uses: Use[] = [{ parent: owner, element: tag }];
  for (const { element } of uses) {
    // A file that is only named like the tag is not certain: `<Table>` may be a library's.
    const child = app.findChild(element);
    if (!child || seen.has(child)) continue;
    seen.add(child);
    for (const root of child.elements ?? []) {
      if (root.root === 'certainly') uses.push({ parent: child, element: root });
    }
  }
  return uses.slice(1).filter(({ element }) => element.names.length > 0);
}

export function findChildRoots(
  app: AppMarkup,
  owner: ComponentModel,
  selectors: PlacedSelector[],
  sheets: SheetModel[],
): Pitfall[] {
  const { elements = [] } = owner;
  const ownNames = new Set(elements.flatMap(({ names }) => names));
  const clashes = elements
    .filter(({ kind }) => kind === 'component')
    .flatMap((tag) => listRoots(app, owner, tag).map((root) => ({ tag, root })))
    .filter(({ root }) => root.element.names.some((name) => ownNames.has(name)));
  const matcher = clashes.length > 0 && Matcher.for(app, owner);
  if (!matcher) return [];

  return selectors.flatMap(({ sheet, rule, selector }) => {
    const steps = rule.declarations.length > 0 && readScopedSelector(app.getVue(), selector, rule);
    const subject = steps && steps.at(-1)!;
    if (
      !steps ||
      !subject ||
      subject.scope !== 'own' ||
      subject.asksMore ||
      subject.choices.length > 0
    ) {
      return [];
    }
    const isSubject = ({ names, tag }: ElementModel) =>
      subject.names.length > 0 &&
      subject.names.every((name) => names.includes(name)) &&
      (!subject.tag || subject.tag === tag);
    const isForOwnElement = (tag: ElementModel) =>
      matcher
        .select(steps)
        .some(({ kind, element }) => kind === 'element' && element !== tag && isSubject(element!));
    const clash = clashes.find(
      ({ tag, root }) =>
        isSubject(root.element) &&
        // A class that the parent puts on the tag is meant for the child's root.
        !subject.names.some((name) => [...tag.names, ...tag.possibleNames].includes(name)) &&
        isAlwaysUnder(steps, matcher, tag) &&
        isForOwnElement(tag),
    );
    if (!clash) return [];

    const { parent: child } = clash.root;
    const text = JSON.stringify(rule.declarations);
    const hasSameRule = (other: SheetModel) =>
      other !== sheet &&
      app.findOwners(other).includes(child) &&
      other.rules.some(
        (own) =>
          own.selectors.some((found) => found.text === selector.text) &&
          JSON.stringify(own.declarations) === text,
      );
    // Where both have the rule, as from a shared partial, the child looks as it would alone.
    if (sheets.some(hasSameRule)) return [];
    const name = subject.names[0]!.slice(1);
    return {
      source: selector,
      subject: selector.text,
      problem: `also styles the root of \`<${clash.tag.tag}>\`, which has \`${subject.names.join('')}\` in ${child.file} and gets this component's scope attribute`,
      fix: `Rename \`${name}\` in this component's template and styles. If the rule is meant for the child too, put the class on its tag.`,
    };
  });
}

/** Whether a tag stands where the steps before a selector's last one ask for. */
function isAlwaysUnder(steps: Selector, matcher: Matcher, tag: ElementModel): boolean {
  const node = matcher.tree.nodes.find(
    ({ kind, element }) => kind === 'element' && element === tag,
  )!;
  const { combinator } = steps.at(-1)!;
  return (
    matcher.match([...steps.slice(0, -1), { combinator, names: [], choices: [] }], node) ===
    'certainly'
  );
}
