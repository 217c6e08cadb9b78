import path from 'node:path';
import type { Compilation } from 'webpack';
import { modulesOf, resourceOf, withInnerModules } from '../../bundler/chunks';
import { type Diagnostic, warning } from '../../diagnostics/finding';
import { relativePath, slash } from '../../files/paths';
import { groupBy } from '../../files/text';
import { isScript } from '../../library/imports';
import type { Entries } from './entries';

/** Warns of a module that is in several entries all the same, as its state is then not shared. */
export function findCopies(compilation: Compilation, entries: Entries): Diagnostic[] {
  if (entries.byName.size < 2) return [];
  const files = [...entries.byName.keys()].flatMap((name) => {
    const modules = compilation.entrypoints.get(name)?.chunks.flatMap((chunk) =>
      modulesOf(compilation, chunk)
        .flatMap(withInnerModules)
        .map((module) => ({ chunk, file: resourceOf(module) })),
    );
    return (
      modules?.filter(
        ({ file }) => path.isAbsolute(file) && isScript(file) && !STATELESS.test(slash(file)),
      ) ?? []
    );
  });
  const copied = [...groupBy(files, ({ file }) => file)].filter(
    ([, list]) => new Set(list.map(({ chunk }) => chunk)).size > 1,
  );
  if (copied.length === 0) return [];
  const names = copied.map(([file]) => relativePath(compilation.compiler.context, file)).sort();
  return [
    warning(
      `${names.slice(0, 3).join(', ')}${names.length > 3 ? ` and ${names.length - 3} more` : ''} will exist once in each output file that uses it, so its state is not shared.\n\n` +
        'Reach it by a plain `import` in the source, make it an entry, or list its package in `externals`.',
    ),
  ];
}

/** Helpers that loaders add. */
const STATELESS =
  /\/(?:[\w-]*(?:vue|css|style)-loader[\w-]*|@babel\/runtime|@swc\/helpers|core-js|tslib)\//;
