import type * as Dom from '@vue/compiler-dom';
import type { ClsOptions } from '../cls/options';

type Prop = Dom.AttributeNode | Dom.DirectiveNode;
type TreeNode = {
  children?: unknown;
  branches?: TreeNode[];
  props?: Prop[];
  tag?: string;
  loc: Dom.SourceLocation;
};

/** A `cls`, a `:cls` or a Pug class literal. Volar keeps `loc` up to date as the user types. */
export type ClassAttribute = { loc: Dom.SourceLocation } & (
  { text: string } | { expression: Dom.SimpleExpressionNode }
);

const [SIMPLE_EXPRESSION, DIRECTIVE] = [4, 7];
const [NOT_CONSTANT, STRING_CONSTANT] = [0, 3];
const PRE = /^<(?:"[^"]*"|'[^']*'|[^>"'])*\sv-pre\b/;

/** Stands in the generated code where the look-ups of a template's attribute will go. */
export const createPlaceholder = (index: number): string => `'vue-style-kit:${index}'`;

/** Starts the name of a prop that carries a placeholder or an expression on a `<slot>`. */
export const SLOT_PROP = '__cls';

export const isPlaceholder = (code: string): boolean => code.startsWith("'vue-style-kit:");

/**
 * Turns each class attribute of a template's tree into a `v-show` of a placeholder, and keeps the
 * expression of a `:cls` in a second one. `v-show` takes any value on any element, and Volar lets
 * it stand there more than once. Returns the attributes in the order of their placeholders.
 */
export function replaceClassAttributes(
  root: TreeNode,
  template: string,
  { attrName, pugClassLiterals }: Required<ClsOptions>,
): ClassAttribute[] {
  const attributes: ClassAttribute[] = [];
  visit(root);
  return attributes;

  function visit(node: TreeNode): void {
    // Skip a `v-pre` element. We test its source, as the parser drops `v-pre` from the props.
    if (node.tag && PRE.test(node.loc.source)) return;
    const props = node.props?.flatMap(replace);
    if (props) node.props = node.tag === 'slot' ? props.map(bindToSlot) : props;
    const children = Array.isArray(node.children) ? (node.children as TreeNode[]) : [];
    for (const child of node.branches ?? children) if (typeof child === 'object') visit(child);
  }

  function replace(prop: Prop): Prop[] {
    const { loc } = prop;
    if (!('modifiers' in prop)) {
      const isLiteral =
        pugClassLiterals && prop.name === 'class' && template[loc.start.offset] === '.';
      if (prop.name !== attrName && !isLiteral) return [prop];
      return [Object.assign(prop, register({ loc, text: prop.value?.content ?? '' }))];
    }
    const [arg, exp] = [prop.arg, prop.exp] as (Dom.SimpleExpressionNode | undefined)[];
    if (prop.name !== 'bind' || !arg?.isStatic || arg.content !== attrName || !exp) return [prop];
    return [
      { ...register({ loc, expression: exp }), loc: createEmptyLocation(loc) },
      Object.assign(prop, createShow(exp)),
    ];
  }

  function register(attribute: ClassAttribute): Omit<Dom.DirectiveNode, 'loc'> {
    const content = createPlaceholder(attributes.push(attribute) - 1);
    return createShow({
      type: SIMPLE_EXPRESSION,
      content,
      // Static, so that Volar parses the template again when an edit touches this expression.
      isStatic: true,
      constType: NOT_CONSTANT,
      loc: { ...createEmptyLocation(attribute.loc), source: content },
    });
  }
}

function createShow(exp: Dom.SimpleExpressionNode): Omit<Dom.DirectiveNode, 'loc'> {
  return { type: DIRECTIVE, name: 'show', arg: undefined, modifiers: [], exp };
}

/** Volar generates nothing for a directive on a `<slot>`, so there each `v-show` becomes a prop. */
function bindToSlot(prop: Prop, index: number): Prop {
  if (!('modifiers' in prop) || prop.name !== 'show') return prop;
  // Give the prop's name the offset -1. At the expression's own offset, Volar would take it for the
  // shorthand `:name`.
  const loc = createEmptyLocation({ ...prop.loc, start: { ...prop.loc.start, offset: -1 } });
  const arg = {
    type: SIMPLE_EXPRESSION,
    content: SLOT_PROP + index,
    isStatic: true,
    constType: STRING_CONSTANT,
    loc,
  };
  return Object.assign(prop, { name: 'bind', arg });
}

/** Each node needs a location of its own, as Volar moves a location once for each node that has it. */
function createEmptyLocation({ start }: Dom.SourceLocation): Dom.SourceLocation {
  return { start: { ...start }, end: { ...start }, source: '' };
}
