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

/**
 * A style block to add to an SFC. Vue binds every `v-bind()` in the text of a block; our loaders
 * answer the request for it themselves, so no preprocessor ever reads this one.
 */
export function bindingBlock(own: string[], link: Link, lang = 'css'): string {
  const linked = link.expressions.length > 0;
  const bindings = [...new Set([...own, ...link.expressions])].map(vueBinding);
  const attributes = linked ? `scoped ${PARAM.link}="${pack(link)}"` : PARAM.bindOnly;
  const content = [...bindings, ...(linked ? [markBinding(link.mark)] : [])].join(' ');
  return `<style lang="${lang}" ${attributes}>${content}</style>`;
}

/**
 * Sets the shared variables from Vue's, once Vue has scoped it. The scope attribute gives slot
 * content its author's values. A child's root has its parent's attribute too, and there the mark,
 * which Vue writes into `style`, lets the child win. If it is the parent's root as well, it has
 * both marks: then the child's CSS comes first, and among important layers the first wins.
 */
export function linkRule({ mark, expressions }: Link): string {
  const declare = (priority: string) =>
    expressions.map((one) => `${sharedName(one)}: ${vueBinding(one)}${priority};`).join(' ');
  return `* { ${declare('')} }\n@layer { [style*="${mark}"] { ${declare(' !important')} } }\n`;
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
