import path from 'node:path';
import type { SheetModel } from '../css/model';
import { loadVueCompiler } from '../sfc/compiler';
import type { VueCompiler } from '../sfc/descriptor';
import { groupBy, memoize } from '../utils/collections';
import type { ComponentModel, ElementModel } from './model';
import { normalizeTag } from './template';

/** A component's tag in a template. */
export interface Use {
  parent: ComponentModel;
  element: ElementModel;
}

const listUses = memoize((parent: ComponentModel): Use[] =>
  (parent.elements ?? [])
    .filter(({ kind, isDynamic }) => kind === 'component' && !isDynamic)
    .map((element) => ({ parent, element })),
);

/** The tag that a component most likely has: `usercard` for `UserCard.vue` and `user-card/index.vue`. */
const guessTag = memoize(({ file }: ComponentModel) =>
  normalizeTag(path.posix.basename(file.replace(/(?:\/index)?\.\w+$/, ''))),
);

/** How the components of one build stand to each other and to the stylesheets. */
export class AppMarkup {
  readonly #byFile: Map<string, ComponentModel>;
  #byTag?: Map<string, ComponentModel[]>;
  #uses?: Map<ComponentModel, Use[]>;

  constructor(
    readonly components: ComponentModel[],
    /** The compiler's context. */
    private readonly context: string,
  ) {
    this.#byFile = new Map(components.map((component) => [component.file, component]));
  }

  /** The project's Vue compiler. A build with no SFC may have none, so it is loaded on first use. */
  getVue(): VueCompiler {
    return loadVueCompiler(this.context);
  }

  /** Whether a rebuild has left the markup as it was, so that all work on it can be kept. */
  hasSameComponents(components: ComponentModel[]): boolean {
    return (
      components.length === this.components.length &&
      components.every((component, index) => component === this.components[index])
    );
  }

  /** The component of a scoped block, or all that have a file as their `<style scoped src>`. */
  findOwners({ file, block }: SheetModel): ComponentModel[] {
    if (!block) return this.components.filter(({ styleFiles }) => styleFiles.includes(file));
    const owner = this.#byFile.get(file);
    return owner ? [owner] : [];
  }

  /** The SFC that a tag certainly stands for, as the script imports it. */
  findChild({ importedFrom }: ElementModel): ComponentModel | undefined {
    return importedFrom ? this.#byFile.get(importedFrom) : undefined;
  }

  /** The SFCs that a tag may stand for. One that is registered elsewhere is known by its file's name. */
  guessChildren(element: ElementModel): ComponentModel[] {
    const child = this.findChild(element);
    if (child) return [child];
    if (element.kind !== 'component' || element.isDynamic) return [];
    this.#byTag ??= groupBy(this.components, guessTag);
    return this.#byTag.get(normalizeTag(element.tag)) ?? [];
  }

  /** The tags that may stand for a component. */
  findUses(component: ComponentModel): Use[] {
    if (!this.#uses) {
      this.#uses = new Map(this.components.map((child) => [child, []]));
      for (const use of this.components.flatMap(listUses)) {
        for (const child of this.guessChildren(use.element)) this.#uses.get(child)!.push(use);
      }
    }
    return this.#uses.get(component) ?? [];
  }

  /** The tags whose classes may land on a component's root: its own, and those of parents whose root it is. */
  findWrappingTags(component: ComponentModel): ElementModel[] {
    const uses = new Set(this.findUses(component));
    for (const { parent, element } of uses) {
      if (element.root ?? element.bindsAttrs)
        for (const use of this.findUses(parent)) uses.add(use);
    }
    return [...uses].map(({ element }) => element);
  }

  /** The components that may render inside a tag, nearest first. */
  listDescendants(element: ElementModel): ComponentModel[] {
    const found = new Set(this.guessChildren(element));
    for (const component of found) {
      for (const use of listUses(component)) {
        for (const child of this.guessChildren(use.element)) found.add(child);
      }
    }
    return [...found];
  }
}
