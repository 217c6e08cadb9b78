import type { SheetModel } from '../css/model';
import { inNodeModules } from '../files/paths';
import { loadVueCompiler } from '../sfc/compiler';
import type { VueCompiler } from '../sfc/descriptor';
import { groupBy, memoize, remember } from '../utils/collections';
import { toLikelyTag } from './aliases';
import type { ComponentModel, ElementModel } from './model';
import { normalizeTag } from './template';

/** An element, such as the tag of a child, with the component whose template has it. */
export interface Use {
  parent: ComponentModel;
  element: ElementModel;
}

/** The elements inside an element, and the components that are rendered there. */
export interface Inner {
  elements: Set<ElementModel>;
  components: Set<ComponentModel>;
}

const listUses = memoize((parent: ComponentModel): Use[] =>
  (parent.elements ?? [])
    .filter(({ kind, isDynamic }) => kind === 'component' && !isDynamic)
    .map((element) => ({ parent, element })),
);

const guessTag = memoize(({ file }: ComponentModel) => toLikelyTag(file));

const isFromPackage = ({ importedFrom }: ElementModel) =>
  !!importedFrom && inNodeModules(importedFrom);

const cacheKeys = new WeakMap<ComponentModel, object[]>();

export const areSameLists = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/** How the components of one build stand to each other and to the stylesheets. */
export class AppMarkup {
  readonly #byFile: Map<string, ComponentModel>;
  readonly #inner = new Map<ElementModel, Inner>();
  readonly #cacheKeys = new Map<ComponentModel, object>();
  readonly #possibleByTag = new Map<string, ComponentModel[]>();
  #withAliases?: { aliases: string[]; app: AppMarkup };
  #bases?: Set<string>;
  #byTag?: Map<string, ComponentModel[]>;
  #uses?: Map<ComponentModel, Use[]>;

  constructor(
    /** In the order of their files. */
    readonly components: ComponentModel[],
    /** The compiler's context. */
    readonly context: string,
    /** The names that each alias may stand for. See `withAliases`. */
    private readonly aliases?: Map<string, string[]>,
  ) {
    this.#byFile = new Map(components.map((component) => [component.file, component]));
  }

  /**
   * The same components, where a tag may also stand for one that is not named like it. That is for
   * proving that a selector matches nothing. `aliases` come from `listAliases`.
   */
  withAliases(aliases: string[]): AppMarkup {
    if (!this.#withAliases || !areSameLists(this.#withAliases.aliases, aliases)) {
      const byAlias = new Map<string, string[]>();
      for (const [alias, name] of aliases.map((pair) => pair.split(' '))) {
        remember(byAlias, alias!, () => []).push(name!);
      }
      this.#withAliases = { aliases, app: new AppMarkup(this.components, this.context, byAlias) };
    }
    return this.#withAliases.app;
  }

  /** The project's Vue compiler. A build with no SFC may have none, so it is loaded on first use. */
  getVue(): VueCompiler {
    return loadVueCompiler(this.context);
  }

  /**
   * The components whose elements a scoped block styles: its own, or all that have its file as
   * their `<style scoped src>`. None for other CSS, and where we cannot tell.
   */
  findOwners({ file, block, scope }: SheetModel): ComponentModel[] {
    if (!scope.scoped || scope.modules) return [];
    const owner = this.#byFile.get(file);
    const owners = block
      ? owner
        ? [owner]
        : []
      : this.components.filter(({ styleFiles }) => styleFiles.includes(file));
    // A component that extends another may take over its scope attribute, for a template of its own.
    this.#bases ??= new Set(this.components.flatMap(({ bases }) => bases));
    return owners.some((found) => this.#bases!.has(found.file) || found.isFunctional) ? [] : owners;
  }

  findComponent(file: string): ComponentModel | undefined {
    return this.#byFile.get(file);
  }

  /** The SFC that a tag certainly stands for, as the script imports it. */
  findChild({ importedFrom }: ElementModel): ComponentModel | undefined {
    return importedFrom ? this.#byFile.get(importedFrom) : undefined;
  }

  /**
   * The SFCs that a tag most likely stands for. One that is registered elsewhere is known by its file's
   * name.
   */
  guessChildren(element: ElementModel): ComponentModel[] {
    const child = this.findChild(element);
    if (child) return [child];
    if (element.kind !== 'component' || element.isDynamic) return [];
    this.#byTag ??= groupBy(this.components, guessTag);
    const named = this.#byTag.get(normalizeTag(element.tag)) ?? [];
    return isFromPackage(element) ? named.filter(({ file }) => inNodeModules(file)) : named;
  }

  /**
   * The SFCs that a tag may stand for. With aliases, `<AppBadge>` may also be one that has this
   * `name`, one that a script registers or exports under it, or `Badge.vue` with a prefix.
   */
  listPossibleChildren(element: ElementModel): ComponentModel[] {
    const { aliases } = this;
    const isOpen = element.kind === 'component' && !element.isDynamic && !isFromPackage(element);
    if (!aliases || !isOpen || this.findChild(element)) return this.guessChildren(element);
    const tag = normalizeTag(element.tag).replace(/.*\./, '');
    return remember(this.#possibleByTag, tag, () => {
      const names = new Set([tag]);
      for (const name of names) for (const other of aliases.get(name) ?? []) names.add(other);
      return this.components.filter(
        (child) =>
          tag.endsWith(guessTag(child)) ||
          names.has(guessTag(child)) ||
          child.ownNames?.some((name) => names.has(name)),
      );
    });
  }

