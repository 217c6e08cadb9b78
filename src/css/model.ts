import type { AtRule, Rule } from 'postcss';
import type { Channel, Location } from '../diagnostics/finding';

/**
 * The rule model: each stylesheet as plain data, which loaders send to the plugin. It shows the CSS
 * after Sass and PostCSS, and before our edits, Vue's scoping, CSS Modules and minifiers.
 */
export const SHEETS: Channel<SheetModel> = { name: 'sheets' };

/**
 * How much of the rule model the loaders collect.
 * `all`: every stylesheet, with its imports, and each rule traced to its line.
 * `rules`: the same without imports. A scoped or module stylesheet is traced only if it has
 * `:global` or `!important`.
 * `app`: like `rules`, without the global CSS of packages.
 */
export type ModelLevel = 'app' | 'rules' | 'all';

/** Whether a stylesheet is scoped, a CSS Module, or global. */
export interface Scope {
  /** Vue adds its component's attribute to each selector. */
  scoped: boolean;
  /** Whether CSS Modules take a plain `.name` as local or global. Undefined if they are off. */
  modules: 'local' | 'global' | undefined;
}

/** One module of CSS: a file, or one block of an SFC. */
export interface SheetModel {
  /**
   * The path from the compiler's context, as all paths in the model are. For `<style src>`, this is
   * the file that `src` names.
   */
  file: string;
  /** The module's `resourceQuery`. With `file`, it finds the module in the bundler's graph. */
  query: string;
  /** Set for a block that is written inside an SFC. */
  block?: { index: number };
  scope: Scope;
  bytes: number;
  /**
   * The layer that `layering` gives the stylesheet. A rule from an imported partial may get another
   * layer.
   */
  assignedLayer?: string;
  /** The style rules, in the order of the CSS. */
  rules: RuleModel[];
  atRules: AtRuleModel[];
  /** The import statements of this stylesheet, and of every file that it reaches through them. */
  imports: ImportModel[];
}

export interface ImportModel {
  /** Where the import statement stands. */
  at: Location;
  /** The imported file. Absent if the import could not be resolved. */
  target?: string;
}

export interface Declaration {
  property: string;
  value: string;
  isImportant?: boolean;
}

/** An at-rule around a rule, such as `@media`, `@supports`, `@container` or `@scope`. */
export interface Condition {
  /** The at-rule's name in lower case, without the `@`. */
  name: string;
  params: string;
}

/** What style rules and at-rules have in common. */
export interface Contents {
  declarations: Declaration[];
  /** The at-rules round the rule, such as `@media`, outermost first. */
  conditions: Condition[];
  /** The dotted layer that the CSS names itself, by `@layer` or by `layer()` on an import. */
  authoredLayer?: string;
  /**
   * The size of the rule's text, without the rules nested in it. The first rule in a `@media` block
   * also counts `@media … { }`, so the sizes add up to the stylesheet's, less comments and blank
   * lines.
   */
  bytes: number;
}

/** Where a selector or an at-rule was written, and which layer it gets. */
export interface Provenance {
  /**
   * Where the user wrote the selector. If that could not be traced, there is no line, and `file` is
   * the stylesheet.
   */
  at: Location;
  /**
   * Set if `at` lies in a mixin's definition. `calledAt` is known where the call passes
   * declarations in a block, as in `@include hover { top: 0 }`.
   */
  mixin?: { calledAt?: Location };
  /**
   * Where the mixin that wrote this rule is called, found by searching the sources for its name. It
   * is only shown in messages.
   */
  mixinCall?: Location;
  /** An allow comment covers the rule, or each call of the mixin that wrote the rule. */
  isAllowed?: boolean;
  /**
   * The layer that `layering` puts the selector in. A layer that the CSS names itself
   * (`authoredLayer`) is nested inside this one.
   */
  assignedLayer?: string;
}

/**
 * A style rule. A nested rule is listed separately, and so are the declarations of a `@media` that
 * is nested in a rule.
 */
