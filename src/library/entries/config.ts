import type { Compiler } from 'webpack';
import { NAME } from '../../plugins/hooks';
import type { Library } from '../context';
import { resolveImportsAnew } from '../workarounds/bundlers-cached-imports';
import { listExtractOptions } from '../workarounds/bundlers-plugin-names';
import { linksEntriesItself } from '../workarounds/rspack-linked-chunks';

/**
 * The name of the runtime that entries share. Rspack moves a module that two ES entries hold to a
 * chunk, which can serve only one runtime.
 */
export const SHARED_RUNTIME = '_runtime';

/** Turns a fixed file name into a pattern: `es/kit.mjs` becomes `es/[name].mjs`. */
export const toNamePattern = <T>(filename: T): T | string =>
  typeof filename === 'string' && !/\[(?:name|id)\]/.test(filename)
    ? filename.replace(/[^/]*?(?=(?:\.[cm]?js|\.css)?$)/, '[name]')
    : filename;

/** Adjusts the config for entries that are added during the build and import each other. */
export function prepareOptions({ compiler, options, type, cssFilename }: Library): void {
  const { entry, output, optimization } = compiler.options;
  if (options.split) {
    // 'global' saves time: by default, both bundlers work out a module's used exports once for each
    // entry.
    optimization.usedExports ??= 'global';
    // An import cycle needs live bindings. webpack's ES output has them only with concatenation,
    // and with no `eval` devtool.
    optimization.concatenateModules ??= true;
    compiler.options.devtool ??= false;
  }
  for (const description of typeof entry === 'function' ? [] : Object.values(entry)) {
    // A fixed `output.filename` stays with the user's entry, and the other files get a pattern.
    if (toNamePattern(output.filename) !== output.filename) {
      description.filename ??= output.filename;
    }
    if (linksEntriesItself(compiler, type) && !optimization.runtimeChunk && !description.dependOn) {
      description.runtime ??= SHARED_RUNTIME;
    }
  }
  if (typeof entry !== 'function') output.filename = toNamePattern(output.filename);
  output.cssFilename = toNamePattern(output.cssFilename);
  for (const extract of listExtractOptions(compiler)) {
    extract.filename = toNamePattern(extract.filename);
  }
  // An extraction plugin listed before ours has already read its `filename`, so we change the name
  // as it is used. Rspack lacks this hook.
  compiler.hooks.thisCompilation.tap(NAME, ({ hooks }) =>
    hooks.assetPath?.tap({ name: NAME, stage: -1 }, (name, { chunk }) =>
      chunk && name === cssFilename ? toNamePattern(name) : name,
    ),
  );

  resolveImportsAnew(compiler);
}

/** The names of the user's entries and cache groups, which an added entry must not take. */
export function listReservedNames({ options }: Compiler, entries: string[]): string[] {
  const groups = Object.values((options.optimization.splitChunks || {}).cacheGroups ?? {});
  const chunks = groups.map((group) => (Object(group) as { name?: unknown }).name);
  return [SHARED_RUNTIME, ...entries, ...chunks.filter((name) => typeof name === 'string')];
}
