// Selectors that Vue compiles to something other than they read as.
import type SelectorParser from 'postcss-selector-parser';
import { parseSelectors } from '../../css/selectors';
import { STRING } from '../../css/tokens';
import type { AppMarkup } from '../../markup/app';
import type { PlacedSelector } from '../../markup/meet';
import { compileSelector } from '../../markup/scoping';
import { SCOPE_ID } from '../../markup/selector';
import type { VueCompiler } from '../../sfc/descriptor';
import { remember } from '../../utils/collections';
import type { Pitfall } from '.';

type Problem = Pick<Pitfall, 'problem' | 'fix'>;

const VUE_PSEUDO = /^(?::|::v-)(?:deep|global|slotted)$/;
/**
 * The only selectors that Vue may miscompile: those with `:global()`, or with a list or `&` inside
 * `:deep()` or `:slotted()`.
 */
const SUSPECT = /global\(|(?:deep|slotted)\(.*[,&]/;

const STRINGS = new RegExp(STRING, 'g');

const known = new WeakMap<PlacedSelector[], Pitfall[]>();

export const findMiscompiled = (app: AppMarkup, selectors: PlacedSelector[]): Pitfall[] =>
  remember(known, selectors, () =>
    selectors.flatMap(({ selector }) => {
      const { text, ownText, formerTexts } = selector;
      const written = ownText ?? text;
      const found =
        SUSPECT.test(written) && judge(app.getVue(), written, ownText && formerTexts?.[0]);
      return found ? { source: selector, subject: written, ...found } : [];
    }),
  );

/**
 * Compiles a selector with Vue, and describes the problem if its meaning changes. Under native
 * nesting, `joined` is the selector with its parent's text in place of `&`.
 */
function judge(vue: VueCompiler, text: string, joined: string | undefined): Problem | undefined {
  const [selector] = parseSelectors(text);
  const pseudo = selector?.nodes.find(
    (node): node is SelectorParser.Pseudo =>
      node.type === 'pseudo' && VUE_PSEUDO.test(node.value) && node.length > 0,
  );
  const compiled = pseudo && compileSelector(vue, text);
  if (!selector || !pseudo || !compiled) return undefined;
  const index = selector.index(pseudo);
  const [before = '', after = ''] = [
    selector.nodes.slice(0, index),
    selector.nodes.slice(index + 1),
  ].map((nodes) => nodes.join(''));
  const options = pseudo.nodes.map((option) => String(option).trim());
  const name = `\`${pseudo.value}()\``;
  const shown = `\`${compiled.replaceAll(SCOPE_ID, 'data-v-…').replace(/\s+/g, ' ')}\``;

  // Report an `&` that survives compiling. Under native nesting a bare `&` is valid, so there only
  // `&-suffix` is reported.
  if (
    (joined ? /&[\w-]/ : /&/).test(options.join().replace(STRINGS, '')) &&
    compiled.includes('&')
  ) {
    const parent = /[.#][\w-]+(?=[^.#]*$)/.exec(before)?.[0];
    const mended = joined ?? (parent && before + String(pseudo).replaceAll('&', parent) + after);
    return {
      problem: `reaches the browser as ${shown}: the \`&\` in ${name} is not replaced by the parent's name`,
      fix: mended
        ? `Write the name out: \`${mended}\`.`
        : `Write the whole name in place of \`&\`.`,
    };
  }
  const kept = countParts(compiled);
  const isLost = (part: string) =>
    [...countParts(part)].some(([key]) => (kept.get(key) ?? 0) < countParts(text).get(key)!);
  if (pseudo.value.endsWith('global') && isLost(`${before}:global(*)${after}`)) {
    return {
      problem: `styles every ${shown} in the page: Vue keeps only what is inside ${name}`,
      fix: suggestForGlobal(before, options, after),
    };
  }
  if (options.length === 1 || !isLost(options.slice(1).join())) return undefined;
  const each = options.map((option) => `${before}${pseudo.value}(${option})${after}`);
  return {
    problem: `does not style \`${options.slice(1).join(', ')}\`: Vue keeps only the first selector in ${name}, and compiles it to ${shown}`,
    fix: `Give each selector its own ${name}: \`${each.join(', ')}\`.`,
  };
}

/** How often a selector has each class, id, tag, attribute and pseudo-class, apart from Vue's own. */
function countParts(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const selector of parseSelectors(text)) {
    selector.walk((node) => {
      if (
        /^(?:selector|combinator|universal|comment)$/.test(node.type) ||
        VUE_PSEUDO.test(node.value ?? '')
      ) {
        return;
      }
      const key = `${node.type} ${node.type === 'attribute' ? node.attribute : node.value}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    });
  }
  return counts;
}

function suggestForGlobal(before: string, options: string[], after: string): string {
  const list = (write: (option: string) => string) => `\`${options.map(write).join(', ')}\``;
  const unwrap = (text: string) =>
    text.replace(/(?::|::v-)(?:global|deep)\(((?:[^()]|\([^()]*\))*)\)/g, '$1');
  const plain = (option: string) =>
    before + option + after.replace(/(?::|::v-)global\(((?:[^()]|\([^()]*\))*)\)/g, '$1');
  const whole = list((option) => `:global(${unwrap(before + option + after)})`);
  // The last part is the component's own if it stands outside `:global()`, and before any `:deep()`.
  const hasOwnEnd = /^\S*[\s>+~]+[^\s>+~:]/.test(after) && !/global\([^ ]*$/.test(after);
  if (hasOwnEnd || after.includes('&')) {
    const rest = after.includes('&')
      ? ''
      : ` If that is not an element of this component, write ${whole}.`;
    return `Write ${list(plain)}: Vue scopes only the last part of a selector.${rest}`;
  }
  if (!before.trim()) return `Put the whole selector inside: ${whole}.`;
  // With no combinator before `:global()`, as in `.tile:global(.open)`, both classes are on one
  // element, and `:global()` is not needed.
  if (!/[\s>+~]$/.test(before)) {
    return `Write ${list(plain)}: a scoped block does not rename classes.`;
  }
  return `To stay inside this component, write ${list((option) => `${before}:deep(${unwrap(option + after)})`)}.`;
}
