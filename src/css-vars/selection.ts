import path from 'node:path';
import { inNodeModules } from '../files/paths';
import { type FileTest, matchFiles } from '../files/patterns';
import type { CssVarsOptions } from './options';

/** Tests whether an SFC's styles are searched for bindings. */
export function selectComponents(options: CssVarsOptions, context: string): FileTest {
  const root = path.resolve(context, options.rootDir ?? '.');
  const included = options.include
    ? matchFiles(options.include, root)
    : (file: string) => !inNodeModules(path.sep + path.relative(context, file));
  const excluded = matchFiles(options.exclude, root);
  return (file) => included(file) && !excluded(file);
}
