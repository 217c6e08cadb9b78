import type SelectorParser from 'postcss-selector-parser';
import { requireOwn } from '../files/packages';
import { unpackSpecificity } from './cascade';
import type { Scope } from './model';

/**
 * One piece of a selector, such as a class or a combinator, after Vue's scoping, CSS Modules and
 * nesting are resolved.
 */
export type Part =
  | { kind: 'class' | 'id'; name: string; isLocal: boolean }
  | { kind: 'tag' | 'pseudo-element' | 'other'; name: string }
  | { kind: 'combinator' | 'scope-attribute' }
  | Choice;

/**
 * A selector list inside a selector. `is` stands for `:is()`, `:where()` and `&`, `not` for
 * `:not()`, and `related` for a list that another element must match, as in `:has()`. Nested rules
 * share their parent's object, so nested lists are never multiplied out.
 */
export interface Choice {
  kind: 'is' | 'not' | 'related';
  /** As written. */
  name: string;
  options: Part[][];
}

/** The selectors that `&` stands for. */
export interface Parent {
  choice: Choice;
  specificity: number;
  /** The selectors are the root of an `@scope`, so `:scope` stands for them too. */
  isScopeRoot?: boolean;
}

export interface ReadSelector {
  parts: Part[];
  specificity: number;
}

interface Settings {
  scope: Scope;
  parent?: Parent;
  /** Whether Vue gives this selector its attribute, unless the selector is `:global()`. */
  getsAttribute: boolean;
}

const DEEP = /^(?::deep|::v-deep|>>>|\/deep\/)$/;
const SLOTTED = /^(?::|::v-)slotted$/;
const GLOBAL = /^(?::|::v-)global$/;
const MATCHES_ANY = /^:(?:is|where|matches|(?:-\w+-)?any)$/;
const PSEUDO_ELEMENT = /^::|^:(?:before|after|first-line|first-letter)$/;
export const COMBINATOR: Part = { kind: 'combinator' };

/** Parses a selector list. An invalid list gives no selectors, as a browser drops its rule. */
export function parseSelectors(list: string): SelectorParser.Selector[] {
  try {
    return requireOwn<typeof SelectorParser>('postcss-selector-parser')().astSync(list).nodes;
  } catch {
    return [];
  }
}

/** Whether a selector has `:deep()`, after which Vue scopes no rule that is nested in it. */
export const isDeep = (selector: SelectorParser.Selector): boolean => hasPseudo(selector, DEEP);

const hasPseudo = ({ nodes }: SelectorParser.Selector, name: RegExp): boolean =>
  nodes.some(
    (node) =>
      node.type === 'pseudo' &&
      (name.test(node.value) || node.nodes.some((inner) => hasPseudo(inner, name))),
  );

/**
 * Reads one selector as the browser will get it. The scoping follows `rewriteSelector` in
 * https://github.com/vuejs/core/blob/main/packages/compiler-sfc/src/style/pluginScoped.ts
 */
