import path from 'node:path';
import type { Context } from '../../bundler/request/context';
import { readFile } from '../../bundler/request/files';
import { resolveScript } from '../../bundler/request/resolve';
import type { Search } from '../../cls/declared-props';
import { inNodeModules } from '../../files/paths';

/**
 * Runs a search for the components that declare a `cls` prop, with the bundler's resolver.
 * It does not enter a package's scripts, which are large and mostly compiled.
 */
export async function searchProps(
  context: Context,
  search: Search<string[]>,
): Promise<{ tags: string[]; files: string[] }> {
  const files = new Set<string>();
  let step = search.next();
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
    step = search.next(source);
  }
  return { tags: step.value, files: [...files] };
}
