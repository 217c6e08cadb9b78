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

/** What stylesheet-loader needs to write a component's link rules. */
export interface Link {
  /** A constant that only this SFC binds. */
  mark: string;
  expressions: string[];
}

const markBinding = (mark: string) => `v-bind("'${mark}'")`;

const NO_CSS = path.join(PACKAGE_ROOT, 'assets', 'bindings.css');

/** The expressions that a component binds, over all its style blocks. */
export interface Bindings extends Bound {
  /** What stands in the compiled CSS of each style block, by the block's index. */
  blocks: Record<number, Bound>;
  /** The indexes of the blocks that need the link rules. */
  sharing: number[];
}

/**
 * The edits that make Vue bind the expressions, and tell each block's loaders about them.
 *
 * vue-loader reads the whole SFC again for each block, perhaps in a thread-loader worker, and takes
 * the scope id from its text. So each block's request carries `bindings`, to make the same edits.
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
  // One scoped block is enough for Vue to give the elements their scope attribute.
  const isScoped = sfc.styles.some(({ attrs }) => attrs.scoped);
  return [add(isScoped ? noCss : `scoped ${noCss}`), addAttribute(host, PARAM.joinedLink, link)];
}

/** The block that the link rules are written into. */
export interface LinkHost {
  id: string;
  scoped: boolean;
  isCustomElement: boolean;
  /** It is in the `pure` mode of CSS Modules, which refuses a selector with no class. */
  isPure: boolean;
}

/**
 * Rules that set the shared variables from Vue's, from weakest to strongest:
 *
 * 1. On each element where Vue sets its own, which shows by the mark in `style`. That reaches the
 *    roots that get no scope attribute: slot content, a child's several roots, a shadow host.
 * 2. On each element with the scope attribute, which gives slot content its author's values.
 * 3. On each element with both, since a child's root has its parent's attribute too. If it is the
 *    parent's root as well, the child's CSS comes first, and among important layers the first wins.
 */
export function linkRules({ mark, expressions }: Link, host: LinkHost): string {
  const declare = (priority = '') =>
    `{ ${expressions.map((one) => `${sharedName(one)}: ${vueBinding(one)}${priority};`).join(' ')} }`;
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

/** The expressions that a component binds for one of its blocks, by the variable that they get. */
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
  const isSame = (one: string) =>
    normalizeExpression(one) === normalizeExpression(binding.expression);
  const [asOwn, asShared] = [own.find(isSame), shared.find(isSame)];
  if (asShared !== undefined && (binding.shared || asOwn === undefined)) {
    return sharedVariable(asShared);
  }
  // The component's spelling, not the binding's: Vue names a variable after the exact text.
  return asOwn === undefined ? undefined : vueBinding(asOwn);
}