export function readSelector(
  written: SelectorParser.Selector,
  { scope, parent, getsAttribute }: Settings,
): ReadSelector {
  const special = written.nodes.find(
    ({ value = '' }) =>
      scope.scoped && [DEEP, SLOTTED, GLOBAL].some((pattern) => pattern.test(value)),
  );
  // Read only the argument of `:global()`, as Vue compiles `.mine :global(.x)` to a bare `.x`.
  const escaped = special?.type === 'pseudo' && GLOBAL.test(special.value) && special.nodes[0];
  const selector = escaped || written;
  // `:is(:global(.x))` counts as global too, as Vue adds no scope attribute to it.
  const isGlobal =
    escaped ||
    (!special && written.every(({ type }) => type === 'pseudo') && hasPseudo(written, GLOBAL));
  const isScoped =
    scope.scoped && !isGlobal && (getsAttribute || SLOTTED.test(special?.value ?? ''));
  let needsAttribute = isScoped;
  let usesParent = false;

  const parts = readNodes(selector, scope.modules === 'local');
  if (needsAttribute) parts.push({ kind: 'scope-attribute' });
  const implied = usesParent ? undefined : parent;
  return {
    parts: implied ? [implied.choice, COMBINATOR, ...parts] : parts,
    specificity:
      countSpecificity(selector, parent) + (implied?.specificity ?? 0) + (isScoped ? 1000 : 0),
  };

  function readNodes({ nodes }: SelectorParser.Selector, isLocal: boolean): Part[] {
    const parts: Part[] = [];
    for (const node of nodes) {
      const value = node.value ?? '';
      if (scope.scoped && DEEP.test(value)) {
        if (parts.at(-1) === COMBINATOR) parts.pop();
        if (needsAttribute && nodes === selector.nodes) {
          parts.push({ kind: 'scope-attribute' });
          needsAttribute = false;
        }
        parts.push(COMBINATOR);
        if (node.type === 'pseudo' && node.first) parts.push(...readNodes(node.first, isLocal));
      } else if (node.type === 'pseudo' && scope.modules && /^:(?:global|local)$/i.test(value)) {
        if (node.first) parts.push(...readList(node, /local/i.test(value)));
        else isLocal = /local/i.test(value);
      } else {
        parts.push(...readNode(node, isLocal));
      }
    }
    return parts;
  }

  function readNode(node: SelectorParser.Node, isLocal: boolean): Part[] {
    switch (node.type) {
      case 'class':
      case 'id':
        return [{ kind: node.type, name: node.value, isLocal }];
      case 'tag':
        return [{ kind: 'tag', name: node.value.toLowerCase() }];
      case 'combinator':
        return [COMBINATOR];
      case 'nesting':
        usesParent = true;
        return parent ? [parent.choice] : [];
      case 'attribute':
        return node.attribute === 'class' && /^~?=$/.test(node.operator ?? '')
          ? (node.value ?? '').split(' ').map((name) => ({ kind: 'class', name, isLocal: false }))
          : [{ kind: 'other', name: String(node).trim() }];
      case 'pseudo':
        return readPseudo(node, isLocal);
      default:
        return [];
    }
  }

  function readPseudo(node: SelectorParser.Pseudo, isLocal: boolean): Part[] {
    const name = node.value.toLowerCase();
    if (name === ':scope' && parent?.isScopeRoot) {
      usesParent = true;
      return [parent.choice];
    }
    if (name === ':root') return [{ kind: 'tag', name: 'html' }];
    if ([MATCHES_ANY, SLOTTED, GLOBAL].some((pattern) => pattern.test(name))) {
      return readList(node, isLocal);
    }
    const parts: Part[] = [];
    if (PSEUDO_ELEMENT.test(name)) {
      parts.push({ kind: 'pseudo-element', name: name.replace(/^:+/, '') });
    } else if (!node.first) parts.push({ kind: 'other', name });
    if (!node.first) return parts;
    const options = node.nodes.map((inner) => readNodes(inner, isLocal));
    return [
      ...parts,
      { kind: name === ':not' ? 'not' : 'related', name: String(node).trim(), options },
    ];
  }

  function readList(node: SelectorParser.Pseudo, isLocal: boolean): Part[] {
    const options = node.nodes.map((inner) => readNodes(inner, isLocal));
    return [{ kind: 'is', name: node.value, options }];
  }
}

/** Types for @csstools/selector-specificity, whose CommonJS build has none. */
interface SpecificityPackage {
  selectorSpecificity: (
    node: SelectorParser.Node,
    options: { customSpecificity: (node: SelectorParser.Node) => object | undefined },
  ) => Record<'a' | 'b' | 'c', number>;
}

function countSpecificity(selector: SelectorParser.Node, parent: Parent | undefined): number {
  const { selectorSpecificity } = requireOwn<SpecificityPackage>('@csstools/selector-specificity');
  const customSpecificity = (node: SelectorParser.Node) => {
    if (node.type === 'nesting') return toColumns(parent?.specificity ?? 0);
    if (node.type !== 'pseudo' || !(DEEP.test(node.value) || SLOTTED.test(node.value))) return;
    return toColumns(node.first ? countSpecificity(node.first, parent) : 0);
  };
  const { a, b, c } = selectorSpecificity(selector, { customSpecificity });
  return a * 1e6 + b * 1e3 + c;
}

const toColumns = (packed: number) => {
  const [a, b, c] = unpackSpecificity(packed);
  return { a, b, c };
};
