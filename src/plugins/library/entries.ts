import path from 'node:path';
import type { Compiler, ExternalItemFunctionData } from 'webpack';
import { fileSystemOf } from '../../bundler/files';
import { linksEntriesItself } from '../../bundler/hosts';
import { isFile } from '../../files/paths';
import { SourceFile } from '../../files/source-file';
import { NAME } from '../hooks';
import type { Library } from './context';

/** Stands for the path to another entry's file, which is known only once the files have names. */
export const ENTRY_PLACEHOLDER = /__vue_style_kit_entry_(\d+)__/g;

type Resolve = (context: string, request: string) => Promise<string | undefined>;

/**
 * Makes an import of another entry's module refer to that entry's output, so that an index holds
 * no copy of its components. Returns the names of the entries, by placeholder.
 */
export function linkEntries({ compiler, format, type }: Library): string[] {
  const { entry, output } = compiler.options;
  if (format === 'script' || typeof entry === 'function' || Object.keys(entry).length < 2) {
    return [];
  }
  // The output of any other entry does not export what its module does.
  const linkable = Object.entries(entry).filter(
    ([, { import: modules, library = output.library }]) => {
      return modules?.length === 1 && library && !library.export && !library.name;
    },
  );
  const sources = linkable.map(([, { import: modules }]) =>
    path.resolve(compiler.context, modules![0]!),
  );
  if (
    sources.length === 0 ||
    (linksEntriesItself(compiler, type) &&
      sources.some((file) => mixesStarAndAsync(compiler, file)))
  ) {
    return [];
  }

  let files: Promise<(string | undefined)[]> | undefined;
  compiler.hooks.compile.tap(NAME, () => (files = undefined));
  const external = async ({
    context,
    request,
    contextInfo,
    dependencyType,
    getResolve,
  }: ExternalItemFunctionData) => {
    const isImport = dependencyType === 'esm' || dependencyType === 'commonjs';
    if (!contextInfo.issuer || !isImport || /[!?]/.test(request)) return undefined;
    const resolve = getResolve() as Resolve;
    // What does not resolve is for the bundler to report.
    const find: Resolve = (from, what) => resolve(from, what).catch(() => undefined);
    files ??= Promise.all(
      linkable.map(([, { import: modules }]) => find(compiler.context, modules![0]!)),
    );
    const file = await find(context, request);
    const index = file ? (await files).indexOf(file) : -1;
    return index === -1 ? undefined : `__vue_style_kit_entry_${index}__`;
  };
  new compiler.webpack.ExternalsPlugin(
    format === 'es' ? 'module-import' : 'commonjs',
    external,
  ).apply(compiler);
  return linkable.map(([name]) => name);
}

/**
 * After an `export *` from an external module, Rspack makes async chunks that work by side effect,
 * and a consumer's bundler drops them.
 */
function mixesStarAndAsync(compiler: Compiler, file: string): boolean {
  const text = isFile(file) ? SourceFile.read(fileSystemOf(compiler), file).text : '';
  return /\bexport\s*\*\s*from\b/.test(text) && /\bimport\s*\(/.test(text);
}
