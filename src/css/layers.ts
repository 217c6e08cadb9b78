import type { ChildNode } from 'postcss';
import { postcss } from './stylesheet';

export const isLayerStatement = (node: ChildNode): boolean =>
  node.type === 'atrule' && /^layer$/i.test(node.name) && !node.nodes;

/** The names of an `@layer` rule. */
export const splitLayerNames = ({ params }: { params: string }): string[] =>
  postcss().list.comma(params);
