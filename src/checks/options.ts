import { closedObject, listOf, type Severity, severity } from '../diagnostics/schema';

export interface ChecksOptions {
  /**
   * CSS that ships more than once, from 5 kB wasted.
   * @default 'off'
   */
  duplicates?: Severity;
  /**
   * A `var()` with no fallback that nothing in the build sets.
   * @default 'off'
   */
  undefinedVariables?: Severity;
  /** Variables that the page supplies, such as `--brand-*`. */
  knownVariables?: string[];
  /**
   * A rule that can match nothing, such as `:root` in a scoped block.
   * @default 'off'
   */
  deadRules?: Severity;
}

export const checksSchema = closedObject({
  duplicates: severity,
  undefinedVariables: severity,
  knownVariables: listOf({ type: 'string', minLength: 1 }),
  deadRules: severity,
});

export const hasCheckOn = ({ duplicates, undefinedVariables, deadRules }: ChecksOptions): boolean =>
  [duplicates, undefinedVariables, deadRules].some((one) => one && one !== 'off');
