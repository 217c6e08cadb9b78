import type { AtRule, Root } from 'postcss';
import { findReferences } from '../css/references';
import { postcss } from '../css/stylesheet';
import { GLOBAL_LAYER } from './names';
import { isLayerStatement, layersOf } from './wrap';

/** The top-level `@layer` rules of a stylesheet, also those inside a condition or a style rule. */
function findLayerRules({ nodes = [] }: Pick<AtRule, 'nodes'>): AtRule[] {
  return nodes.flatMap((node) => {
    if (node.type === 'atrule' && /^layer$/i.test(node.name)) return node;
    return node.type === 'atrule' || node.type === 'rule' ? findLayerRules(node) : [];
  });
}

/** The top-level layers that a stylesheet names, apart from `global`, in the order that it first does. */
export function listAuthoredLayers(root: Root): string[] {
  const imported = new Map(findReferences(root, false).map(({ rule, layer }) => [rule, layer]));
  const names = root.nodes.flatMap(
    (node) => imported.get(node as AtRule) ?? findLayerRules({ nodes: [node] }).flatMap(layersOf),
  );
  const topLevel = names.map((name) => /^(?:\\.|[^.])*/s.exec(name)![0]);
  return [...new Set(topLevel)].filter((name) => name && name !== GLOBAL_LAYER);
}

/** An authored layer called `global` would merge with ours. */
const avoidGlobal = (name: string) => name.replace(/^global(?=\.|$)/, 'own-global');

/** Gives each top-level layer a name under which it can be declared before `global`. */
export function nameAuthoredLayers(root: Root, nameAnonymous: (index: number) => string): void {
  for (const [index, rule] of findLayerRules(root).entries()) {
    rule.params = layersOf(rule).map(avoidGlobal).join(', ') || nameAnonymous(index);
    rule.raws.afterName ||= ' ';
  }
  for (const reference of findReferences(root, false)) {
    const { layer } = reference;
    if (!layer || avoidGlobal(layer) === layer) continue;
    reference.layer = avoidGlobal(layer);
    reference.save();
  }
}

/**
 * Declares a stylesheet's authored layers and then `global`. That is the right order while it is the
 * only stylesheet, and the plugin puts the whole build's order before each one that names `global`.
 */
export function declareAuthoredLayers(root: Root): void {
  const names = listAuthoredLayers(root);
  if (names.length === 0) return;
  const index = root.nodes.findIndex(
    (node) =>
      node.type !== 'comment' &&
      !isLayerStatement(node) &&
      !(node.type === 'atrule' && /^(?:charset|import|namespace)$/i.test(node.name)),
  );
  const statement = postcss().atRule({
    name: 'layer',
    params: [...names, GLOBAL_LAYER].join(', '),
    raws: { before: ' ', afterName: ' ', between: '' },
    source: root.nodes.at(index)!.source,
  });
  statement.parent = root;
  root.nodes.splice(index === -1 ? root.nodes.length : index, 0, statement);
  root.raws.semicolon = true;
}

/**
 * One order for the layers of a page's first stylesheets and of those that may load later, in any
 * sequence. Each of the later ones keeps its own order where the others leave that open.
 */
export function mergeLayerOrders(initial: string[][], later: string[][]): string[] {
  const fixed = new Set(initial.flat());
  const rest: string[] = [];
  for (const names of later) {
    let next = rest.length;
    for (const name of names.toReversed().filter((one) => !fixed.has(one))) {
      if (rest.includes(name)) next = Math.min(next, rest.indexOf(name));
      else rest.splice(next, 0, name);
    }
  }
  return [...fixed, ...rest];
}
