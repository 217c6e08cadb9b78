import { classNames } from '../css/tokens';
import { type Libs, showLib } from './libs';
import type { PollutionOptions } from './options';

/**
 * Gives the lib or option that makes a class public. Undefined for a class of the project's own.
 */
export type FindOwner = (name: string) => string | undefined;

export function createOwnerFinder(options: PollutionOptions, libs: Libs, root: string): FindOwner {
  const added = matchNames(options.immutables?.selectors);
  const excluded = matchNames(options.immutables?.excludeSelectors);
  return (name) => {
    const lib = libs.owners.get(name);
    if ((lib === undefined && !added(name)) || excluded(name)) return undefined;
    return lib === undefined ? 'immutables.selectors' : showLib(lib, root);
  };
}

/** Makes a test of class names. Each pattern may be written with or without the dot. */
function matchNames(patterns: (string | RegExp)[] = []): (name: string) => boolean {
  const expressions = patterns.filter((pattern) => typeof pattern !== 'string');
  const names = new Set<string>();
  for (const pattern of patterns.filter((pattern) => typeof pattern === 'string')) {
    const name = pattern.trim().replace(/^\./, '');
    if (/^[\w*-]*\*[\w*-]*$/.test(name)) {
      expressions.push(new RegExp(`^${name.replace(/\*+/g, '.*')}$`));
    } else {
      for (const spelling of /[\\. ]/.test(name) ? [name, ...classNames(`.${name}`)] : [name]) {
        names.add(spelling);
      }
    }
  }
  return (name) =>
    names.has(name) ||
    expressions.some((pattern) => name.search(pattern) !== -1 || `.${name}`.search(pattern) !== -1);
}
