import type { AtRule, ChildNode, Rule } from 'postcss';
import type SelectorParser from 'postcss-selector-parser';
import { parseSelectors, type Scope } from '../css/modules';
import type { Channel, Location } from '../diagnostics/finding';
import { requireOwn } from '../files/packages';

export type DeclarationFact = [property: string, value: string, isImportant?: boolean];

/** What a selector shows of the elements that it can match. */
export interface Shape {
  specificity: number;
  /** The tag, classes and pseudo-element of the element that it styles. */
  tag?: string;
  subject: string[];
  pseudo?: string;
  /** Every class that it requires. */
  classes: string[];
  /** It needs an id, a scope attribute or a module's class. */
  isConfined?: boolean;
}

/** One selector of a rule. */
export interface RuleFact extends Shape {
  selector: string;
  declarations: DeclarationFact[];
  /** The layer that `layering` gives it, and within that the one that its own CSS names. */
  base?: string;
  own?: string;
  /** Where it was written. */
  at: Location;
  isAllowed?: boolean;
}

/** One stylesheet, or one block of an SFC. */
export interface SheetFact {
  file: string;
  isBlock: boolean;
  bytes: number;
  base?: string;
  /** The top-level layers that its own CSS declares. */
  declared: { name: string; at: Location }[];
  rules: RuleFact[];
  /** By file: the bytes that were inlined from it. */
  inlined: Record<string, number>;
}

export const SHEETS: Channel<SheetFact> = { name: 'sheets' };
/** Sent in place of a SheetFact by a block of the app's that the check can pass over. */
export const APP_IS_LAYERED: Channel<true> = { name: 'app-is-layered' };

/** Nested lists multiply, and no real stylesheet comes near this bound. */
const MAX_SELECTORS = 100;

/** Each selector of a rule, with native nesting resolved, and its position in the rule's list. */
export function resolveSelectors(rule: Rule): { selector: string; index: number }[] {
  const parent = ancestorsOf(rule).find((node) => node.type === 'rule');
  const outer = parent && resolveSelectors(parent);
  return rule.selectors.flatMap((written, index) => {
    const nested = written.includes('&') ? written : `& ${written}`;
    const all = outer
      ?.slice(0, MAX_SELECTORS)
      .map(({ selector }) => nested.replaceAll('&', () => selector));
    return (all ?? [written]).map((selector) => ({
      selector: selector.replace(/\s+/g, ' '),
      index,
    }));
  });
}

export function ancestorsOf({ parent }: ChildNode): (Rule | AtRule)[] {
  return !parent || parent.type === 'root'
    ? []
    : [parent as Rule | AtRule, ...ancestorsOf(parent as Rule | AtRule)];
}

/** The layers that a rule's own CSS puts it in, outermost first. */
export const ownLayersOf = (rule: ChildNode): string[] =>
  ancestorsOf(rule)
    .flatMap((node) =>
      node.type === 'atrule' && /^layer$/i.test(node.name) ? node.params || '(anonymous)' : [],
    )
    .reverse();

/** A rule's declarations, also those in the at-rules nested directly in it. */
export const declarationsOf = ({ nodes = [] }: Rule | AtRule): DeclarationFact[] =>
  nodes.flatMap((node): DeclarationFact[] => {
    if (node.type === 'atrule') return declarationsOf(node);
    if (node.type !== 'decl' || node.prop === 'composes') return [];
    const value = node.value.replace(/\s+/g, ' ').slice(0, 120);
    return [node.important ? [node.prop, value, true] : [node.prop, value]];
  });

/** The package has types for its ES module only. */
interface Specificity {
  selectorSpecificity: (selector: SelectorParser.Selector) => Record<'a' | 'b' | 'c', number>;
}

const TRANSPARENT = /^:(?:is|where|global|local|deep|slotted|:v-\w+)$/;
const PSEUDO_ELEMENT = /^::(?!v-)|^:(?:before|after|first-l)/;

/** Undefined for a selector that no browser would take. */
export function shapeOf(text: string, { scoped, modules }: Scope): Shape | undefined {
  const [selector] = parseSelectors(text);
  if (!selector || /^:(?:export|import)/.test(text)) return undefined;
  const isScoped = scoped && !/:(?:v-)?global/.test(text);
  const { selectorSpecificity } = requireOwn<Specificity>('@csstools/selector-specificity');
  const plain = /:(?:v-)?(?:global|local|deep|slotted)/.test(text)
    ? parseSelectors(
        text.replace(/::?(?:v-)?(?:global|local|deep|slotted)(\()?/g, (_, open) =>
          open ? ':is(' : '',
        ),
      )[0]
    : selector;
  const { a, b, c } = selectorSpecificity(plain ?? selector);
  const shape: Shape = {
    specificity: a * 1e6 + (b + Number(isScoped)) * 1e3 + c,
    subject: [],
    classes: [],
  };
  if (isScoped) shape.isConfined = true;
  read(selector, modules === 'local');
  return shape;

  function read({ nodes }: SelectorParser.Selector, local: boolean): void {
    for (const node of nodes) {
      const value = node.value ?? '';
      if (node.type === 'combinator') Object.assign(shape, { subject: [], tag: undefined });
      else if (node.type === 'tag') shape.tag = value.toLowerCase();
      else if (node.type === 'id' || (node.type === 'class' && local)) shape.isConfined = true;
      else if (node.type === 'class') {
        for (const list of [shape.subject, shape.classes]) list.push(value);
      } else if (node.type !== 'pseudo') continue;
      else if (value === ':root') shape.tag = 'html';
      else if (PSEUDO_ELEMENT.test(value)) shape.pseudo = value.replace(/^:+/, '');
      else if (TRANSPARENT.test(value)) {
        const inner = /^:(?:global|local)$/.test(value) && modules ? value === ':local' : local;
        if (node.nodes.length === 0) local = inner;
        // Of several alternatives none is required, but the first stands for them.
        else read(node.nodes[0]!, inner);
      }
    }
  }
}
