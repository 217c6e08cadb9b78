import { type Edit, insertAt } from '../files/edits';
import { addAttribute, type Descriptor } from '../sfc/descriptor';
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
 * Adds a style block at `end`. Vue binds every `v-bind()` in the text of a block; our loaders
 * answer the request for it themselves, so no preprocessor ever reads this one. The link rule
 * needs a scoped block, and joining one that is there spares the bundler a module.
 */
export function bindingEdits(
  sfc: Descriptor,
  end: number,
  own: string[],
  link: Link,
  lang: string,
): Edit[] {
  const linked = link.expressions.length > 0;
  const bindings = [...new Set([...own, ...link.expressions])].map(vueBinding);
  const host =
    linked && sfc.styles.find(({ attrs }) => attrs.scoped && !attrs.module && !attrs.src);
  const attributes = linked && !host ? `scoped ${PARAM.link}="${pack(link)}"` : PARAM.bindOnly;
  const content = [...bindings, ...(linked ? [markBinding(link.mark)] : [])].join(' ');
  return [
    insertAt(end, `<style lang="${lang}" ${attributes}>${content}</style>`),
    ...(host ? [addAttribute(host, PARAM.joinedLink, pack(link))] : []),
  ];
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
