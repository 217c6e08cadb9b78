import path from 'node:path';
import { PACKAGE_ROOT, requestFor } from '../files/paths';
import { addAttribute, type Descriptor } from '../sfc/descriptor';
import { pack, PARAM } from '../sfc/query';
import { type Edit, insertAt } from '../text/edits';
import { escapeAttribute } from '../text/escape';
import { hash } from '../text/hash';
import type { SourceFile } from '../text/source-file';
import type { Binding } from './bindings';
import { normalizeExpression } from './calls';
import { sharedName, vueBinding } from './variables';

/**
 * What stylesheet-loader needs to write a component's link rules. A global rule reads a shared
 * variable, and a link rule sets that from the variable that Vue sets: `[data-v-1a2b] { --vsk-9f8e:
 * v-bind(tone) }`.
 */
export interface Link {
  /**
   * A string that only this SFC binds. Vue writes it into `style`, where a selector can find it.
   */
  mark: string;
  expressions: string[];
}

const markBinding = (mark: string) => `v-bind("'${mark}'")`;

const NO_CSS = path.join(PACKAGE_ROOT, 'assets', 'bindings.css');

/** The expressions that a component binds, over all its style blocks. */
export interface Bindings extends Bound {
  /** The expressions in the compiled CSS of each style block, by the block's index. */
  blocks: Record<number, Bound>;
  /** The indexes of the style blocks that have a `v-bind-m()` in a global rule. */
  sharing: number[];
}

/**
 * The edits to an SFC that make Vue bind the expressions, and tell each block's loaders about them.
 *
 * vue-loader reads the whole SFC again for each block, perhaps in a thread-loader worker, and takes
 * the scope id from its text. So each block's request carries `bindings`, from which that request
 * makes the same edits without a new search.
 */
export function bindingEdits(
  sfc: Descriptor,
  source: SourceFile,
  bindings: Bindings,
  name: string,
): Edit[] {
  const inline = [sfc.template ?? [], sfc.scripts, sfc.styles, sfc.customBlocks]
    .flat()
    .filter(({ src }) => !src);
  return [
    ...inline.map((block) => addAttribute(block, PARAM.bindings, pack(bindings))),
    ...sfc.styles.flatMap((block, index) => {
      const bound = bindings.blocks[index];
      return bound ? addAttribute(block, PARAM.bound, pack(bound)) : [];
    }),
    ...addBindingBlock(sfc, source, bindings, `vsk${hash(name)}`),
  ];
}

/**
 * Adds a style block at the end, as Vue binds every `v-bind()` in the text of a block. Our loaders
 * answer the request for it, so no preprocessor ever reads it.
 *
 * To avoid one more module for each component, the link rules are appended to one of the user's
 * blocks where possible. The added block then has an empty `src` that all components share.
 */
function addBindingBlock(
  sfc: Descriptor,
  source: SourceFile,
  { own, shared, sharing: indexes }: Bindings,
  mark: string,
): Edit[] {
  if (own.length + shared.length === 0) return [];
  const sharing = sfc.styles.filter((_, index) => indexes.includes(index));
  const calls = [...new Set([...own, ...shared])].map(vueBinding);
  const content = [...calls, ...(sharing[0] ? [markBinding(mark)] : [])].join(' ');
  const add = (attributes: string) =>
    insertAt(source.text.length, `<style ${attributes}>${content}</style>`);
  const src = escapeAttribute(requestFor(path.dirname(source.path), NO_CSS));
  const noCss = `src="${src}" ${PARAM.bindOnly}`;
  if (!sharing[0]) return [add(noCss)];

  const link = pack({ mark, expressions: shared } satisfies Link);
  const host = sharing.find(({ src }) => !src);
  if (!host) return [add(`lang="${sharing[0].lang ?? 'css'}" scoped ${PARAM.link}="${link}"`)];
  // The generated rules need Vue's scope attribute, so scope the added block if no other is.
  const isScoped = sfc.styles.some(({ attrs }) => attrs.scoped);
  return [add(isScoped ? noCss : `scoped ${noCss}`), addAttribute(host, PARAM.joinedLink, link)];
}

/** The style block that receives the generated rules which copy Vue's CSS variables. */
export interface LinkHost {
  id: string;
  scoped: boolean;
  isCustomElement: boolean;
  /** Whether css-loader's `modules.mode` is `pure`, which refuses a selector with no class. */
  isPure: boolean;
}

/**
 * The rules that copy Vue's variables into the shared ones. From weakest to strongest, they apply:
 *
 * 1. To each element whose `style` holds the mark, which is where Vue sets its variables. This
 *    reaches roots with no scope attribute: slot content, a child's several roots, a shadow host.
 * 2. To each element with the scope attribute, so that slot content gets its author's values.
 * 3. To each element with both, since a child's root has its parent's scope attribute too. If it is
 *    the parent's root as well, the child's values win: its CSS comes first, and among `!important`
 *    declarations the first layer wins.
 */
export function linkRules({ mark, expressions }: Link, host: LinkHost): string {
  const declare = (priority = '') =>
    `{ ${expressions.map((expression) => `${sharedName(expression)}: ${vueBinding(expression)}${priority};`).join(' ')} }`;
  const anyClass = host.isPure ? ':where(:not(.vsk-pure))' : '';
  const marked = `[style*="${mark}"]${anyClass}`;
  // In a scoped block Vue adds the attribute.
  const attribute = host.scoped ? '' : `[data-v-${host.id}]`;
  const roots = [marked, ...(host.isCustomElement ? [`:host(${marked})`] : [])].map(
    (selector) => `${host.scoped ? `:global(${selector})` : selector} ${declare()}`,
  );
  return (
    `${attribute + anyClass || '*'} ${declare()}\n` +
    `@layer { ${roots.join(' ')} ${marked}${attribute} ${declare(' !important')} }\n`
  );
}

/**
 * The expressions that a component binds for one block. `own` use Vue's variable, and `shared`
 * stand in global rules and use a `--vsk-` variable.
 */
export interface Bound {
  own: string[];
  shared: string[];
}

/** The variable that the component sets for a binding, if it sets one. */
export function variableFor(
  binding: Binding,
  { own, shared }: Bound,
  sharedVariable: (expression: string) => string,
): string | undefined {
  const isSame = (expression: string) =>
    normalizeExpression(expression) === normalizeExpression(binding.expression);
  const [asOwn, asShared] = [own.find(isSame), shared.find(isSame)];
  if (asShared !== undefined && (binding.shared || asOwn === undefined)) {
    return sharedVariable(asShared);
  }
  // Use the component's spelling of the expression: Vue names its variable after the exact text.
  return asOwn === undefined ? undefined : vueBinding(asOwn);
}
