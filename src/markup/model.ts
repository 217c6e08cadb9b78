import type { Channel } from '../diagnostics/finding';
import type { Mentions } from './mentions';

/**
 * The markup model: each SFC's template as plain data, which sfc-loader sends to the plugin. It is
 * made only if a check needs it.
 */
export const COMPONENTS: Channel<ComponentModel> = { name: 'components' };

/** `all` also reads the names that each SFC's scripts may give to an element. */
export type MarkupLevel = 'templates' | 'all';

/** One SFC. */
export interface ComponentModel {
  /** From the compiler's context, like every path here. */
  file: string;
  vue: 2 | 3;
  /**
   * The template's elements, each after its parent. Absent if there is no template, or if it cannot
   * be read, as when it is in a language other than HTML and Pug.
   */
  elements?: ElementModel[];
  /** The file of a `<template src>`. */
  templateFile?: string;
  /** The files of its `<style scoped src>` blocks. */
  styleFiles: string[];
  /** The components that it names in `extends` or `mixins`, or spreads into its options. */
  bases: string[];
  /** The names that it may give to itself, as `treeitem` for `name: 'TreeItem'`. */
  ownNames?: string[];
  /** Its script makes elements too, with `h()` or JSX. */
  rendersInScript?: boolean;
  /** Its script sets `innerHTML` or inserts nodes, and so may move elements or add any. */
  editsDom?: boolean;
  /** The values that its scripts give to the `animation` of an inline style, as `spin 1s`. */
  animations?: { value: string; line: number; column: number }[];
  /** Vue 2's `<template functional>`, whose elements get the scope attribute of their parent. */
  isFunctional?: boolean;
  /** The words of its scripts, of its custom blocks, and of attributes other than `class` and `id`. */
  mentions?: Mentions;
}

export interface ElementModel {
  /** A `group` renders only its children: `<template>`, `<Transition>`, `<KeepAlive>`, `<Suspense>`. */
  kind: 'element' | 'component' | 'slot' | 'teleport' | 'group';
  /** As written. */
  tag: string;
  /** The parent's index in `elements`. */
  parent?: number;
  /** Absent in Pug, whose HTML has no lines. */
  line?: number;
  column?: number;
  /** The classes and the id that it always has, as `.card` and `#main`. */
  names: string[];
  /**
   * Those that `:class` and `:id` may add. `*` stands for what is known only at run time:
   * `` `tone-${kind}` `` gives `.tone-*`, and a variable gives `.*`.
   */
  possibleNames: string[];
  /**
   * Set on a single root, which gets the parent's scope attribute and the classes of the component's
   * tag. It is `perhaps` in the slot of a root component, which may render nothing but its slot.
   */
  root?: 'certainly' | 'perhaps';
  /** It binds `$attrs`, and so gets the classes of the component's tag. */
  bindsAttrs?: boolean;
  /** The values that `style` and `:style` give to its `animation`. */
  animations?: string[];
  /** What the `:name` of a transition may give, with `*` as in `possibleNames`. */
  transitionNames?: string[];
  /** It has `v-html` or binds `innerHTML`. */
  hasHtml?: boolean;
  /** A script of another file may get hold of it, as through `ref` or a custom directive. */
  isReachable?: boolean;
  /** The file from which the script imports this component. For a named import, only a package's. */
  importedFrom?: string;
  /** A `<component :is>` or a `<RouterView>`, which can render any component. */
  isDynamic?: boolean;
  /** A teleport's `to`, if it is written out. */
  target?: string;
  /** A teleport has `disabled`, and so may leave its children in place. */
  mayStay?: boolean;
}

/** Whether a selector matches an element. `perhaps` covers all that is known only at run time. */
export type Verdict = 'certainly' | 'perhaps' | 'never';
