import path from 'node:path';
import { closedObject, flag, listOf, oneOrMany, pattern, text } from '../diagnostics/schema';
import { inNodeModules } from '../files/paths';
import { type FileTest, matchFiles, type Pattern } from '../files/patterns';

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

export const cssVarsSchema = closedObject({
  include: oneOrMany(pattern),
  exclude: oneOrMany(pattern),
  rootDir: text,
  alias: { type: 'object', additionalProperties: text },
  includeCompile: listOf(text),
  server: flag,
});

/** Tests whether an SFC's styles are searched for bindings. */
export function selectComponents(options: CssVarsOptions, context: string): FileTest {
  const root = path.resolve(context, options.rootDir ?? '.');
  const included = options.include
    ? matchFiles(options.include, root)
    : (file: string) => !inNodeModules(path.relative(context, file));
  const excluded = matchFiles(options.exclude, root);
  return (file) => included(file) && !excluded(file);
}
