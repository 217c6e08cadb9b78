import type * as Dom from '@vue/compiler-dom';
import { member } from '../cls/lookup';
import type { ClsOptions } from '../cls/options';
import { literalsOf } from '../cls/syntax';
import type { VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';

interface TypeCheckJob extends Required<ClsOptions> {
  /** The class map to check literal names against, with `strictCssModules`. */
  map: string | undefined;
  /** The template as written. */
  text: string;
  vue: VueCompiler;
}

type Prop = Dom.AttributeNode | Dom.DirectiveNode;
type TreeNode = { children?: unknown; branches?: TreeNode[]; props?: Prop[] };

const [SIMPLE_EXPRESSION, DIRECTIVE] = [4, 7];
const done = new WeakSet<object>();

/** Replaces each `cls` in a template's tree with expressions for TypeScript to check, at their places in the source. */
export function rewriteForTypes(node: TreeNode, job: TypeCheckJob): void {
  if (done.has(node)) return;
  done.add(node);
  if (node.props) node.props = node.props.flatMap((prop) => rewriteProp(prop, job));
  for (const child of node.branches ??
    (Array.isArray(node.children) ? (node.children as TreeNode[]) : [])) {
    if (typeof child === 'object') rewriteForTypes(child, job);
  }
}

function rewriteProp(
  prop: Prop,
  { attrName, pugClassLiterals, map, text, vue }: TypeCheckJob,
): Prop[] {
  const lookUp = (words: string, from: number) =>
    Array.from(map ? words.matchAll(/\S+/g) : [], ({ 0: name, index }) => {
      const code = member(map!, name);
      return check(
        code,
        Math.max(text.indexOf(name, from + index), 0) - code.lastIndexOf(name),
        prop.loc,
      );
    });

  if (!('modifiers' in prop)) {
    const { name, value, loc } = prop;
    const isLiteral = pugClassLiterals && name === 'class' && text[loc.start.offset] === '.';
    if (name !== attrName && !isLiteral) return [prop];
    return value
      ? lookUp(value.content, isLiteral ? loc.start.offset : value.loc.start.offset)
      : [];
  }
  const [arg, exp] = [prop.arg, prop.exp] as (Dom.SimpleExpressionNode | undefined)[];
  if (prop.name !== 'bind' || !arg?.isStatic || arg.content !== attrName || !exp) return [prop];
  const parsed = parseExpression(vue, exp.content);
  const literals = literalsOf('node' in parsed ? parsed.node : null);
  return [
    { ...check(exp.content, 0, prop.loc), exp },
    ...literals.flatMap((one) =>
      one ? lookUp(one.text, exp.loc.start.offset + one.start - 1) : [],
    ),
  ];
}

/** A `v-show`, as that takes any expression on any element, and may stand there more than once. */
function check(code: string, offset: number, loc: Dom.SourceLocation): Dom.DirectiveNode {
  const at = (offset: number) => ({ ...loc.start, offset });
  const own = { start: at(offset), end: at(offset + code.length), source: code };
  const exp = { type: SIMPLE_EXPRESSION, content: code, isStatic: false, constType: 0, loc: own };
  return { type: DIRECTIVE, name: 'show', arg: undefined, modifiers: [], exp, loc };
}
