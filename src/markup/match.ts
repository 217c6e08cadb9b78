import { memoize, remember } from '../utils/collections';
import type { AppMarkup } from './app';
import { fitsPattern } from './bound-names';
import type { ComponentModel, ElementModel, Verdict } from './model';
import type { Selector, Step } from './selector';
import { getTree, type Tree, type TreeNode } from './tree';

/** Tells which classes and ids, as `.card` and `#main`, can be where a template does not show them. */
export interface Unseen {
  /** A script can add the name to any element. */
  isAddedByScript(name: string): boolean;
  /** The name can be on the root of a child whose template is not known. */
  isOnUnknownRoot(name: string): boolean;
  /** The name can be on an ancestor of the component. */
  isOutside(name: string): boolean;
  /** The name can be inside a child component or a slot. */
  isAnywhere(name: string): boolean;
}

/** Takes an element to have the classes that templates give it, and unseen elements to have any. */
const TEMPLATES_ONLY: Unseen = {
  isAddedByScript: () => false,
  isOnUnknownRoot: () => true,
  isOutside: () => true,
  isAnywhere: () => true,
};

const RANKS = { never: 0, perhaps: 1, certainly: 2 };
export const both = (a: Verdict, b: Verdict): Verdict => (RANKS[a] < RANKS[b] ? a : b);
const perhapsIf = (isPossible: unknown): Verdict => (isPossible ? 'perhaps' : 'never');

/** The best verdict of any item. */
export function best<Item>(items: Iterable<Item>, judge: (item: Item) => Verdict): Verdict {
  let verdict: Verdict = 'never';
  for (const item of items) {
    const next = judge(item);
    if (next === 'certainly') return next;
    if (next === 'perhaps') verdict = next;
  }
  return verdict;
}

export const mayHaveName = ({ names, possibleNames }: ElementModel, name: string): boolean =>
  names.includes(name) || possibleNames.some((pattern) => fitsPattern(name, pattern));

/** One form of an element of the page: a tag of the template, then the roots that it renders. */
interface Form {
  elements: ElementModel[];
  /** Absent where the last of them is a component whose root is not known. */
  tag?: string;
  /** The child has no single root, so Vue gives the tag's classes and scope attribute to none. */
  isFragment?: boolean;
}

/**
 * Matches selectors against one component's elements. `certainly` means that the element matches
 * whenever it is rendered, given `:hover` or `:focus` if the selector asks for them. Of a child with
 * a `v-if` chain of roots, one root is enough.
 */
export class Matcher {
  readonly #known = new WeakMap<Step, Map<TreeNode, Verdict>>();
  #wrappingTags?: ElementModel[];

  constructor(
    readonly app: AppMarkup,
    readonly component: ComponentModel,
    readonly tree: Tree,
    private readonly unseen = TEMPLATES_ONLY,
  ) {}

  /** Undefined if the component's template is not known. */
  static for(app: AppMarkup, component: ComponentModel, unseen?: Unseen): Matcher | undefined {
    const tree = getTree(component);
    return tree && new Matcher(app, component, tree, unseen);
  }

  /** The nodes that a selector may match. */
  select(selector: Selector): TreeNode[] {
    return this.tree.nodes.filter((node) => this.match(selector, node) !== 'never');
  }

  /** Whether a selector matches any node. */
  matchAny(selector: Selector): Verdict {
    return best(this.tree.nodes, (node) => this.match(selector, node));
  }

  /** Whether two selectors match one and the same node. */
  meet(first: Selector, second: Selector): Verdict {
    return best(this.select(first), (node) =>
      both(this.match(first, node), this.match(second, node)),
    );
  }

  match(selector: Selector, node: TreeNode, index = selector.length - 1): Verdict {
    const step = selector[index]!;
    const own = this.#matchStep(step, node);
    if (own === 'never' || index === 0) return own;
    // Without this cache, each descendant combinator would multiply the work.
    const known = remember(this.#known, step, () => new Map<TreeNode, Verdict>());
    return remember(known, node, () => {
      const relatives = listRelatives(this.tree, node, step.combinator);
      return both(
        own,
        best(relatives, ([relative, isThere]) =>
          both(isThere, this.match(selector, relative, index - 1)),
        ),
      );
    });
  }

  #matchStep(step: Step, node: TreeNode): Verdict {
    let verdict =
      node.kind === 'element'
        ? best(this.#listForms(node.element!), (form) => this.#matchForm(step, node, form))
        : perhapsIf(this.#mayMatchUnseen(step, node));
    for (const options of verdict === 'never' ? [] : step.choices) {
      verdict = both(
        verdict,
        best(options, (option) => this.match(option, node)),
      );
    }
    return step.asksMore ? both(verdict, 'perhaps') : verdict;
  }

  #matchForm({ tag, names, scope }: Step, node: TreeNode, form: Form): Verdict {
    if (scope === 'slotted' || (tag && (form.isFragment || tag !== (form.tag ?? tag))))
      return 'never';
    if (!form.tag && (tag === 'html' || tag === 'body')) return 'never';
    let verdict: Verdict = form.isFragment || (tag && !form.tag) ? 'perhaps' : 'certainly';
    for (const name of names) {
      if (form.elements.some((element) => element.names.includes(name))) continue;
      const isPossible =
        [...form.elements, ...node.wrappers].some((element) => mayHaveName(element, name)) ||
        this.#mayComeFromParent(node.element!, name) ||
        (this.#hasUnknownRoot(node, form) && this.unseen.isOnUnknownRoot(name)) ||
        this.unseen.isAddedByScript(name);
      if (!isPossible) return 'never';
      verdict = 'perhaps';
    }
    return verdict;
  }

  #hasUnknownRoot({ wrappers }: TreeNode, { tag, isFragment }: Form): boolean {
    // A component may render its slot as its root, with classes of its own.
    const mayBeRoot = (wrapper: ElementModel) =>
      wrapper.kind === 'component' && this.#listForms(wrapper).some((form) => !form.tag);
    return (!tag && !isFragment) || (wrappers.some(mayBeRoot) && this.unseen !== TEMPLATES_ONLY);
  }

  #mayComeFromParent({ root, bindsAttrs }: ElementModel, name: string): boolean {
    if (!root && !bindsAttrs) return false;
    this.#wrappingTags ??= this.app.findWrappingTags(this.component);
    return (
      this.#wrappingTags.some((tag) => mayHaveName(tag, name)) ||
      // `<RouterView>` and `<component :is>` pass their classes to components that no import names.
      (this.unseen !== TEMPLATES_ONLY && this.unseen.isOnUnknownRoot(name))
    );
  }

