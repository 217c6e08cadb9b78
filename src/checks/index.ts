import { closedObject, type Schema, severity } from '../diagnostics/schema';
import type { Check } from './check';
import { chooseCollection, type Collection } from './facts';
import * as list from './list';
import type { FeatureSettings } from './settings';

/** All checks, with those first whose findings matter most. */
export const CHECKS: Check[] = Object.values(list).sort((a, b) => a.priority - b.priority);

/** The checks that the `checks` option turns on. */
const OPTIONAL = CHECKS.filter(({ name, option }) => option === `checks.${name}`);

export const checksSchema: Schema = closedObject(
  Object.fromEntries(
    OPTIONAL.flatMap(({ name, schema }) => Object.entries({ [name]: severity, ...schema })),
  ),
);

/** What `checks: true` stands for. */
export const ALL_AS_WARNINGS = Object.fromEntries(OPTIONAL.map(({ name }) => [name, 'warning']));

/** What the loaders must collect for the checks that are on. The report shows every stylesheet. */
export function chooseWhatToCollect(options: FeatureSettings, hasReport = false): Collection {
  const needs = CHECKS.flatMap((check) => (check.start(options) ? check.needs : []));
  return chooseCollection(new Set(hasReport ? [...needs, 'sheets'] : needs), options);
}
