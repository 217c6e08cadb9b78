import type { Severity } from '../diagnostics/schema';
import type * as list from './list';

type List = typeof list;

/** A severity for each check that the `checks` option turns on. */
type Severities = {
  [Name in keyof List as List[Name]['option'] extends `checks.${string}` ? Name : never]?: Severity;
};

/** The settings of all checks as one object type. A union in a parameter infers as an intersection. */
type Settings = {
  [Name in keyof List]: (settings: NonNullable<List[Name]['settings']>) => void;
}[keyof List] extends (settings: infer All) => void
  ? All
  : never;

/**
 * The severity of each check, which is `'off'` by default, and the settings that some checks take.
 * @example { duplicates: 'error', undefinedVariables: 'warning', knownVariables: ['--brand-*'] }
 */
export interface ChecksOptions extends Severities, Settings {}
