import type { AtRule, Rule } from 'postcss';
import type { Channel, Location } from '../diagnostics/finding';

/**
 * The rule model: each stylesheet as plain data, which loaders send to the plugin. It shows the CSS
 * after Sass and PostCSS, and before our edits, Vue's scoping, CSS Modules and minifiers.
 */
export const SHEETS: Channel<SheetModel> = { name: 'sheets' };

/**
 * `all` traces every rule to its line, and lists `imports`. `rules` gives only the file for a scoped
 * or module stylesheet with nothing global or important. `app` also leaves out the packages' global CSS.
 */
export type ModelLevel = 'app' | 'rules' | 'all';

/** How far the selectors of a stylesheet reach. */
export interface Scope {
  /** Vue adds its component's attribute to each selector. */
  scoped: boolean;
  /** What a bare class name is to CSS Modules, if they are on. */
  modules: 'local' | 'global' | undefined;
}

/** One module of CSS: a file, or one block of an SFC. */
export interface SheetModel {
  /** From the compiler's context, like every path here. For `<style src>` it is that file. */
  file: string;
  /** The module's `resourceQuery`. With `file`, it finds the module in the bundler's graph. */
  query: string;
  /** Set for a block that is written inside an SFC. */
  block?: { index: number };
  scope: Scope;
  bytes: number;
  /** The layer that `layering` gives the stylesheet. An inlined rule may have another. */
  assignedLayer?: string;
  /** In the order of the CSS. */
  rules: RuleModel[];
  atRules: AtRuleModel[];
  /** The import statements of this stylesheet, and of every file that it reaches through them. */
  imports: ImportModel[];
}

export interface ImportModel {
  /** Where the import statement stands. */
  at: Location;
  /** The file that it names. Absent if that could not be resolved. */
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
  /** Outermost first. */
  conditions: Condition[];
  /** The dotted layer that the CSS names itself, by `@layer` or by `layer()` on an import. */
  authoredLayer?: string;
  /**
   * The bytes of the text that is this rule's alone. The first rule in a `@media` block also counts
   * that block's own text, so the rules of a stylesheet add up to it, less comments and blank lines.
   */
  bytes: number;
}

/** Where a selector or an at-rule comes from, and where it goes. */
export interface Provenance {
  /** Where the user wrote it. With no line, it could not be traced, and `file` is the stylesheet. */
  at: Location;
  /** Set if `at` lies in a mixin. Its call is known where that passes declarations in a block. */
  mixin?: { calledAt?: Location };
  /** The call of that mixin as a search of the sources finds it, which is sure enough for a message. */
  mixinCall?: Location;
  /** An allow comment stands before it, or before each call of its mixin. */
  isAllowed?: boolean;
  /** The layer that `layering` gives it. `authoredLayer` lies inside this one. */
  assignedLayer?: string;
}

/** A style rule. A nested rule is one of its own, and so are declarations in a nested `@media`. */
export interface RuleModel extends Contents {
  selectors: SelectorModel[];
  /** No rule and no `@scope` stands round it or in it. */
  isFlat: boolean;
  /** How many of its selectors get Vue's scope attribute. */
  scopeAttributes?: number;
  /** The files that wrote its declarations, if any but its selector's did, as with a mixin. */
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

/** What a selector asks of one element. */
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
  /** A million for an id, a thousand for a class, one for a tag. Vue's scope attribute counts. */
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
  /** Read it through `readFacts`. The loader sets it only where the text alone cannot tell. */
  facts?: SelectorFacts;
  /** A nested selector under each of its parents, which is how the baselines of release 0.2.0 name it. */
  formerTexts?: string[];
}

/** A model while its stylesheet is still in the loader. */
export interface ModelDraft {
  sheet: SheetModel;
  /** The node of each selector and at-rule, and the selector's position in its list. */
  nodes: Map<Provenance, [node: Rule | AtRule, index: number]>;
}

/**
 * Notes the layers that a stylesheet is about to get. `importedInto` are those that `layer()` named
 * on the way to it. `chooseLayer` is called with no node for the stylesheet as a whole.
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
