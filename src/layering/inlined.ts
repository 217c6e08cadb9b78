import type { AtRule, ChildNode, Root, Rule } from 'postcss';
import { listAncestors } from '../css/nesting';
import { isGroupRule } from '../css/rules';

/** Gives the layer of the file that one selector of a rule, or an at-rule, was written in. */
export type FindLayer = (node: Rule | AtRule, index: number) => Promise<string | undefined>;

/** Whether an at-rule holds rules, which may come from different files. */
const isGroup = (node: AtRule) =>
  isGroupRule(node) && node.nodes!.some(({ type }) => type === 'rule' || type === 'atrule');

/**
 * Gives each rule of a compiled stylesheet the layer of the file that it was written in, such as a
 * Sass partial.
 */
export class InlinedLayers {
  readonly #bases = new Map<ChildNode, (string | undefined)[]>();

  static async read(root: Root, findLayer: FindLayer): Promise<InlinedLayers> {
    const layers = new InlinedLayers();
    const visit = async ({ nodes = [] }: Root | AtRule) => {
      for (const node of nodes) {
        if (node.type === 'atrule' && isGroup(node)) await visit(node);
        else if (node.type === 'atrule') layers.#bases.set(node, [await findLayer(node, 0)]);
        else if (node.type === 'rule') {
          layers.#bases.set(
            node,
            await Promise.all(node.selectors.map((_, index) => findLayer(node, index))),
          );
        }
      }
    };
    await visit(root);
    return layers;
  }

  /** The layer of a rule's selector. A nested rule has the layer of the outermost rule round it. */
  findLayer(node: ChildNode, index = 0): string | undefined {
    const outer = listAncestors(node).findLast((ancestor) => this.#bases.has(ancestor));
    return outer ? this.findLayer(outer) : this.#bases.get(node)?.[index];
  }

  /**
   * Splits each selector list or `@media`-like block whose parts belong to different layers, so
   * that every top-level node can be wrapped in a single layer.
   */
  split(container: Root | AtRule): void {
    const nodes = (container.nodes ?? []).flatMap((node): ChildNode[] => {
      if (node.type === 'rule') return this.#splitList(node);
      if (node.type !== 'atrule' || !isGroup(node)) return [node];
      this.split(node);
      return this.#splitGroup(node);
    });
    // `push` keeps each node's own white space, which `append` would copy from its neighbour.
    container.removeAll();
    for (const node of nodes) container.push(node);
  }

  #splitList(rule: Rule): Rule[] {
    const bases = this.#bases.get(rule)!;
    if (new Set(bases).size <= 1) return [rule];
    return [...new Set(bases)].map((base) => {
      const copy = rule.clone({
        selectors: rule.selectors.filter((_, index) => bases[index] === base),
      });
      this.#bases.set(copy, [base]);
      return copy;
    });
  }

  #splitGroup(group: AtRule): AtRule[] {
    const children = group.nodes!;
    const empty = group.removeAll().clone();
    const copies: AtRule[] = [];
    for (const child of children) {
      const last = copies.at(-1);
      const base = this.#bases.get(child)?.[0];
      if (!last || (this.#bases.has(child) && this.#bases.get(last)![0] !== base)) {
        copies.push(empty.clone());
        this.#bases.set(copies.at(-1)!, [
          this.#bases.has(child)
            ? base
            : this.#bases.get(children.find((child) => this.#bases.has(child))!)![0],
        ]);
      }
      copies.at(-1)!.push(child);
    }
    return copies;
  }
}
