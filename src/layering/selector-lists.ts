import type { Rule } from 'postcss';
import type SelectorParser from 'postcss-selector-parser';
import { parseSelectors } from '../css/selectors';

/** Matches no element, adds no specificity, and is valid in every browser that has layers. */
const NO_ELEMENT = ':not(*)';

/**
 * The selector list of a rule, in which the selectors that `shouldDisable` picks match nothing:
 * `p, .card` becomes `:not(*) p, .card`. Removing them would change two things. A browser drops a
 * whole rule for one selector that it does not know, and the rules nested in a rule take the
 * specificity of its strongest selector.
 */
export function disableSelectors(rule: Rule, shouldDisable: (index: number) => boolean): string {
  const selectors = parseSelectors(rule.selector);
  for (const [index, selector] of selectors.entries()) if (shouldDisable(index)) disable(selector);
  return selectors[0]?.parent?.toString() ?? rule.selector;
}

function disable(selector: SelectorParser.Selector): void {
  // Vue replaces a selector with the argument of its `:global()`, so the guard must go in there.
  const escape = selector.nodes.find(({ value = '' }) => /^(?::|::v-)global$/.test(value));
  const { nodes } = (escape?.type === 'pseudo' && escape.first) || selector;
  // A leading combinator stays first, as it makes the selector invalid outside a nested rule.
  const first = nodes.find(({ type }) => type !== 'combinator' && type !== 'comment');
  if (first) first.rawSpaceBefore += `${NO_ELEMENT} `;
}

/** Whether a selector has `&` where fewer matches of the parent give more matches, as in `:not(&)`. */
export function negatesParent({ selector }: Rule): boolean {
  let isNegated = false;
  if (!/\([^]*&/.test(selector)) return false;
  parseSelectors(selector)[0]?.parent?.walkPseudos((pseudo) => {
    if (/^:(?:not|nth-)/i.test(pseudo.value)) pseudo.walkNesting(() => void (isNegated = true));
  });
  return isNegated;
}
