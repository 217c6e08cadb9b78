import { orderStatement } from './layers';
import { GLOBAL_LAYER } from './names';

/** A top-level layer, where some CSS names it. Its place in the order is its first mention whose conditions hold. */
export interface Mention {
  name: string;
  /** The `@media` and `@supports` rules round it, such as `@media print`. */
  conditions: string[];
}

/** Whether `later` says nothing new after `earlier`. */
export const covers = (earlier: Mention, later: Mention): boolean =>
  earlier.name === later.name && earlier.conditions.every((one) => later.conditions.includes(one));

export function dropRepeats(mentions: Mention[]): Mention[] {
  const kept: Mention[] = [];
  for (const mention of mentions) if (!kept.some((one) => covers(one, mention))) kept.push(mention);
  return kept;
}

export const dropConditions = (mentions: Mention[]): Mention[] =>
  dropRepeats(mentions.map(({ name }) => ({ name, conditions: [] })));

/** The layers whose place among the others depends on a condition. */
export function findMovingLayers(mentions: Mention[]): string[] {
  const names = dropRepeats(mentions).map(({ name }) => name);
  return [...new Set(names)].filter((name) =>
    names.slice(names.indexOf(name), names.lastIndexOf(name)).some((other) => other !== name),
  );
}

/** CSS that declares each layer under its conditions, and then `global`. */
export function printOrder(mentions: Mention[]): string {
  let css = '';
  const names: string[] = [];
  for (const { name, conditions } of dropRepeats(mentions)) {
    if (conditions.length === 0) {
      names.push(name);
      continue;
    }
    if (names.length > 0) css += orderStatement(names.splice(0));
    css += conditions.reduce((inner, one) => `${one}{${inner}}`, orderStatement([name]));
  }
  return css + orderStatement([...names, GLOBAL_LAYER]);
}
