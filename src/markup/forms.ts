import { memoize } from '../utils/collections';
import type { AppMarkup } from './app';
import type { ComponentModel, ElementModel } from './model';

/** One way in which a tag of a template can be an element of the page. */
export interface Form {
  /** The tag, then the root of its component, then the root of that root's component, and so on. */
  elements: ElementModel[];
  /** The element's own tag. Absent where the last of `elements` is a component with an unknown root. */
  tag?: string;
  /** The component has no single root, so Vue gives the tag's classes and scope attribute to none. */
  isFragment?: boolean;
}

/** Roots within roots multiply. Past this bound, a child's root counts as having any name. */
const MAX_FORMS = 64;
const ANY_FORM: Form = {
  elements: [{ kind: 'component', tag: '', names: [], possibleNames: ['*'] }],
};

const listRoots = ({ elements = [] }: ComponentModel) => elements.filter(({ root }) => root);

/**
 * An element that only may be its component's root gives neither its tag nor its classes for
 * certain.
 */
const weaken = memoize(({ names, possibleNames, ...element }: ElementModel): ElementModel => ({
  ...element,
  kind: 'component',
  names: [],
  possibleNames: [...names, ...possibleNames],
}));

/** The forms of a tag: one for an HTML element, and one for each root that a component may render. */
export const listForms = (app: AppMarkup, element: ElementModel): Form[] => getFinder(app)(element);

const getFinder = memoize((app: AppMarkup) =>
  memoize((element: ElementModel) => findForms(app, [element])),
);

function findForms(app: AppMarkup, elements: ElementModel[]): Form[] {
  const last = elements.at(-1)!;
  if (last.kind === 'element') return [{ elements, tag: last.tag.toLowerCase() }];
  const child = app.findChild(last);
  if (!child?.elements || child.isFunctional) {
    const guessed = app.listPossibleChildren(last).flatMap(listRoots);
    const possibleNames = guessed.flatMap((root) => [...root.names, ...root.possibleNames]);
    return [{ elements: [...elements, { ...last, names: [], possibleNames }] }];
  }
  const forms = listRoots(child)
    .map((root) => (root.root === 'perhaps' ? weaken(root) : root))
    // A component may have itself as a root.
    .filter((root) => !elements.includes(root))
    .flatMap((root) => findForms(app, [...elements, root]));
  if (forms.length === 0) return [{ elements, isFragment: true }];
  return forms.length > MAX_FORMS ? [ANY_FORM] : forms;
}