export interface RuleModel extends Contents {
  selectors: SelectorModel[];
  /** The rule is not nested in a rule or an `@scope`, and has nothing nested in it. */
  isFlat: boolean;
  /** How many of its selectors get Vue's scope attribute. */
  scopeAttributes?: number;
  /**
   * The files that wrote the declarations. Set only if one differs from the selector's file, as
   * with a mixin from a partial.
   */
  declaredIn?: string[];
}

/**
 * An at-rule that holds no selector, such as `@font-face`, `@keyframes`, `@property` or `@import`.
 * Each `@layer` is here too, for the order that it declares.
 */
export interface AtRuleModel extends Condition, Contents, Provenance {
  /** The text between the braces, with single spaces. Empty for `@layer`. */
  body: string;
}

/** What a selector requires of one element, such as `a.button:hover`. */
export interface Compound {
  /** In lower case. `:root` counts as `html`. */
  tag?: string;
  /** Global classes. */
  classes: string[];
  /** Classes that CSS Modules rename. */
  localClasses?: string[];
  /** The pseudo-element's name, without colons. */
  pseudoElement?: string;
  /** Its ids, attributes and pseudo-classes, as written. */
  others?: string[];
}

/** What a selector requires, whichever of its `:is()` alternatives matches. */
export interface SelectorFacts {
  /**
   * The specificity as one number: 1,000,000 for an id, 1,000 for a class and 1 for a tag. Vue's
   * scope attribute counts.
   */
  specificity: number;
  /** The element that it styles. There are several if it ends in a list, as `:where(a, button)`. */
  subjects: Compound[];
  /** The global classes that it requires of any element, the root of an `@scope` included. */
  classes: string[];
  hasId?: boolean;
  /** The selector requires Vue's scope attribute. */
  isScoped?: boolean;
  /** The element to which Vue adds that attribute: the subject, or the one before `:deep()`. */
  scopedElement?: Compound;
  /** The selector requires a class or an id that CSS Modules rename. */
  isLocal?: boolean;
}

export interface SelectorModel extends Provenance {
  /** The selector as written, with native nesting resolved. */
  text: string;
  /** In a scoped block with native nesting: the rule's own selector, which is all that Vue reads. */
  ownText?: string;
  /**
   * The parsed selector's specificity and classes. Read it through `readFacts`, which computes it
   * from `text`. The loader presets it for nested rules, where `text` is not enough.
   */
  facts?: SelectorFacts;
  /**
   * The names under which release 0.2.0 stored a nested selector in a baseline: one for each
   * selector of its parent.
   */
  formerTexts?: string[];
}

/**
 * A stylesheet's model while the loader still has the syntax tree, so that `layering` can add its
 * layers.
 */
export interface ModelDraft {
  sheet: SheetModel;
  /** The node of each selector and at-rule, and the selector's position in its list. */
  nodes: Map<Provenance, [node: Rule | AtRule, index: number]>;
}

/**
 * Records in the model which layers `layering` is about to give a stylesheet. `importedInto` are
 * the layers of the `@import … layer()` statements that led to it. `chooseLayer` is called with no
 * node for the stylesheet as a whole.
 */
export function assignLayers(
  { sheet, nodes }: ModelDraft,
  importedInto: string[],
  chooseLayer: (node?: Rule | AtRule, index?: number) => string | undefined,
): void {
  sheet.assignedLayer = chooseLayer();
  for (const [item, [node, index]] of nodes) item.assignedLayer = chooseLayer(node, index);
  for (const rule of importedInto.length > 0 ? [...sheet.rules, ...sheet.atRules] : []) {
    rule.authoredLayer = importedInto.concat(rule.authoredLayer ?? []).join('.');
  }
}

/** The import statements that brought `file` into a stylesheet, from the stylesheet's own inwards. */
export function findImportChain({ file: entry, imports }: SheetModel, file: string): Location[] {
  const chain: Location[] = [];
  for (let current = file; current !== entry;) {
    // Imports are listed breadth first, so the first one of a file never leads round a cycle.
    const statement = imports.find(({ target }) => target === current);
    if (!statement) return [];
    chain.unshift(statement.at);
    current = statement.at.file;
  }
  return chain;
}
