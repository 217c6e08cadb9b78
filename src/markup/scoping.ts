import type { RuleModel, SelectorModel } from '../css/model';
import type { VueCompiler } from '../sfc/descriptor';
import { memoize, remember } from '../utils/collections';
import { silenceVueWarnings } from '../workarounds/vue-style-warnings';
import { parseSelector, SCOPE_ID, type Selector } from './selector';

/**
 * Vue's own selector syntax. A selector that matches neither this nor `VERSIONS_DIFFER` gets the
 * scope attribute on its last compound in every version of Vue.
 */
export const VUE_SYNTAX = /:(?::v-)?(?:deep|global|slotted)|>>>|\/deep\//;
const VERSIONS_DIFFER = /[*&]|:(?:is|where)\(|(?:^|[\s>+~]):/;
/** Under native nesting, these change which element gets the attribute. */
const DEPENDS_ON_NESTING = new RegExp(`${VUE_SYNTAX.source}|\\*|[\\s>+~]:`);

/**
 * What the installed Vue makes of CSS in a scoped block. Undefined if it fails, which vue-loader
 * reports.
 */
export function compileScoped(vue: VueCompiler, source: string): string | undefined {
  const { code, errors } = silenceVueWarnings(() =>
    vue.compileStyle({ source, filename: 'scoped.css', id: SCOPE_ID, scoped: true, trim: false }),
  );
  return errors.length > 0 ? undefined : code;
}

const getCompiled = memoize<VueCompiler, Map<string, string | undefined>>(() => new Map());

/** What the installed Vue makes of one selector in a scoped block. */
export const compileSelector = (vue: VueCompiler, text: string): string | undefined =>
  remember(getCompiled(vue), text, () =>
    compileScoped(vue, `${text}{}`)
      ?.replace(/\s*\{\s*\}\s*$/, '')
      .trim(),
  );

/** A selector of a scoped block, with Vue's attribute. Undefined if the browser would drop it. */
export function scopeSelector(vue: VueCompiler, text: string): Selector | undefined {
  if (VUE_SYNTAX.test(text) || VERSIONS_DIFFER.test(text)) {
    const compiled = compileSelector(vue, text);
    return compiled ? parseSelector(compiled) : undefined;
  }
  const selector = parseSelector(text);
  if (selector) selector.at(-1)!.scope = 'own';
  return selector;
}

const scoped = new WeakMap<SelectorModel, Selector | undefined>();

/**
 * `scopeSelector` for a selector of the rule model, kept as long as its stylesheet is unchanged. Also
 * undefined for `:deep()` and the like under native nesting, where the joined text does not tell
 * which element gets the attribute.
 */
export function readScopedSelector(
  vue: VueCompiler,
  selector: SelectorModel,
  { isFlat }: RuleModel,
): Selector | undefined {
  if (!scoped.has(selector)) {
    const isKnown = isFlat || !DEPENDS_ON_NESTING.test(selector.text);
    scoped.set(selector, isKnown ? scopeSelector(vue, selector.text) : undefined);
  }
  return scoped.get(selector);
}
