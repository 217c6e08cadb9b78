import type { ClassMap } from '../css/rename';

// The functions of this file write the template code that looks names up in a class map.

export interface ClassMaps {
  /** The template expression for the class map in which names are looked up, such as `$style`. */
  map: string;
  /** The expressions for the maps of the component's other module blocks. */
  otherMaps?: string[];
  /** With `cls.literals`: the content of `map`. */
  classes?: ClassMap;
}

export const splitWords = (text: string): string[] => text.split(/\s+/).filter(Boolean);

const toLiteral = (text: string) => `'${text.replace(/['\\]/g, '\\$&').replace(/\s/g, ' ')}'`;

export const member = (map: string, name: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(name) ? `${map}.${name}` : `${map}[${toLiteral(name)}]`;

export const list = (items: string[]): string =>
  items.length === 1 ? items[0]! : `[${items.join(', ')}]`;

/** The final classes for some names. A name that the map lacks gives none. */
export const resolveWords = (classes: ClassMap, text: string): string =>
  splitWords(text)
    .flatMap((word) => (Object.hasOwn(classes, word) && classes[word]) || [])
    .join(' ');

/**
 * Writes the code for the class names in `text`: `a b` gives `[$style.a, $style.b]`. With
 * `classes`, it gives the final names as a string literal, which Vue can hoist.
 */
export const lookUpWords = (map: string, text: string, classes?: ClassMap): string =>
  classes
    ? toLiteral(resolveWords(classes, text))
    : list(splitWords(text).map((word) => member(map, word)));

/**
 * Looks up a string that is known only at run time. A word that is a value of one of the component's
 * maps stays, so that `$style.a` or `theme.b` in a variable keeps its class.
 */
export function lookUpString({ map, otherMaps = [] }: ClassMaps, code: string): string {
  // `values` is code that lists the classes of all maps. It has `|| {}` because a component that
  // inherits this template through `extends` may lack some of the module blocks.
  const values =
    otherMaps.length === 0
      ? `Object.values(${map})`
      : `${list([map, ...otherMaps])}.flatMap($m => Object.values($m || {}))`;
  return `${code}.split(/\\s+/).map($w => ${map}[$w] || ${values}.join(' ').split(' ').includes($w) && $w)`;
}

/**
 * Looks up any class value that is known only at run time. The code is inline, since an SFC need
 * not have a script.
 */
export const lookUpValue = (maps: ClassMaps, arrayCode: string): string =>
  lookUpString(
    maps,
    `${arrayCode}.flat(1/0).flatMap($v => typeof $v == 'string' ? $v : ` +
      `$v && typeof $v == 'object' ? Object.keys($v).filter($k => $v[$k]) : []).join(' ')`,
  );
