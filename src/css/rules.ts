import type {
  AtRule,
  ChildNode,
  Container,
  Declaration as PostCssDeclaration,
  Root,
  Rule,
} from 'postcss';
import type { Condition, Contents, Declaration, Scope } from './model';
import { resolveSelectors } from './nesting';
import { isDeep, type Parent, parseSelectors, readSelector, type ReadSelector } from './selectors';
import { isKeyframes } from './stylesheet';
import { oneLine } from './tokens';

export interface RuleSelector extends ReadSelector {
  /** The selector as written, with native nesting resolved. */
  text: string;
}

/** A style rule in a syntax tree. */
export interface StyleRule extends Contents {
  /** The rule that has the selectors. */
  node: Rule;
  /** What holds the declarations: `node`, or a `@media` or the like inside it. */
  holder: Rule | AtRule;
  /** Parses the selector list on the first call. The result is empty if the list is invalid. */
  readSelectors: () => RuleSelector[];
  /**
   * The rule is not nested in a rule or an `@scope`, and has nothing nested in it. Its selectors
   * can then be read from their text alone.
   */
  isFlat: boolean;
}

/** An at-rule that holds no selector, or a `@layer`. */
export interface PlainAtRule extends Contents {
  node: AtRule;
}

/** What a node inherits from the rules and at-rules that it is nested in. */
interface Surroundings {
  conditions: Condition[];
  layers: string[];
  rule?: Pick<StyleRule, 'node' | 'readSelectors' | 'isFlat'>;
  parent?: Parent;
  isInDeep?: boolean;
}

/** Whether an at-rule holds style rules, as `@media` does and `@keyframes` does not. */
export const isGroupRule = ({ name, nodes }: AtRule): boolean =>
  !!nodes &&
  /^(?:media|supports|container|layer|scope|starting-style|(?:-moz-)?document)$/i.test(name);

