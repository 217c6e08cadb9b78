import type { ClassMap } from '../css/rename';

/** Template code that looks names up in `map`, the expression for the component's class map. */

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

/** With `classes`, the names are resolved now, and the code is a string that Vue can hoist. */
export const lookUpWords = (map: string, text: string, classes?: ClassMap): string =>
  classes
    ? toLiteral(resolveWords(classes, text))
    : list(splitWords(text).map((word) => member(map, word)));

/**
 * Looks up a string that is known only at run time. A word that is already one of the map's values
 * stays, so that `$style.a` is mapped once wherever it comes from.
 */
export const lookUpString = (map: string, code: string): string =>
  `${code}.split(/\\s+/).map($w => ${map}[$w] || ` +
  `Object.values(${map}).join(' ').split(' ').includes($w) && $w)`;

/**
 * Looks up any class value that is known only at run time. The code is inline, since an SFC need
 * not have a script.
 */
export const lookUpValue = (map: string, arrayCode: string): string =>
  lookUpString(
    map,
    `${arrayCode}.flat(1/0).flatMap($v => typeof $v == 'string' ? $v : ` +
      `$v && typeof $v == 'object' ? Object.keys($v).filter($k => $v[$k]) : []).join(' ')`,
  );
