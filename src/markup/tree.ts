import { memoize } from '../utils/collections';
import type { ComponentModel, ElementModel } from './model';

/**
 * A place in the page, as one component sees it. An `element` is one element of its template, or the
 * root of a child. Each other kind stands for any number of elements that the template does not show:
 *
 * - `outside`: the component's ancestors, or the `target` of a teleport with its ancestors.
 * - `content`: what a child component, a slot, `v-html` or a script puts inside `element`. With no
 *   `element`, it is what stands beside the component's root.
 */
export interface TreeNode {
  kind: 'element' | 'outside' | 'content';
  element?: ElementModel;
  /** A teleport's `to`, such as `body` or `#modals`. */
  target?: string;
  /** The nodes that can be its parent. */
  parents: TreeNode[];
  /** Its parent is `parents[0]` whenever it is rendered. */
  hasKnownParent?: boolean;
  /** The tags above it whose classes it gets if they render nothing but their slot, nearest first. */
  wrappers: ElementModel[];
}

export interface Tree {
  nodes: TreeNode[];
}

/** Where the children of an element of the template go. */
type Position = Pick<TreeNode, 'parents' | 'hasKnownParent' | 'wrappers'>;

/** Lays out a template, with `<template>`, `<Transition>` and `<Teleport>` worked out. */
export function layOut(elements: ElementModel[]): Tree {
  const tree: Tree = { nodes: [] };
  /** Adds a node that stands for many elements, one of which may be the parent of another. */
  const addMany = (kind: TreeNode['kind'], parents: TreeNode[], element?: ElementModel) => {
    const node: TreeNode = { kind, element, parents: [...parents], wrappers: [] };
    node.parents.push(node);
    tree.nodes.push(node);
    return node;
  };
  const outside = addMany('outside', []);
  addMany('content', [outside]);
  /** The teleports with an unknown target. Once the tree is built, any node may be their parent. */
  const anywhere: TreeNode[] = [];
  const positions: Position[] = [];
  const top: Position = { parents: [outside], wrappers: [] };
  for (const element of elements) {
    positions.push(place(element, element.parent === undefined ? top : positions[element.parent]!));
  }
  for (const node of anywhere) node.parents.push(...tree.nodes);
  return tree;

  function place(element: ElementModel, position: Position): Position {
    const wrappers = [element, ...position.wrappers];
    if (element.kind === 'group') return { ...position, wrappers };
    if (element.kind === 'teleport') {
      const parents = [findTarget(element), ...(element.mayStay ? position.parents : [])];
      return { parents, wrappers: [] };
    }
    if (element.kind === 'slot') {
      addMany('content', position.parents, element).wrappers = position.wrappers;
      return position;
    }
    const node: TreeNode = { kind: 'element', element, ...position };
    tree.nodes.push(node);
    if (element.kind === 'element') {
      addMany('content', [node], element);
      return { parents: [node], hasKnownParent: true, wrappers: [] };
    }
    // A child component's content may lie inside its root, beside it or outside, as the child may
    // have several roots or teleport a part of itself.
    const content = addMany('content', [node, ...position.parents, outside], element);
    return { parents: content.parents, wrappers };
  }

  function findTarget({ target = '' }: ElementModel): TreeNode {
    const isOwn = elements.some(({ names, possibleNames }) =>
      [...names, ...possibleNames].includes(target),
    );
    if (/^(?:body|html|[.#][\w-]+)$/.test(target) && !isOwn) {
      const around = Object.assign(addMany('outside', []), { target });
      addMany('content', [around]);
      return around;
    }
    anywhere.push(addMany('content', []));
    return anywhere.at(-1)!;
  }
}

/** The tree of a component. Undefined if its template is not known. */
export const getTree = memoize(({ elements }: ComponentModel) => elements && layOut(elements));
