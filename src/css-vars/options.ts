import path from 'node:path';
import { closedObject, flag, listOf, oneOrMany, pattern, text } from '../diagnostics/schema';
import { inNodeModules } from '../files/paths';
import { type FileTest, matchFiles, type Pattern } from '../files/patterns';

export interface CssVarsOptions {
  /**
   * The SFCs whose styles are searched for `v-bind-m()`.
   * @default all outside node_modules
   * @example ['src/**', 'node_modules/my-ui/**']
   */
  include?: Pattern | Pattern[];
  /**
   * The SFCs to leave out of that search.
   * @example 'src/legacy/**'
   */
  exclude?: Pattern | Pattern[];
  /**
   * The folder that relative globs and aliases start from.
   * @default the compiler's context
   * @example 'packages/app'
   */
  rootDir?: string;
  /**
   * Aliases to add to the bundler's `resolve.alias`.
   * @example { '@styles': './src/styles' }
   */
  alias?: Record<string, string>;
  /** Has no effect. It is accepted so that a config from unplugin-vue-cssvars still works. */
  includeCompile?: string[];
  /** Has no effect. It is accepted so that a config from unplugin-vue-cssvars still works. */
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
