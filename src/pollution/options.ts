import {
  closedObject,
  flag,
  listOf,
  pattern,
  type Severity,
  severity,
  text,
} from '../diagnostics/schema';
import type { Pattern } from '../files/patterns';

export interface PollutionOptions {
  /** @default true */
  enable?: boolean;
  /**
   * The base of `libs` and of relative globs.
   * @default the compiler's context
   */
  projectRoot?: string;
  /**
   * The kinds of stylesheet to check. A block counts by its `lang`.
   * @default ['.css', '.pcss', '.postcss', '.less', '.scss', '.sass', '.styl', '.stylus']
   */
  suffixes?: string[];
  /** The public classes: those named in `libs`, plus `selectors`, minus `excludeSelectors`. */
  immutables?: {
    libs?: string[];
    selectors?: (string | RegExp)[];
    excludeSelectors?: (string | RegExp)[];
  };
  /** Files that are not checked. */
  excludeRules?: Pattern[];
  /** Files in node_modules that are checked as well. */
  includeRules?: Pattern[];
  /** @default 'error' */
  severity?: 'error' | 'warning';
  /**
   * How to report one global class that two files define.
   * @default 'off'
   */
  collisions?: Severity;
  /**
   * How to report a rule with no class in an SFC's global block.
   * @default 'off'
   */
  bareSelectors?: Severity;
}

export const checksNothing = ({
  immutables,
  collisions,
  bareSelectors,
}: PollutionOptions): boolean =>
  !immutables?.libs?.length &&
  !immutables?.selectors?.length &&
  [collisions, bareSelectors].every((severity = 'off') => severity === 'off');

export const POLLUTION_EXAMPLE =
  "pollution: { immutables: { libs: ['element-plus/dist/index.css'] } }";

export const NOTHING_TO_CHECK = `\`pollution\` is on, but no class is public, so it checks nothing.\n\nName your UI library's CSS: \`${POLLUTION_EXAMPLE}\`.`;

export const pollutionSchema = closedObject({
  enable: flag,
  projectRoot: text,
  suffixes: listOf(text),
  immutables: closedObject({
    libs: listOf(text),
    selectors: listOf(pattern),
    excludeSelectors: listOf(pattern),
  }),
  excludeRules: listOf(pattern),
  includeRules: listOf(pattern),
  severity: { enum: ['error', 'warning'] },
  collisions: severity,
  bareSelectors: severity,
});
