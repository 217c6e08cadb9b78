import { type Context, perCompilation, remember } from '../../bundler/context';
import { type ImportKind, resolveImport } from '../../bundler/resolve';

/** The search for bindings resolves an import twice, and a shared file once for each component. */
const targetsOf = perCompilation(() => new Map<string, Promise<string | undefined>>());

export const findImported = (
  context: Context,
  kind: ImportKind,
  directory: string,
  url: string,
  loadPaths?: string[],
): Promise<string | undefined> =>
  remember(targetsOf(context), `${kind} ${directory} ${url}`, () =>
    resolveImport(context, kind, directory, url, loadPaths),
  );
