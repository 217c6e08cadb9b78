import type { Channel } from '../diagnostics/finding';
import { orderStatement } from './layers';
import { GLOBAL_LAYER } from './names';

/**
 * One place where the CSS names a top-level layer. A browser orders layers by the first mention of
 * each whose conditions hold.
 */
export interface Mention {
  name: string;
  /** The rules round it that a browser may skip, nearest first, such as `@media print` or `a:hover`. */
  conditions: string[];
}

/** Carries the places where each stylesheet names a layer from the loaders to the plugin. */
export const MENTIONS: Channel<Mention> = { name: 'layer-mentions' };

/**
 * Whether `later` cannot change the order, as `earlier` names the same layer whenever it applies.
 */
export const covers = (earlier: Mention, later: Mention): boolean =>
  earlier.name === later.name &&
  earlier.conditions.every((condition) => later.conditions.includes(condition));

export function dropRepeats(mentions: Mention[]): Mention[] {
  const kept: Mention[] = [];
  for (const mention of mentions) {
    if (!kept.some((earlier) => covers(earlier, mention))) kept.push(mention);
  }
  return kept;
}

const isQuery = (condition: string) => /^@(?:media|supports)\b/i.test(condition);

/**
 * Keeps only the `@media` and `@supports` conditions under which each layer is named. It drops
 * enclosing selectors such as `a:hover`, assuming that the browser supports them.
 */
export const keepOnlyQueries = (mentions: Mention[]): Mention[] =>
  mentions.map(({ name, conditions }) => ({ name, conditions: conditions.filter(isQuery) }));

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
    // Inside a style rule `@layer a;` is invalid, so write an empty `@layer a{}` there.
    const layer = conditions.every(isQuery) ? orderStatement([name]) : `@layer ${name}{}`;
    css += conditions.reduce((inner, condition) => `${condition}{${inner}}`, layer);
  }
  return css + orderStatement([...names, GLOBAL_LAYER]);
}
