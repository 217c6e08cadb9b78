import type { Node, Selector } from 'postcss-selector-parser';
import type { Scope } from '../css/modules';
import type { OwnerOf } from './public-classes';

/** The ways in which a selector can match without any class of the project's own. */
export interface Reach {
  /** It can match with no class at all. */
  free: boolean;
  /** A public class that it can match on. */
  through: string | undefined;
  /** It names a class somewhere, even in `:not()`. */
  hasClass: boolean;
}

export const ANYWHERE: Reach = { free: true, through: undefined, hasClass: false };
export const CONFINED: Reach = { free: false, through: undefined, hasClass: true };

/** The reach of selectors of which one must match. */
export function anyOf(reaches: Reach[]): Reach {
  return {
    free: reaches.length === 0 || reaches.some(({ free }) => free),
    through: reaches.find(({ through }) => through)?.through,
    hasClass: reaches.some(({ hasClass }) => hasClass),
  };
}

/** The reach of parts that must all match. The last is nearest to the element that gets styled. */
export function allOf(reaches: Reach[]): Reach {
  if (reaches.some(({ free, through }) => !free && !through)) return CONFINED;
  return {
    free: reaches.every(({ free }) => free),
    through: reaches.findLast(({ through }) => through)?.through,
    hasClass: reaches.some(({ hasClass }) => hasClass),
  };
}

/** Visits each node once, so a list within a list is never multiplied out. */
export function reachOf(
  selector: Selector,
  parent: Reach | undefined,
  modules: Scope['modules'],
  ownerOf: OwnerOf,
): Reach {
  let usesParent = false;
  const own = visit(selector, modules === 'local');
  return parent && !usesParent ? allOf([parent, own]) : own;

  function visit({ nodes }: Selector, local: boolean): Reach {
    return allOf(nodes.map(visitNode));

    function visitNode(node: Node): Reach {
      if (node.type === 'class') return local ? CONFINED : ofClass(node.value);
      if (node.type === 'id') return local ? CONFINED : ANYWHERE;
      if (node.type === 'nesting') return ((usesParent = true), parent ?? ANYWHERE);
      if (node.type === 'attribute') {
        const namesClass = node.attribute === 'class' && /^~?=$/.test(node.operator ?? '');
        return namesClass ? allOf((node.value ?? '').split(' ').map(ofClass)) : ANYWHERE;
      }
      if (node.type !== 'pseudo') return ANYWHERE;

      const name = node.value.toLowerCase();
      const switches = modules !== undefined && (name === ':global' || name === ':local');
      if (switches && node.nodes.length === 0) local = name === ':local';
      const inside = anyOf(
        node.nodes.map((one) => visit(one, switches ? name === ':local' : local)),
      );
      return name === ':not' ? { ...ANYWHERE, hasClass: inside.hasClass } : inside;
    }
  }

  function ofClass(name: string): Reach {
    return ownerOf(name) === undefined ? CONFINED : { free: false, through: name, hasClass: true };
  }
}
