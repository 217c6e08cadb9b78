import type SelectorParser from 'postcss-selector-parser';
import { parseSelectors } from '../css/selectors';

/** A selector as the browser gets it: what it asks of each element, from the left. */
export type Selector = Step[];

export interface Step {
  /** How the element stands to that of the step before. */
  combinator: ' ' | '>' | '+' | '~';
  /** In lower case. `:root` counts as `html`. */
  tag?: string;
  /** Its classes and ids, as `.card` and `#main`. */
  names: string[];
  /** It requires Vue's scope attribute, or the one that Vue gives to slot content. */
  scope?: 'own' | 'slotted';
  /** The selector list of each `:is()` and `:where()`. One selector of each list must match. */
  choices: Selector[][];
  /**
   * It also asks for what the model does not hold, as `[type=text]`, `:first-child` and `:not()`
   * do.
   */
  asksMore?: boolean;
}

/** The scope attribute in the selectors that we have Vue compile. */
export const SCOPE_ID = 'data-v-scope';

const CHOICE = /^:(?:is|where|matches|(?:-\w+-)?any)$/;
/** Any element has these pseudo-elements, and the user can bring it into these states. */
const ALWAYS_POSSIBLE = /^::|^:(?:before|after|first-l\w+|hover|active|focus(?:-\w+)?)$/;
/** What only a compiler understands. A browser drops the rule, or takes `&` for the page's root. */
const UNCOMPILED = /^(?:::?(?:v-)?(?:deep|global|local)|:slotted|::v-slotted)$/;

/** Parses one selector of plain CSS. Undefined if it is invalid, or has syntax for a compiler. */
export function parseSelector(text: string): Selector | undefined {
  const [parsed, ...more] = parseSelectors(text);
  if (!parsed || more.length === 0) return parsed && toSteps(parsed);
  // Vue may compile one selector to a list, which we treat as `:is(a, b)`.
  const options = [parsed, ...more].map(toSteps);
  if (!options.every((option) => !!option)) return undefined;
  return [{ combinator: ' ', names: [], choices: [options] }];
}

function toSteps({ nodes }: SelectorParser.Selector): Selector | undefined {
  const steps: Selector = [{ combinator: ' ', names: [], choices: [] }];
  for (const node of nodes) {
    if (node.type !== 'combinator') {
      if (!addToStep(steps.at(-1)!, node)) return undefined;
      continue;
    }
    const combinator = node.value.trim() || ' ';
    if (!/^[ >+~]$/.test(combinator) || node === nodes[0] || node === nodes.at(-1)) {
      return undefined;
    }
    steps.push({ combinator: combinator as Step['combinator'], names: [], choices: [] });
  }
  return steps;
}

/** Adds a class, id, tag, attribute or pseudo-class to `step`. False if it is not plain CSS. */
function addToStep(step: Step, node: SelectorParser.Node): boolean {
  if (node.type === 'class') step.names.push(`.${node.value}`);
  else if (node.type === 'id') step.names.push(`#${node.value}`);
  else if (node.type === 'tag') step.tag = node.value.toLowerCase();
  else if (node.type === 'pseudo') return addPseudo(step, node);
  else if (node.type === 'attribute') {
    if (node.attribute === SCOPE_ID) step.scope = 'own';
    else if (node.attribute === `${SCOPE_ID}-s`) step.scope = 'slotted';
    else step.asksMore = true;
  }
  return node.type !== 'nesting';
}

function addPseudo(step: Step, node: SelectorParser.Pseudo): boolean {
  const name = node.value.toLowerCase();
  const options = CHOICE.test(name) ? node.nodes.map(toSteps) : undefined;
  if (options?.every((option) => !!option)) step.choices.push(options);
  else if (name === ':root') step.tag = 'html';
  else if (!ALWAYS_POSSIBLE.test(name)) step.asksMore = true;
  return !UNCOMPILED.test(name);
}

/** Whether a tag is one that only the page has, and no component. */
export const isPageTag = (tag: string | undefined): boolean => tag === 'html' || tag === 'body';
