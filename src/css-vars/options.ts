import type { Pattern } from '../files/patterns';

export interface CssVarsOptions {
  /**
   * The SFCs whose styles may hold bindings.
   * @default all outside node_modules
   */
  include?: Pattern | Pattern[];
  exclude?: Pattern | Pattern[];
  /**
   * The base of relative globs.
   * @default the compiler's context
   */
  rootDir?: string;
  /** Added to `resolve.alias`. */
  alias?: Record<string, string>;
  /** Accepted for a pasted config. It has no effect. */
  includeCompile?: string[];
  /** Accepted for a pasted config. It has no effect. */
  server?: boolean;
}