  /** The tags that may stand for a component. */
  findUses(component: ComponentModel): Use[] {
    if (!this.#uses) {
      this.#uses = new Map(this.components.map((child) => [child, []]));
      for (const use of this.components.flatMap(listUses)) {
        for (const child of this.listPossibleChildren(use.element)) {
          this.#uses.get(child)!.push(use);
        }
      }
    }
    return this.#uses.get(component) ?? [];
  }

  /**
   * The tags whose classes may land on a component's root: its own, and those of parents whose root
   * it is.
   */
  findWrappingTags(component: ComponentModel): ElementModel[] {
    const uses = new Set(this.findUses(component));
    for (const { parent, element } of uses) {
      if (element.root ?? element.bindsAttrs) {
        for (const use of this.findUses(parent)) uses.add(use);
      }
    }
    return [...uses].map(({ element }) => element);
  }

  /**
   * An object that stays the same through rebuilds, until the component, a child that gives it a
   * root, or a parent's tag for it changes. Work on its elements can be kept under this key.
   */
  getCacheKey(component: ComponentModel): object {
    return remember(this.#cacheKeys, component, () => {
      const children = new Set(
        listUses(component).flatMap(({ element }) => this.guessChildren(element)),
      );
      for (const child of children) {
        for (const { element } of listUses(child)) {
          for (const inner of element.root ? this.guessChildren(element) : []) children.add(inner);
        }
      }
      const parts = [...children, ...this.findWrappingTags(component)];
      const last = cacheKeys.get(component);
      if (last && areSameLists(last, parts)) return last;
      cacheKeys.set(component, parts);
      return parts;
    });
  }

  /** All that may render inside an element of a component's template, nearest first. */
  listInner(owner: ComponentModel, element: ElementModel): Inner {
    return remember(this.#inner, element, () => {
      const inner: Inner = { elements: new Set(), components: new Set() };
      /** The elements whose content counts. What fills a slot among them is in the owner's parents. */
      const holders = new Map([[element, owner]]);
      const enter = (tag: ElementModel) => {
        for (const child of tag.isDynamic ? this.components : this.listPossibleChildren(tag)) {
          inner.components.add(child);
        }
      };
      enter(element);
      for (const [holder, component] of holders) {
        const content = listContent(component, holder);
        for (const found of content) inner.elements.add(found);
        if (![holder, ...content].some(({ kind }) => kind === 'slot')) continue;
        for (const use of this.findUses(component)) holders.set(use.element, use.parent);
      }
      inner.elements.forEach(enter);
      for (const { elements = [] } of inner.components) {
        for (const found of elements) inner.elements.add(found);
        if (inner.components.size < this.components.length) elements.forEach(enter);
      }
      return inner;
    });
  }
}

/** The elements that stand inside an element in its own template. They follow it in the list. */
export function listContent(
  { elements = [] }: ComponentModel,
  element: ElementModel,
): ElementModel[] {
  const index = elements.indexOf(element);
  const end = elements.findIndex(({ parent = -1 }, at) => at > index && parent < index);
  return elements.slice(index + 1, end === -1 ? undefined : end);
}

/** An element and those round it in its template, nearest first. */
export function listEnclosing(
  { elements = [] }: ComponentModel,
  element: ElementModel,
): ElementModel[] {
  const chain = [element];
  for (const { parent } of chain) if (parent !== undefined) chain.push(elements[parent]!);
  return chain;
}
