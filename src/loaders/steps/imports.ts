import { type Context, perCompilation, remember } from '../../bundler/context';
import { resolveImport } from '../../bundler/resolve';
import type { Language } from '../../css/language';
import { SourceFile } from '../../files/source-file';

/** The search for bindings meets an import twice, and a shared file once for each component. */
const known = perCompilation(() => ({
  targets: new Map<string, Promise<string | undefined>>(),
  files: new Map<string, SourceFile>(),
}));

export const findImported = (
  context: Context,
  language: Language,
  directory: string,
  url: string,
  loadPaths?: string[],
): Promise<string | undefined> =>
  remember(known(context).targets, `${language} ${directory} ${url}`, () =>
    resolveImport(context, language, directory, url, loadPaths),
  );

export const readImported = (context: Context, file: string): SourceFile =>
  remember(known(context).files, file, () => SourceFile.read(file));
