import type { Compiler } from 'webpack';
import { getRspack, linksEntriesItself, listExtractOptions } from '../../bundler/hosts';
import { NAME } from '../hooks';
import type { Library } from './context';

/** Rspack moves a module that two ES entries hold to a chunk, which can serve only one runtime. */
export const SHARED_RUNTIME = '_runtime';

/** Makes a pattern of a fixed file name. */
export const withName = <T>(filename: T): T | string =>
  typeof filename === 'string' && !/\[(?:name|id)\]/.test(filename)
    ? filename.replace(/[^/]*?(?=(?:\.[cm]?js|\.css)?$)/, '[name]')
    : filename;

/** Fits a config to entries that are added and linked during the build. */
export function prepareOptions({ compiler, options, type, cssFilename }: Library): void {
  const { entry, output, optimization, module } = compiler.options;
  if (options.split) {
    // Otherwise both bundlers work out the used exports of each module once for each entry.
    optimization.usedExports ??= 'global';
    // webpack's ES exports are live, as a cycle needs, only from concatenated modules outside `eval`.
    optimization.concatenateModules ??= true;
    compiler.options.devtool ??= false;
  }
  for (const description of typeof entry === 'function' ? [] : Object.values(entry)) {
    // A fixed `output.filename` stays with the user's entry, and the other files get a pattern.
    if (withName(output.filename) !== output.filename) description.filename ??= output.filename;
    if (linksEntriesItself(compiler, type) && !optimization.runtimeChunk && !description.dependOn) {
      description.runtime ??= SHARED_RUNTIME;
    }
  }
  if (typeof entry !== 'function') output.filename = withName(output.filename);
  output.cssFilename = withName(output.cssFilename);
  for (const extract of listExtractOptions(compiler)) extract.filename = withName(extract.filename);
  // An extraction plugin that came before us has read its options already. Rspack lacks this hook.
  compiler.hooks.thisCompilation.tap(NAME, ({ hooks }) =>
    hooks.assetPath?.tap({ name: NAME, stage: -1 }, (name, { chunk }) =>
      chunk && name === cssFilename ? withName(name) : name,
    ),
  );

  // Turn off the caches that keep an unchanged importer's old targets, as one of those may have
  // become an entry.
  const rspack = getRspack(compiler);
  if (!rspack) module.unsafeCache ??= false;
  else {
    // Rspack 1 has both settings under `experiments`.
    const isVersion1 = parseInt(rspack.rspackVersion) < 2;
    const settings = isVersion1 ? compiler.options.experiments : compiler.options;
    Object.assign(settings, { incremental: false });
    if (typeof (settings as { cache?: unknown }).cache === 'object') compiler.options.cache = false;
  }
}

/** The names of the user's entries and `splitChunks`, which an entry of ours must not take. */
export function listReservedNames({ options }: Compiler, entries: string[]): string[] {
  const groups = Object.values((options.optimization.splitChunks || {}).cacheGroups ?? {});
  const chunks = groups.map((group) => (Object(group) as { name?: unknown }).name);
  return [SHARED_RUNTIME, ...entries, ...chunks.filter((one) => typeof one === 'string')];
}
