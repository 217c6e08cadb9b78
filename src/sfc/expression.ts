import type { Comment, Expression, Node, Statement } from '@babel/types';
import { getMessage } from '../diagnostics/finding';
import { MAX_DEPTH, nestsTooDeep } from '../diagnostics/limits';
import type { VueCompiler } from './descriptor';

export interface ParsedExpression {
  /** The expression in parentheses, which the nodes' offsets refer to. */
  code: string;
  node: Expression;
  comments: Comment[];
}

export interface SyntaxProblem {
  problem: string;
  /** Where the problem is, counted from the start of the expression. */
  offset: number;
}

/** An assertion, a `!` after a value, type arguments, or a function, which may have typed parameters. */
const MAY_BE_TYPESCRIPT =
  /\b(?:as|satisfies|function|class)\b|[^\s!&|(,:?[{=]\s*!(?!=)|<|=>|\)\s*[:{]/;

/** Parses a template or `v-bind()` expression, in JavaScript or TypeScript. */
export function parseExpression(vue: VueCompiler, text: string): ParsedExpression | SyntaxProblem {
  const tooDeep = { problem: `it is nested more than ${MAX_DEPTH} levels deep`, offset: 0 };
  if (nestsTooDeep(text)) return tooDeep;
  const code = `(${text}\n)`;
  try {
    const file = vue.parseScript(code, {
      createParenthesizedExpressions: true,
      attachComment: false,
      // Enable Babel's TypeScript plugin only if needed. Plain parsing is faster, as it runs code
      // that Vue's own compiler has already warmed up.
      plugins: MAY_BE_TYPESCRIPT.test(text) ? ['typescript'] : [],
    });
    const [statement, ...more] = file.program.body;
    const outer = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (outer?.type !== 'ParenthesizedExpression' || more.length > 0) {
      return { problem: 'Unbalanced parentheses', offset: 0 };
    }
    return { code, node: outer.expression, comments: file.comments ?? [] };
  } catch (error) {
    // A chain of thousands of operators overflows the parser's stack, though it has no brackets.
    if ((error as Error).name === 'RangeError') return tooDeep;
    const { pos = 1 } = error as { pos?: number };
    const problem = getMessage(error).replace(/\.? \(\d+:\d+\)$/, '');
    return { problem, offset: Math.min(pos - 1, text.length) };
  }
}

const isNode = (value: unknown): value is Node =>
  typeof (value as Partial<Node> | null | undefined)?.type === 'string';

/** Yields a node and its descendants. It does not enter a node for which `stops` returns true. */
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

/** The name of an object key or an export: `a` for both `a` and `'a'`. Empty for other nodes. */
export const readName = (node: Node): string =>
  node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : '';

/** Removes parentheses and TypeScript's assertions: `(a as B)!` gives `a`. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return unwrap(node.expression);
    default:
      return node;
  }
}

export const isFunction = ({ type }: Node): boolean => /Function|Method/.test(type);

/** The statements of a script. Undefined if it is broken, or in a language other than JS and TS. */
export function parseModule(vue: VueCompiler, code: string, lang = 'js'): Statement[] | undefined {
  const typescript = lang.includes('ts') ? (['typescript', 'decorators-legacy'] as const) : [];
  const plugins = [...typescript, ...(lang.endsWith('ts') ? [] : (['jsx'] as const))];
  try {
    return vue.parseScript(code, {
      sourceType: 'unambiguous',
      plugins,
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
    }).program.body;
  } catch {
    return undefined;
  }
}
