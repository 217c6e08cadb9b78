import { remember } from '../utils/collections';
import type { AppMarkup } from './app';
import { fitsPattern } from './bound-names';
import { type Form, listForms } from './forms';
import type { ComponentModel, ElementModel, Verdict } from './model';
import { isPageTag, type Selector, type Step } from './selector';
import { getTree, layOut, type Tree, type TreeNode } from './tree';

/** Tells which classes and ids, as `.card` and `#main`, can be where a template does not show them. */
export interface Unseen {
  /** A script can add the name to any element. */
  isAddedByScript(name: string): boolean;
  /** A script of another file can give the element a class that is not written out. */
  mayGetAnyClass(element: ElementModel): boolean;
  /** The target of a component's teleport can be one of its own elements, or inside one. */
  mayHoldTarget(component: ComponentModel, target: string): boolean;
  /**
   * A parent whose template is not known can pass the name to a root, or to the content of its
   * slot.
   */
  isPassedIn(name: string, component: ComponentModel): boolean;
  /** The name can be on the root of a child whose template is not known. */
  isOnUnknownRoot(name: string, tag: ElementModel | undefined): boolean;
  /** The name can be on an ancestor of the component, or on or above the `target` of its teleport. */
  isOutside(name: string, component: ComponentModel, target: string | undefined): boolean;
  /** The name can be on what a child, a slot, `v-html` or a script puts inside `element`. */
  isInside(name: string, component: ComponentModel, element: ElementModel | undefined): boolean;
}

/** Takes an element to have the classes that templates give it, and unseen elements to have any. */
const TEMPLATES_ONLY: Unseen = {
  isAddedByScript: () => false,
  mayGetAnyClass: () => false,
  mayHoldTarget: () => false,
  isPassedIn: () => false,
  isOnUnknownRoot: () => true,
  isOutside: () => true,
  isInside: () => true,
};