/** Whether a rule is an `:import()` or `:export` of CSS Modules, and so styles nothing. */
export const isIcssRule = ({ selector }: Rule): boolean => /^:(?:export$|import\()/.test(selector);

/** The rules of a stylesheet, in its order. Every feature that reads selectors starts from these. */
export function readRules(
  root: Root,
  scope: Scope,
): { rules: StyleRule[]; atRules: PlainAtRule[] } {
  const all = [...iterateRules(root, scope)];
  return {
    rules: all.filter(isStyleRule),
    atRules: all.filter((rule): rule is PlainAtRule => !isStyleRule(rule)),
  };
}

export const isStyleRule = (rule: StyleRule | PlainAtRule): rule is StyleRule => 'holder' in rule;

/** `readRules`, one rule at a time. A caller that keeps none of them needs far less memory. */
export function iterateRules(root: Root, scope: Scope): Iterable<StyleRule | PlainAtRule> {
  /** The bytes of the group rules, such as `@media … { }`, that have been entered since the last rule. */
  let groupBytes = 0;
  return visit(root, { conditions: [], layers: [] });

  function* visit(
    { nodes = [] }: Container,
    around: Surroundings,
  ): Iterable<StyleRule | PlainAtRule> {
    for (const node of nodes) {
      if (node.type === 'atrule') yield* visitAtRule(node, around);
      if (node.type !== 'rule' || isIcssRule(node)) continue;
      const inside = enterRule(node, around, scope);
      yield toStyleRule(inside.rule!, node, readContents(node, around));
      if (!inside.rule!.isFlat) yield* visit(node, inside);
    }
  }

  function* visitAtRule(node: AtRule, around: Surroundings): Iterable<StyleRule | PlainAtRule> {
    const name = node.name.toLowerCase();
    const isGroup = isGroupRule(node);
    if (!isGroup || name === 'layer') yield { node, ...readContents(node, around, !isGroup) };
    if (!isGroup) return;
    const inside = enterGroup(node, around, scope);
    if (inside.rule && node.some(({ type }) => type === 'decl')) {
      yield toStyleRule(inside.rule, node, readContents(node, inside));
    } else if (name !== 'layer') {
      groupBytes += countOwnBytes(node);
    }
    yield* visit(node, inside);
  }

  function readContents(
    node: Rule | AtRule,
    { conditions, layers }: Surroundings,
    isWhole = false,
  ): Contents {
    const bytes = groupBytes + (isWhole ? countBytes(node) : countOwnBytes(node));
    groupBytes = 0;
    const declarations = isKeyframes(node)
      ? (node.nodes ?? []).flatMap(readDeclarations)
      : readDeclarations(node);
    return { declarations, conditions, authoredLayer: layers.join('.') || undefined, bytes };
  }
}

/** The fields are spelled out because two object spreads for each rule are several times slower. */
function toStyleRule(
  { node, readSelectors, isFlat }: NonNullable<Surroundings['rule']>,
  holder: Rule | AtRule,
  { declarations, conditions, authoredLayer, bytes }: Contents,
): StyleRule {
  return { node, readSelectors, isFlat, holder, declarations, conditions, authoredLayer, bytes };
}

function enterRule(node: Rule, around: Surroundings, scope: Scope): Surroundings {
  let known: ReturnType<typeof parseRule> | undefined;
  const parse = () => (known ??= parseRule(node, around, scope));
  const isLeaf = node.every(({ type }) => type === 'decl' || type === 'comment');
  const rule = { node, readSelectors: () => parse().selectors, isFlat: isLeaf && !around.parent };
  const { parent, isInDeep } = isLeaf ? around : parse().inside;
  return { conditions: around.conditions, layers: around.layers, rule, parent, isInDeep };
}

/** Parses a rule's selectors. `inside` is what the rules nested in it inherit. */
function parseRule(node: Rule, { parent, isInDeep }: Surroundings, scope: Scope) {
  const list = parseSelectors(node.selector);
  const firstDeep = scope.scoped ? list.findIndex(isDeep) : -1;
  const hasChildren = node.some(({ type }) => type === 'rule');
  const read = (getsAttribute: (index: number) => boolean) =>
    list.map((selector, index) =>
      readSelector(selector, { scope, parent, getsAttribute: getsAttribute(index) }),
    );

  // Work out which selectors get Vue's scope attribute. In a rule with nested rules, only those
  // from the first `:deep()` on do. With no `:deep()`, Vue moves the rule's declarations into a
  // scoped `& {}`, so `own` is scoped and `asParent` is not.
  const asParent = read((index) =>
    hasChildren ? firstDeep !== -1 && index >= firstDeep : !isInDeep,
  );
  const own = scope.scoped && hasChildren && firstDeep === -1 ? read(() => !isInDeep) : asParent;
  const texts = resolveSelectors(node);
  return {
    selectors: own.map((selector, index) => ({ ...selector, text: texts[index] ?? '' })),
    inside: { parent: toParent(asParent), isInDeep: isInDeep || firstDeep !== -1 },
  };
}

function enterGroup({ name, params }: AtRule, around: Surroundings, scope: Scope): Surroundings {
  if (/^layer$/i.test(name)) {
    return { ...around, layers: [...around.layers, params || '(anonymous)'] };
  }
  const conditions = [...around.conditions, { name: name.toLowerCase(), params: oneLine(params) }];
  const start = /^scope$/i.test(name) && /^\((.*?)\)\s*(?:to\b.*)?$/is.exec(params)?.[1];
  if (!start) return { ...around, conditions };
  const roots = parseSelectors(start).map((root) =>
    readSelector(root, { scope, parent: around.parent, getsAttribute: false }),
  );
  // The root of an `@scope` confines its rules, and adds nothing to their specificity.
  const parent = { ...toParent(roots), specificity: 0, isScopeRoot: true };
  return { ...around, conditions, parent };
}

const toParent = (selectors: ReadSelector[]): Parent => ({
  choice: { kind: 'is', name: '&', options: selectors.map(({ parts }) => parts) },
  specificity: selectors.reduce((most, { specificity }) => Math.max(most, specificity), 0),
});

function readDeclarations(holder: ChildNode): Declaration[] {
  const nodes = 'nodes' in holder ? (holder.nodes ?? []) : [];
  return nodes
    .filter((node): node is PostCssDeclaration => node.type === 'decl' && node.prop !== 'composes')
    .map(({ prop, value, important }) => ({
      property: prop,
      value: oneLine(value),
      isImportant: important || undefined,
    }));
}

function countBytes({ source }: ChildNode): number {
  const { input, start, end } = source ?? {};
  return input && start && end ? Buffer.byteLength(input.css.slice(start.offset, end.offset)) : 0;
}

/** The bytes of a node, less those of the rules and comments in it. */
const countOwnBytes = (node: Rule | AtRule) =>
  (node.nodes ?? []).reduce(
    (bytes, child) => bytes - (child.type === 'decl' ? 0 : countBytes(child)),
    countBytes(node),
  );
