import path from 'node:path';
import type { Context } from '../../bundler/request/context';
import { readFile } from '../../bundler/request/files';
import { resolveScript } from '../../bundler/request/resolve';
import type { DeclaredProps } from '../../cls/declared-props';
import type { Search } from '../../cls/definitions';
import type { ClsPlan } from '../../cls/plan';
import { inNodeModules } from '../../files/paths';
import { SourceFile } from '../../text/source-file';

/**
 * Runs a search for the components that declare a `cls` prop, with the bundler's resolver.
 * It does not enter a package's scripts, which are large and mostly compiled.
 */
export async function searchProps(
  context: Context,
  search: Search<DeclaredProps>,
): Promise<DeclaredProps & Pick<ClsPlan, 'childFiles' | 'missingFiles'>> {
  const files = new Set<string>();
  let step = search.next();
  const hasImports = !step.done;
  while (!step.done) {
    const file = await resolveScript(
      context,
      path.dirname(step.value.importer),
      step.value.request,
    );
    const isOwnScript =
      !!file && /\.[cm]?[jt]sx?$/.test(file) && !inNodeModules(file, context.rootContext);
    const source =
      file && (isOwnScript || file.endsWith('.vue')) ? readFile(context, file) : undefined;
    if (source) files.add(source.path);
    // Pass a file that we do not read, such as a package's script, as empty. `undefined` would make
    // the search retry the import with `.ts` and other suffixes.
    step = search.next(source ?? (file ? new SourceFile(file, '') : undefined));
  }
  // Return the paths that the resolver tried and did not find, so that the requests for the SFC's
  // blocks, which reuse this result, also rebuild when such a file is created.
  const missingFiles = hasImports ? (context.getMissingDependencies?.() ?? []) : [];
  return { ...step.value, childFiles: [...files], missingFiles };
}
