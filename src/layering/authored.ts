import type { AtRule, Root } from 'postcss';
import { isLayerStatement, splitLayerNames } from '../css/layers';
import { listAncestors } from '../css/nesting';
import { findReferences, type Reference, splitConditions } from '../css/references';
import { postcss } from '../css/stylesheet';
import { type Mention, printOrder } from './mentions';
import { GLOBAL_LAYER } from './names';

/** The top-level `@layer` rules of a stylesheet, also those inside a condition or a style rule. */
function findLayerRules({ nodes = [] }: Pick<AtRule, 'nodes'>): AtRule[] {
  return nodes.flatMap((node) => {
    if (node.type === 'atrule' && /^layer$/i.test(node.name)) return node;
    return node.type === 'atrule' || node.type === 'rule' ? findLayerRules(node) : [];
  });
}

/** The `@layer` and `@import` rules that name a top-level layer, or make an anonymous one. */
export function findLayerNamers(root: Root): Map<AtRule, Reference | undefined> {
  const imports = new Map(findReferences(root, false).map((one) => [one.rule, one]));
  return new Map(
    root.nodes.flatMap((node): [AtRule, Reference | undefined][] => {
      const reference = imports.get(node as AtRule);
      if (reference?.layer !== undefined) return [[node as AtRule, reference]];
      return findLayerRules({ nodes: [node] }).map((rule) => [rule, undefined]);
    }),
  );
}

/** A browser declares a layer whatever an `@container` or an `@scope` round it says. */
function listConditions(rule: AtRule, reference: Reference | undefined): string[] {
  if (reference) {
    const { supports, media } = splitConditions(reference);
    return [supports ? `@supports (${supports})` : [], media ? `@media ${media}` : []].flat();
  }
  return listAncestors(rule).flatMap((node) =>
    node.type === 'atrule' && /^(?:media|supports)$/i.test(node.name)
      ? `@${node.name} ${node.params.replace(/\s+/g, ' ')}`
      : [],
  );
}

/** Each time that a stylesheet names a top-level layer other than `global`. */
export function listAuthoredLayers(root: Root): (Mention & { rule: AtRule })[] {
  return [...findLayerNamers(root)].flatMap(([rule, reference]) => {
    const conditions = listConditions(rule, reference);
    return (reference ? [reference.layer!] : splitLayerNames(rule))
      .map((name) => /^(?:\\.|[^.])*/s.exec(name)![0])
      .filter((name) => name && name !== GLOBAL_LAYER)
      .map((name) => ({ name, conditions, rule }));
  });
}

/** An authored layer called `global` would merge with ours. */
const avoidGlobal = (name: string) => name.replace(/^global(?=\.|$)/, 'own-global');

/** Gives each top-level layer a name under which it can be declared before `global`. */
export function nameAuthoredLayers(root: Root, nameAnonymous: (key: string) => string): void {
  for (const [index, rule] of findLayerRules(root).entries()) {
    rule.params =
      splitLayerNames(rule).map(avoidGlobal).join(', ') || nameAnonymous(`block ${index}`);
    rule.raws.afterName ||= ' ';
  }
  for (const [index, reference] of findReferences(root, false).entries()) {
    const { layer } = reference;
    if (layer === undefined || (layer && avoidGlobal(layer) === layer)) continue;
    reference.layer = avoidGlobal(layer) || nameAnonymous(`import ${index}`);
    reference.save();
  }
}

/**
 * Declares a stylesheet's authored layers and then `global`. That is the right order while it is the
 * only stylesheet, and the plugin puts the whole build's order before each one that names `global`.
 */
export function declareAuthoredLayers(root: Root): void {
  const mentions = listAuthoredLayers(root);
  if (mentions.length === 0) return;
  const index = root.nodes.findIndex(
    (node) =>
      node.type !== 'comment' &&
      !isLayerStatement(node) &&
      !(node.type === 'atrule' && /^(?:charset|import|namespace)$/i.test(node.name)),
  );
  const statements = postcss().parse(printOrder(mentions), { map: false });
  const { source } = root.nodes.at(index)!;
  statements.walk((node) => void (node.source = source));
  for (const node of statements.nodes) {
    node.parent = root;
    node.raws.before = ' ';
  }
  root.nodes.splice(index === -1 ? root.nodes.length : index, 0, ...statements.nodes);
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
