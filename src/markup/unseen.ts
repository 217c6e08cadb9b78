import type { SheetModel } from '../css/model';
import { groupBy, memoize, remember } from '../utils/collections';
import { type AppMarkup, listContent, type Use } from './app';
import { fitsPattern, isUnknownName, WILDCARD } from './bound-names';
import { getNamespace, listLibraries, PackageNames } from './libraries';
import { mayHaveName, type Unseen } from './match';
import type { BuildMentions } from './mentions';
import type { ComponentModel, ElementModel } from './model';
import { isPageTag } from './selector';

const ROUTER_CLASS = /^(?:router|nuxt)-link-(?:exact-)?active$/;
const TRANSITION_CLASS = /^(.+)-(?:enter|leave|appear|move)(?:-(?:from|to|active))?$/;

/** Each name and each pattern that a component's template has, with its element. */
const listNames = memoize((parent: ComponentModel) =>
  (parent.elements ?? []).flatMap((element) =>
    [...element.names, ...element.possibleNames].map((name) => ({ name, parent, element })),
  ),
);

/** Tells from all templates, scripts and packages of a build where a class or an id can be. */
export class BuildNames implements Unseen {
  /** The build's components with their aliases. A matcher that asks these names must use it too. */
  readonly app: AppMarkup;
  readonly packages: PackageNames;
  readonly #unknown = new Map<string, Use[]>();
  readonly #elements = new Map<string, Use[]>();
  readonly #underUnknown = new Map<string, Set<ComponentModel>>();
  readonly #added = new Map<string, boolean>();

  constructor(
    app: AppMarkup,
    readonly mentions: BuildMentions,
    sheets: SheetModel[],
    /** The patterns of `checks.knownClasses`. */
    private readonly knownClasses: string[],
  ) {
    this.app = app.withAliases([...mentions.app.aliases]);
    this.packages = new PackageNames(listLibraries(sheets), mentions, listTagNamespaces(app));
  }

