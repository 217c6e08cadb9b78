import path from 'node:path';
import { type Edit, insertAt } from '../files/edits';
import { escapeAttribute } from '../files/escape';
import { PACKAGE_ROOT, relativePath, withDot } from '../files/paths';
import type { SourceFile } from '../files/source-file';
import { addAttribute, type Block, type Descriptor } from '../sfc/descriptor';
import { pack, PARAM } from '../sfc/query';
import type { Binding } from './bindings';
import { identityOf } from './calls';
import { sharedName, vueBinding } from './variables';

/** What the loaders need to write the rule of the added block. */
export interface Link {
  /** A constant that only this SFC binds. */
  mark: string;
  expressions: string[];
  /** The needs that it meets. They travel here too, as a thread-loader worker cannot send facts. */
  met: string[];
}

const markBinding = (mark: string) => `v-bind("'${mark}'")`;

const NO_CSS = path.join(PACKAGE_ROOT, 'assets', 'bindings.css');

/** All that a component binds. */
export interface Wanted {
  own: string[];
  link: Link;
  /** The blocks that need the link. */
  sharing: Block[];
}

/**
 * Adds a style block at the end, as Vue binds every `v-bind()` in the text of a block. Our loaders
 * answer the request for it, so no preprocessor ever reads it.
 *
 * A module costs a build more than all our work on it. So the link rule joins a block of the
 * user's where it can, and the added one then has a `src` that all components share.
 */
export function bindingEdits(sfc: Descriptor, source: SourceFile, wanted: Wanted): Edit[] {
  const { own, link, sharing } = wanted;
  const linked = link.expressions.length > 0;
  const bindings = [...new Set([...own, ...link.expressions])].map(vueBinding);
  const content = [...bindings, ...(linked ? [markBinding(link.mark)] : [])].join(' ');
  const add = (attributes: string) =>
    insertAt(source.text.length, `<style ${attributes}>${content}</style>`);
  const src = escapeAttribute(withDot(relativePath(path.dirname(source.path), NO_CSS)));
  const noCss = `src="${src}" ${PARAM.bindOnly}`;
  if (!linked) return [add(noCss)];

  const host = sharing.find(({ src }) => !src);
  if (!host) {
    return [add(`lang="${sharing[0]!.lang ?? 'css'}" scoped ${PARAM.link}="${pack(link)}"`)];
  }
  // One scoped block is enough for Vue to give the elements their scope attribute.
  const isScoped = sfc.styles.some(({ attrs }) => attrs.scoped);
  return [
    add(isScoped ? noCss : `scoped ${noCss}`),
    addAttribute(host, PARAM.joinedLink, pack(link)),
  ];
}

/**
 * Sets the shared variables from Vue's, on elements with the scope attribute, which Vue adds if
 * `selector` lacks it. That gives slot content its author's values. A child's root has its
 * parent's attribute too, and there the mark, which Vue writes into `style`, lets the child win.
 * If it is the parent's root as well, it has both marks: then the child's CSS comes first, and
 * among important layers the first wins.
 */
export function linkRule({ mark, expressions }: Link, selector: string): string {
  const declare = (priority: string) =>
    expressions.map((one) => `${sharedName(one)}: ${vueBinding(one)}${priority};`).join(' ');
  const marked = `[style*="${mark}"]${selector}`;
  return `${selector || '*'} { ${declare('')} }\n@layer { ${marked} { ${declare(' !important')} } }\n`;
}

/** The expressions that a component binds for one of its blocks, by the variable that they get. */
export interface Bound {
  own: string[];
  shared: string[];
}

/** The variable that the component sets for a binding, if it sets one. */
export function variableFor(binding: Binding, { own, shared }: Bound): string | undefined {
  const isSame = (one: string) => identityOf(one) === identityOf(binding.expression);
  const [asOwn, asShared] = [own.find(isSame), shared.find(isSame)];
  if (asShared !== undefined && (binding.shared || asOwn === undefined)) {
    return `var(${sharedName(asShared)})`;
  }
  // The component's spelling, not the binding's: Vue names a variable after the exact text.
  return asOwn === undefined ? undefined : vueBinding(asOwn);
}
