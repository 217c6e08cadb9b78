import type { Node } from '@babel/types';

const isNode = (value: unknown): value is Node =>
  typeof (value as Partial<Node> | null | undefined)?.type === 'string';

/** A node and all below it, apart from what lies inside the nodes that `stops` takes. */
export function* descendants(
  node: Node,
  stops: (node: Node) => boolean = () => false,
): Generator<Node> {
  yield node;
  if (stops(node)) return;
  for (const child of Object.values(node).flat()) {
    if (isNode(child)) yield* descendants(child, stops);
  }
}

export const isFunction = ({ type }: Node): boolean => /Function|Method/.test(type);
