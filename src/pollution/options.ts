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
  /**
   * `false` turns the feature off, and keeps its options in place.
   * @default true
   * @example process.env.CI === 'true'
   */
  enable?: boolean;
  /**
   * The folder that `libs` and relative globs start from.
   * @default the compiler's context
   * @example '../..'
   */
  projectRoot?: string;
  /**
   * The kinds of stylesheet to check. A block counts by its `lang`.
   * @default ['.css', '.pcss', '.postcss', '.less', '.scss', '.sass', '.styl', '.stylus']
   * @example ['.scss']
   */
  suffixes?: string[];
  /**
   * The public classes, which no single file may restyle for the whole page.
   * @example { libs: ['element-plus/dist/index.css'] }
   */
  immutables?: {
    /**
     * Stylesheets or folders whose classes are public.
     * @example ['element-plus/dist/index.css', 'src/design-system']
     */
    libs?: string[];
    /**
     * More public classes, with or without the dot. `*` is a wildcard.
     * @example ['shell-*', /^is-/]
     */
    selectors?: (string | RegExp)[];
    /**
     * Classes that count as the app's own, though a lib has them.
     * @example ['container']
     */
    excludeSelectors?: (string | RegExp)[];
  };
  /**
   * Files that are not checked, such as your deliberate overrides of a library.
   * @example ['src/theme/**']
   */
  excludeRules?: Pattern[];
  /**
   * Files in node_modules that are checked as well.
   * @example [/node_modules\/@acme\//]
   */
  includeRules?: Pattern[];
  /**
   * How to report a rule that restyles a public class.
   * @default 'error'
   * @example 'warning'
   */
  severity?: 'error' | 'warning';
  /**
   * How to report a global class that two files define.
   * @default 'off'
   * @example 'warning'
   */
  collisions?: Severity;
  /**
   * How to report a rule with no class in a component's unscoped `<style>`.
   * @default 'off'
   * @example 'warning'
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
