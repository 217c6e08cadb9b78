import type { Compound, SelectorModel, SheetModel } from '../../css/model';
import { isConfined } from '../../css/selector-facts';
import type { AppMarkup } from '../../markup/app';
import { canMeet } from '../../markup/meet';
import type { ComponentModel, ElementModel, Verdict } from '../../markup/model';
import { memoize, once, remember } from '../../utils/collections';
import { type Contender, listContenders } from './contenders';

/** `.a` for `:global(.a)`, which is how the browser gets it. */
const withoutGlobal = memoize((selector: SelectorModel): SelectorModel => {
  const [, text] = /^(?::|::v-)global\(([^()]*)\)$/.exec(selector.text) ?? [];
  return text ? { ...selector, text } : selector;
});

/** The tags, classes and ids that a component's elements always have, as `p`, `.card` and `#main`. */
function listNames(markup: AppMarkup, component: ComponentModel): string[] {
  // Include the root elements of child components, as they get this scope attribute too.
  const all = new Set<ElementModel>(component.elements);
  for (const element of all) {
    for (const inner of markup.findChild(element)?.elements ?? []) if (inner.root) all.add(inner);
  }
  // Include the tags by which parents use the component, as their classes land on its root.
  return [...all, ...markup.findWrappingTags(component)].flatMap(({ tag, names }) => [
    tag.toLowerCase(),
    ...names,
  ]);
}

/**
 * Cached results for one scoped block of a component. They last until the block, the component, or
 * a parent or child of it changes.
 */
interface Known {
  names: Set<string>;
  /** By the tag, classes and id of a global rule's subject: the rules that may style such an element. */
  rules: Map<string, Contender[]>;
}

const getKnownBySheet = memoize<object, WeakMap<SheetModel, Known>>(() => new WeakMap());

const getKnown = (markup: AppMarkup, owner: ComponentModel, sheet: SheetModel) =>
  remember(getKnownBySheet(markup.getCacheKey(owner)), sheet, (): Known => ({
    names: new Set(listNames(markup, owner)),
    rules: new Map(),
  }));

/** Asks the components' templates which scoped rules a global rule meets on an element. */
export class Templates {
  readonly #listScopedSheets;
  readonly #scopedRules = new Map<string, Contender[]>();

  constructor(
    sheets: SheetModel[],
    private readonly getMarkup: () => AppMarkup,
  ) {
    this.#listScopedSheets = once(() =>
      sheets.flatMap((sheet) =>
        getMarkup()
          .findOwners(sheet)
          .map((owner) => ({ sheet, ...getKnown(getMarkup(), owner, sheet) })),
      ),
    );
  }

  /** The scoped rules that may style an element of a template with the subject's tag, classes and id. */
  listScopedRules({ tag, classes, others = [] }: Compound): Contender[] {
    const ids = others.filter((text) => text.startsWith('#'));
    const required = [tag ?? [], classes.map((name) => `.${name}`), ids].flat();
    const subject: SelectorModel = { text: required.join('') || '*', at: { file: '' } };
    // Assume a match for a name like `md:flex`, which is not a valid selector without escapes.
    const isPlain = required.every((name) => /^[.#]?[\w-]+$/.test(name));
    const mayStyle = (rival: Contender) =>
      !isPlain || canMeet(this.getMarkup(), rival, subject) !== 'never';
    return remember(this.#scopedRules, subject.text, () =>
      this.#listScopedSheets()
        .filter(({ names }) => required.every((name) => names.has(name)))
        .flatMap(({ sheet, rules }) =>
          remember(rules, subject.text, () => listContenders(sheet).filter(mayStyle)),
        ),
    );
  }

  /**
   * Whether `own` styles an element that `rival` styles too. We know which elements `rival` can
   * match only if it is scoped, from its component's template.
   */
  judge(own: Contender, rival: Contender): Verdict {
    if (!rival.facts.isScoped) return 'perhaps';
    const markup = this.getMarkup();
    if (isConfined(own.facts)) return judgeTwoComponents(markup, own, rival);
    const verdict = canMeet(markup, rival, withoutGlobal(own.selector));
    return verdict === 'perhaps' && isOutOfReach(markup, own, rival) ? 'never' : verdict;
  }
}

/**
 * Whether a rule of a plain block stays inside its own component, as `.dialog .title` does in the SFC
 * that has `.dialog`, and that component cannot render the rival's.
 */
function isOutOfReach(markup: AppMarkup, { sheet, facts }: Contender, rival: Contender): boolean {
  const owner = sheet.block && markup.findComponent(sheet.file);
  const elements = owner?.elements ?? [];
  const isOwnAncestor = (name: string) =>
    facts.subjects.every(({ classes }) => !classes.includes(name)) &&
    elements.some(({ names }) => names.includes(`.${name}`));
  if (!owner || !facts.classes.some(isOwnAncestor) || /deep|>>>/.test(rival.selector.text)) {
    return false;
  }
  const { inside, isClosed } = getReach(markup)(owner);
  return isClosed && !markup.findOwners(rival.sheet).some((other) => inside.has(other));
}

/** The components that one renders, and whether those are all that can be inside it. */
const getReach = memoize((markup: AppMarkup) =>
  memoize((owner: ComponentModel) => {
    const { elements = [] } = owner;
    const tops = elements.filter(({ parent }) => parent === undefined);
    const inside = new Set([
      owner,
      ...tops.flatMap((top) => [...markup.listInner(owner, top).components]),
    ]);
    const isClosed =
      !elements.some(({ kind }) => kind === 'slot') && ![...inside].some(mayRenderAnything);
    return { inside, isClosed };
  }),
);

const mayRenderAnything = ({ elements, rendersInScript }: ComponentModel) =>
  !elements || rendersInScript || elements.some(({ isDynamic }) => isDynamic);

/**
 * Whether two components' rules style the same element. That is certain only within one component,
 * or between a parent and a child, whose root has both scope attributes.
 */
function judgeTwoComponents(markup: AppMarkup, own: Contender, rival: Contender): Verdict {
  const verdicts = [canMeet(markup, rival, own.selector), canMeet(markup, own, rival.selector)];
  if (verdicts.includes('never')) return 'never';
  const [first] = markup.findOwners(own.sheet);
  const [second] = markup.findOwners(rival.sheet);
  const isChild = (parent?: ComponentModel, child?: ComponentModel) =>
    child && parent?.elements?.some((element) => markup.findChild(element) === child);
  const isRelated = first === second || isChild(first, second) || isChild(second, first);
  return isRelated && verdicts.includes('certainly') ? 'certainly' : 'perhaps';
}