  readonly #listForms = memoize((element: ElementModel): Form[] => this.#findForms([element]));

  #findForms(elements: ElementModel[]): Form[] {
    const last = elements.at(-1)!;
    if (last.kind === 'element') return [{ elements, tag: last.tag.toLowerCase() }];
    const child = this.app.findChild(last);
    if (!child?.elements || child.isFunctional) {
      const guessed = this.app.guessChildren(last).flatMap(listRoots);
      const possibleNames = guessed.flatMap((root) => [...root.names, ...root.possibleNames]);
      return [{ elements: [...elements, { ...last, names: [], possibleNames }] }];
    }
    const forms = listRoots(child)
      .filter((root) => !elements.includes(root))
      .flatMap((root) =>
        this.#findForms([...elements, root.root === 'perhaps' ? weaken(root) : root]),
      );
    return forms.length > 0
      ? forms.slice(0, MAX_FORMS).concat(forms.length > MAX_FORMS ? ANY_FORM : [])
      : [{ elements, isFragment: true }];
  }

  #mayMatchUnseen({ tag, names, scope }: Step, node: TreeNode): boolean {
    const { unseen } = this;
    const { kind, element } = node;
    const isPageTag = tag === 'html' || tag === 'body';
    if (kind !== 'content') {
      if (scope || (kind === 'page' && tag && !isPageTag)) return false;
      const isOnPage = kind === 'page' && unseen !== TEMPLATES_ONLY;
      return names.every(
        (name) => unseen.isAddedByScript(name) || (!isOnPage && unseen.isOutside(name)),
      );
    }
    if (isPageTag) return false;
    if (scope === 'slotted' && element?.kind !== 'slot') return false;
    if (scope === 'own' && !this.#mayGetScope(node)) return false;
    const isFromScript = scope === 'own' && element?.kind !== 'slot';
    return names.every(
      (name) =>
        unseen.isAddedByScript(name) ||
        (isFromScript
          ? unseen.isOnUnknownRoot(name)
          : unseen.isAnywhere(name) || this.#isOpen(node, name)),
    );
  }

  /** Whether elements that the template does not show can have the component's scope attribute. */
  #mayGetScope({ element, wrappers }: TreeNode): boolean {
    const { vue, rendersInScript } = this.component;
    if (rendersInScript || element?.isDynamic) return true;
    // Vue 2 scopes all slot content. Vue 3 scopes it if it is the root of a child, as of `<Transition>`.
    if (element?.kind === 'slot')
      return vue === 2 || wrappers.some(({ tag }) => tag !== 'template');
    // Vue 2 scopes all elements of a functional child.
    const child = element && this.app.findChild(element);
    return vue === 2 && element?.kind === 'component' && (!child?.elements || !!child.isFunctional);
  }

  /** Whether some content has `v-html` or a bound class, which may give a name that no file has. */
  #isOpen({ element }: TreeNode, name: string): boolean {
    const isOpen = (inner: ElementModel) => !!inner.hasHtml || mayHaveName(inner, name);
    if (!element || element.hasHtml) return !!element;
    const components =
      element.kind === 'slot'
        ? this.app.findUses(this.component).map(({ parent }) => parent)
        : this.app.listDescendants(element);
    return components.some(({ elements }) => elements?.some(isOpen));
  }
}

/** Roots within roots multiply. Past this bound, a child's root counts as having any name. */
const MAX_FORMS = 64;
const ANY_FORM: Form = {
  elements: [{ kind: 'component', tag: '', names: [], possibleNames: ['*'] }],
};

const listRoots = ({ elements = [] }: ComponentModel) => elements.filter(({ root }) => root);

/** An element that only may be its component's root gives neither its tag nor its classes for certain. */
const weaken = memoize(({ names, possibleNames, ...element }: ElementModel): ElementModel => ({
  ...element,
  kind: 'component',
  names: [],
  possibleNames: [...names, ...possibleNames],
}));

/** The nodes that can stand to the left of a combinator, and whether each always does. */
function listRelatives(
  tree: Tree,
  node: TreeNode,
  combinator: Step['combinator'],
): Map<TreeNode, Verdict> {
  const found = new Map<TreeNode, Verdict>();
  if (combinator === '+' || combinator === '~') {
    const isSibling = ({ parents }: TreeNode) =>
      parents.some((parent) => node.parents.includes(parent));
    return new Map(tree.nodes.filter(isSibling).map((sibling) => [sibling, 'perhaps']));
  }
  const addParents = (child: TreeNode, isThere: Verdict) => {
    for (const parent of child.parents) {
      if (!found.has(parent)) found.set(parent, child.hasKnownParent ? isThere : 'perhaps');
    }
  };
  addParents(node, 'certainly');
  if (combinator === '>') return found;
  for (const [ancestor, isThere] of found) addParents(ancestor, isThere);
  return found;
}
