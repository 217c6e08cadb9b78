import type { Compiler, EntryNormalized } from 'webpack';
import { ownLoader } from '../../bundler/loaders';
import { reachableFrom, type SourceModule } from '../../library/split';
import { pack } from '../../sfc/query';
import type { Library } from './context';

export type StaticEntries = Exclude<EntryNormalized, () => unknown>;
type EntryDescription = StaticEntries[string];

/** The `entry` value for a module that we add, after that of the user's first entry. */
export function describeEntry(
  { format }: Library,
  module: SourceModule,
  { library, filename, layer }: EntryDescription,
  roots: SourceModule[],
): EntryDescription {
  let request = module.file;
  if (module.isCommonJs && format === 'es') {
    // An ES output of a CommonJS module must be told the names that its importers read.
    const imports = [...reachableFrom(roots)].flatMap(({ imports }) =>
      imports.filter(({ target }) => target === module),
    );
    request = `${ownLoader('reexport')}?${pack([...new Set(imports.flatMap(({ names }) => names))].sort())}!${request}`;
    request = `${module.file}.webpack[javascript/auto]!=!${request}`;
  }
  return {
    import: [request],
    library,
    layer,
    filename: isFixed(filename) ? withName(filename) : filename,
  };
}

const isFixed = (filename: unknown): filename is string =>
  typeof filename === 'string' && !/\[(?:name|id)\]/.test(filename);
const withName = (filename: string) => filename.replace(/[^/]*?(?=(?:\.[cm]?js)?$)/, '[name]');

/** A fixed `output.filename` stays with the user's entry, and the other files get a pattern. */
export function freeFilename({ options: { entry, output } }: Compiler): void {
  const { filename } = output;
  if (!isFixed(filename) || typeof entry === 'function') return;
  for (const description of Object.values(entry)) description.filename ??= filename;
  output.filename = withName(filename);
}

/** The chunk names of the user's `splitChunks`, which an entry of ours must not take. */
export function cacheGroupNames({ options: { optimization } }: Compiler): string[] {
  const groups = Object.values((optimization.splitChunks || {}).cacheGroups ?? {});
  return groups
    .map((group) => (Object(group) as { name?: unknown }).name)
    .filter((name) => typeof name === 'string');
}
