import type { AtRule, Root, Rule } from 'postcss';
import { isLayerStatement, splitLayerNames } from '../css/layers';
import { listAncestors } from '../css/nesting';
import { findReferences, type Reference, splitConditions } from '../css/references';
import { isGroupRule } from '../css/rules';
import { postcss } from '../css/stylesheet';
import { oneLine, unescape } from '../css/tokens';
import { type Mention, printOrder } from './mentions';
import { GLOBAL_LAYER } from './names';
import { holdsOnlyRules, listDroppedRules, NEVER } from './stray-tokens';

const IDENTIFIER = /(?:--|-?(?:[a-z_]|[^\0-\x7f]|\\.))(?:[\w-]|[^\0-\x7f]|\\[\da-f]{1,6}\s|\\.)*/
  .source;
const LAYER_NAME = new RegExp(`^${IDENTIFIER}(?:\\.${IDENTIFIER})*$`, 'i');
/** The `a` of `a.b`. */
const TOP_LEVEL_NAME = /^(?:\\.|[^.])*/s;

/**
 * Whether a browser accepts an `@layer` rule. It drops `@layer 1a;`, `@layer a, b {}`, and an
 * `@layer a;` inside a style rule.
 */
function isValidLayerRule(rule: AtRule): boolean {
  const names = rule.params ? splitLayerNames(rule) : [];
  if (!names.every((name) => LAYER_NAME.test(name))) return false;
  if (rule.nodes) return names.length <= 1;
  return names.length > 0 && listAncestors(rule).every(({ type }) => type !== 'rule');
}

/** The top-level `@layer` rules of a stylesheet, also those inside a condition or a style rule. */
function findLayerRules(container: Root | Rule | AtRule, isRuleList = true): AtRule[] {
  const dropped = isRuleList ? listDroppedRules(container) : undefined;
  return (container.nodes ?? []).flatMap((node) => {
    if (dropped?.has(node)) return [];
    if (node.type === 'rule') return findLayerRules(node, false);
    if (node.type !== 'atrule') return [];
    if (/^layer$/i.test(node.name)) return isValidLayerRule(node) ? node : [];
    const holdsRules = isGroupRule(node) && node.params !== NEVER;
    return holdsRules ? findLayerRules(node, isRuleList && holdsOnlyRules(node)) : [];
  });
}

/** The `@layer` and `@import` rules that name a top-level layer, or make an anonymous one. */
export function findLayerNamers(root: Root): Map<AtRule, Reference | undefined> {
  const imports = findReferences(root, false).filter(
    ({ layer }) => layer === '' || LAYER_NAME.test(layer ?? ''),
  );
  const namers: [AtRule, Reference | undefined][] = [
    ...imports.map((reference): [AtRule, Reference] => [reference.rule!, reference]),
    ...findLayerRules(root).map((rule): [AtRule, undefined] => [rule, undefined]),
  ];
  const positions = new Map<object, number>(root.nodes.map((node, index) => [node, index]));
  const findPosition = (rule: AtRule) => positions.get(listAncestors(rule).at(-1) ?? rule)!;
  return new Map(namers.sort(([a], [b]) => findPosition(a) - findPosition(b)));
}

/**
 * Lists the conditions under which a browser declares the layer that `rule` names: each enclosing
 * `@media`, `@supports`, `@scope` or selector. `@container` is left out, as it has no such effect.
 */
function listConditions(rule: AtRule, reference: Reference | undefined): string[] {
  if (reference) {
    const { supports, media } = splitConditions(reference);
    return [supports ? `@supports (${supports})` : [], media ? `@media ${media}` : []].flat();
  }
  return listAncestors(rule).flatMap((node) => {
    if (node.type === 'rule') return oneLine(node.selector);
    return /^(?:media|supports|scope)$/i.test(node.name)
      ? oneLine(`@${node.name} ${node.params}`)
      : [];
  });
}

/** Each time that a stylesheet names a top-level layer other than `global`. */
export function listAuthoredLayers(root: Root): (Mention & { rule: AtRule })[] {
  return [...findLayerNamers(root)].flatMap(([rule, reference]) => {
    const conditions = listConditions(rule, reference);
    return (reference ? [reference.layer!] : splitLayerNames(rule))
      .map((name) => TOP_LEVEL_NAME.exec(name)![0])
      .filter((name) => name && name !== GLOBAL_LAYER)
      .map((name) => ({ name, conditions, rule }));
  });
}

/**
 * An authored layer called `global` would merge with ours, so it becomes `own-global`. One that has
 * that name already moves on to `own-own-global`, and so on, so that no two layers merge. A browser
 * compares names with their escapes decoded, so `gl\6f bal` is `global` too.
 */
const avoidGlobal = (name: string) =>
  name.replace(TOP_LEVEL_NAME, (top) =>
    /^(?:own-)*global$/.test(unescape(top)) ? `own-${unescape(top)}` : top,
  );

/** The name that the user wrote for a layer that `nameAuthoredLayers` may have renamed. */
export const toWrittenName = (name: string): string =>
  name.replace(/^own-(?=(?:own-)*global$)/, '');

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
 * Inserts `@layer a, b, global;` for a stylesheet that has its own layers `a` and `b`, so that
 * `global` ranks above them. The plugin later puts the whole build's order before this statement.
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
 * Merges lists of layer names into one order. Those of `initial`, the stylesheets that a page loads
 * first, lead. Each list in `later`, for a lazy stylesheet, keeps its order where it can.
 */
export function mergeLayerOrders(initial: string[][], later: string[][]): string[] {
  const fixed = new Set(initial.flat());
  const rest: string[] = [];
  for (const names of later) {
    let next = rest.length;
    for (const name of names.toReversed().filter((layer) => !fixed.has(layer))) {
      if (rest.includes(name)) next = Math.min(next, rest.indexOf(name));
      else rest.splice(next, 0, name);
    }
  }
  return [...fixed, ...rest];
}