/** Takes no element to have a name that its template does not give it. */
export const NOTHING_UNSEEN: Unseen = {
  isAddedByScript: () => false,
  mayGetAnyClass: () => false,
  mayHoldTarget: () => false,
  isPassedIn: () => false,
  isOnUnknownRoot: () => false,
  isOutside: () => false,
  isInside: () => false,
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

/** The classes and ids that an element's template gives it, always or at times. */
export const listNames = ({ names, possibleNames }: ElementModel): string[] => [
  ...names,
  ...possibleNames,
];

export const mayHaveName = ({ names, possibleNames }: ElementModel, name: string): boolean =>
  names.includes(name) || possibleNames.some((pattern) => fitsPattern(name, pattern));

/**
 * Matches selectors against one component's elements. `certainly` means that the element matches
 * whenever it is rendered, given `:hover` or `:focus` if the selector asks for them. Of a child with
 * a `v-if` chain of roots, one root is enough.
 */
export class Matcher {
  readonly #known = new WeakMap<Step, Map<TreeNode, Verdict>>();
  readonly #selected = new WeakMap<Selector, TreeNode[]>();
  #wrappingTags?: ElementModel[];

  constructor(
    readonly app: AppMarkup,
    readonly component: ComponentModel,
    readonly tree: Tree,
    readonly unseen = TEMPLATES_ONLY,
  ) {}

  /** Undefined if the component's template is not known. */
  static for(app: AppMarkup, component: ComponentModel, unseen?: Unseen): Matcher | undefined {
    const { elements = [] } = component;
    // A teleport with no `target` may lead anywhere.
    const staysInside = ({ target }: ElementModel) =>
      !!target && unseen?.mayHoldTarget(component, target);
    const tree = elements.some(staysInside)
      ? layOut(elements.map((tag) => (staysInside(tag) ? { ...tag, target: undefined } : tag)))
      : getTree(component);
    return tree && new Matcher(app, component, tree, unseen);
  }

  /** The nodes that a selector may match. */
  select(selector: Selector): TreeNode[] {
    return remember(this.#selected, selector, () =>
      this.tree.nodes.filter((node) => this.match(selector, node) !== 'never'),
    );
  }

  /** Whether two selectors match one and the same node. */
  meet(first: Selector, second: Selector): Verdict {
    return best(this.select(first), (node) => {
      const verdict = this.match(second, node);
      return verdict === 'never' ? verdict : both(verdict, this.match(first, node));
    });
  }

  /** Whether a selector may match any node. */
  mayMatch(selector: Selector): boolean {
    return this.tree.nodes.some((node) => this.match(selector, node) !== 'never');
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
        ? best(listForms(this.app, node.element!), (form) => this.#matchForm(step, node, form))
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
    const isOtherTag = form.tag ? tag !== form.tag : !!form.isFragment || isPageTag(tag);
    if (scope === 'slotted' || (tag && isOtherTag)) return 'never';
    let verdict: Verdict = form.isFragment || (tag && !form.tag) ? 'perhaps' : 'certainly';
    for (const name of names) {
      if (form.elements.some((element) => element.names.includes(name))) continue;
      if (!this.#mayGetName(node, form, name)) return 'never';
      verdict = 'perhaps';
    }
    return verdict;
  }

  /** Whether an element may get a name that it does not always have. */
  #mayGetName({ element, wrappers }: TreeNode, form: Form, name: string): boolean {
    const { app, component, unseen } = this;
    const takesFromParent = !!(element!.root ?? element!.bindsAttrs);
    const parentTags = takesFromParent
      ? (this.#wrappingTags ??= app.findWrappingTags(component))
      : [];
    // A component such as a tooltip may render its slot as its root, with classes of its own.
    const isWrapped = wrappers.some(({ kind }) => kind === 'component');
    return (
      [form.elements, wrappers, parentTags].some((tags) =>
        tags.some(
          (tag) => mayHaveName(tag, name) || (name[0] === '.' && unseen.mayGetAnyClass(tag)),
        ),
      ) ||
      unseen.isAddedByScript(name) ||
      ((takesFromParent || isWrapped) && unseen.isPassedIn(name, component)) ||
      (!form.tag && !form.isFragment && unseen.isOnUnknownRoot(name, form.elements.at(-1)))
    );
  }

  #mayMatchUnseen({ tag, names, scope }: Step, node: TreeNode): boolean {
    const { component, unseen } = this;
    const { kind, element, target } = node;
    const mayHaveAll = (isThere: (name: string) => boolean) =>
      names.every((name) => isThere(name) || unseen.isAddedByScript(name));
    if (kind === 'outside') {
      if (scope || (isPageTag(target) && tag && !isPageTag(tag))) return false;
      return mayHaveAll((name) => unseen.isOutside(name, component, target));
    }
    const isSlot = element?.kind === 'slot';
    if (isPageTag(tag) || (scope === 'slotted' && !isSlot)) return false;
    if (scope === 'own' && !this.#mayGetScope(node)) return false;
    return mayHaveAll((name) =>
      scope === 'own' && !isSlot
        ? unseen.isOnUnknownRoot(name, element)
        : unseen.isInside(name, component, element),
    );
  }

  /** Whether elements that the template does not show can have the component's scope attribute. */
  #mayGetScope({ element, wrappers }: TreeNode): boolean {
    const { vue, rendersInScript } = this.component;
    if (rendersInScript || element?.isDynamic) return true;
    // Vue 2 scopes all slot content. Vue 3 scopes it if it is the root of a child, as of `<Transition>`.
    if (element?.kind === 'slot') {
      return vue === 2 || wrappers.some(({ tag }) => tag !== 'template');
    }
    if (vue === 3 || element?.kind !== 'component') return false;
    // Vue 2 scopes all elements of a functional child.
    const child = this.app.findChild(element);
    return !child?.elements || !!child.isFunctional;
  }
}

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