  /** Whether the app's own scripts, its settings, Vue or the router may give a name. */
  isGivenByApp(name: string): boolean {
    const word = name.slice(1);
    const transition = TRANSITION_CLASS.exec(word)?.[1];
    return (
      this.knownClasses.some((pattern) => fitsPattern(word, pattern.replace(/^[.#]/, ''))) ||
      ROUTER_CLASS.test(word) ||
      this.mentions.app.mayGive(word) ||
      (!!transition && this.#isTransitionName(transition))
    );
  }

  isAddedByScript(name: string): boolean {
    return remember(
      this.#added,
      name,
      () => this.isGivenByApp(name) || this.packages.mayAdd(name.slice(1)),
    );
  }

  mayGetAnyClass({ isReachable, names }: ElementModel): boolean {
    const { classTargets } = this.mentions.app;
    return (
      classTargets.size > 0 &&
      (!!isReachable || names.some((name) => classTargets.has(name.slice(1))))
    );
  }

  mayHoldTarget(component: ComponentModel, target: string): boolean {
    if (isPageTag(target)) return false;
    // A package or a script may put an id that is not written out, or one more of a class, anywhere.
    const isWritten =
      this.findElements(target).length > 0 || this.mentions.app.inHtml.has(target.slice(1));
    if (target[0] !== '#' || !isWritten || component.editsDom) return true;
    const mayBeTarget = (element: ElementModel) =>
      !!element.hasHtml || mayHaveName(element, target);
    return (component.elements ?? []).some(
      (element) =>
        mayBeTarget(element) ||
        (element.kind !== 'element' &&
          [...this.app.listInner(component, element).elements].some(mayBeTarget)),
    );
  }

  isPassedIn(name: string, component: ComponentModel): boolean {
    const isUnresolved = ({ element }: Use) =>
      element.kind === 'component' && !this.app.findChild(element);
    return (
      this.mentions.isLibrary ||
      this.findElements(name).some(isUnresolved) ||
      // `<RouterView :class="names">` may render any component that no template imports.
      (this.app.findUses(component).every(isUnresolved) &&
        this.#findUnknown(name).some(({ element }) => element.isDynamic)) ||
      this.packages.mayRender(name.slice(1))
    );
  }

  isOnUnknownRoot(name: string, tag: ElementModel | undefined): boolean {
    const isRoot = ({ parent, element }: Use) => !!(element.root ?? parent.isFunctional);
    return (
      this.findElements(name).some(isRoot) ||
      (!!tag?.isDynamic && this.#findUnknown(name).some(isRoot)) ||
      this.#isOutsideTemplates(name)
    );
  }

  isOutside(name: string, component: ComponentModel, target: string | undefined): boolean {
    if (name[0] === '.' && this.mentions.app.inHtml.has(WILDCARD)) return true;
    // A target that `mayHoldTarget` rules out, and that no template has, is in the page, with only the page round it.
    if (target && this.findElements(target).length === 0) {
      return this.mentions.isLibrary || this.mentions.app.inHtml.has(name.slice(1));
    }
    // Another instance of the component may be inside a child or a slot of its own element.
    const mayHoldItself = ({ parent, element }: Use) =>
      [element, ...listContent(parent, element)].some(
        ({ kind }) => kind === 'component' || kind === 'slot',
      );
    return (
      this.mentions.isLibrary ||
      this.findElements(name).some((use) => use.parent !== component || mayHoldItself(use)) ||
      this.#listUnderUnknown(name[0]!).has(component) ||
      this.#isOutsideTemplates(name)
    );
  }

  isInside(name: string, component: ComponentModel, element: ElementModel | undefined): boolean {
    if (element?.hasHtml || component.editsDom) return true;
    const isElsewhere = this.findElements(name).some(
      ({ parent }) => parent !== component || element?.kind === 'slot',
    );
    if (isElsewhere || this.#isOutsideTemplates(name)) return true;
    // What stands beside the root may be another instance of the component.
    if (!element) return this.findElements(name).length > 0;
    if (element.kind === 'element') return false;
    const { elements, components } = this.app.listInner(component, element);
    const mayHave = (found: ElementModel) =>
      mayHaveName(found, name) || (name[0] === '.' && this.mayGetAnyClass(found));
    return (
      this.mentions.isLibrary ||
      // A child that binds `$attrs` puts the classes of its tag on an inner element.
      mayHave(element) ||
      [...components].some(({ editsDom }) => editsDom) ||
      [...elements].some((inner) => !!inner.hasHtml || mayHave(inner))
    );
  }

  /** The elements of all templates that spell a name, whole or as in `` `tone-${kind}` ``. */
  findElements(name: string): Use[] {
    return remember(this.#elements, name, () => {
      const { whole, partial } = indexApp(this.app);
      return [...(whole.get(name) ?? []), ...partial.filter((use) => fitsPattern(name, use.name))];
    });
  }

  /** The elements whose classes, or whose id for an id, are not written out. */
  #findUnknown(name: string): Use[] {
    const sign = name[0]!;
    return remember(this.#unknown, sign, () => [
      ...(indexApp(this.app).whole.get(sign + WILDCARD) ?? []),
      ...(sign === '.' ? this.app.components : []).flatMap((parent) =>
        (parent.elements ?? [])
          .filter((element) => this.mayGetAnyClass(element))
          .map((element) => ({ parent, element })),
      ),
    ]);
  }

  /** The components that may render inside an element whose classes, or whose id, are not written out. */
  #listUnderUnknown(sign: string): Set<ComponentModel> {
    return remember(this.#underUnknown, sign, () => {
      const found = new Set<ComponentModel>();
      for (const { parent, element } of this.#findUnknown(sign)) {
        if (found.size === this.app.components.length) break;
        for (const inner of this.app.listInner(parent, element).components) found.add(inner);
      }
      return found;
    });
  }

  #isTransitionName(name: string): boolean {
    return (
      name === 'v' ||
      indexApp(this.app).transitionNames.some((pattern) => fitsPattern(name, pattern)) ||
      this.isAddedByScript(`.${name}`)
    );
  }

  #isOutsideTemplates(name: string): boolean {
    const word = name.slice(1);
    return this.mentions.app.inHtml.has(word) || this.packages.mayRender(word);
  }
}

const indexApp = memoize(({ components }: AppMarkup) => {
  const all = components.flatMap(listNames);
  return {
    transitionNames: components.flatMap(({ elements = [] }) =>
      elements.flatMap(({ transitionNames = [] }) => transitionNames),
    ),
    whole: groupBy(all, ({ name }) => name),
    partial: all.filter(({ name }) => name.includes('*') && !isUnknownName(name)),
  };
});

const listTagNamespaces = memoize((app: AppMarkup) => {
  const tags = app.components
    .flatMap(({ elements = [] }) => elements)
    .filter((element) => element.kind === 'component' && app.guessChildren(element).length === 0);
  const toKebab = (tag: string) => tag.replace(/\B[A-Z]/g, '-$&').toLowerCase();
  return new Set(tags.flatMap(({ tag }) => getNamespace(toKebab(tag)) || []));
});
