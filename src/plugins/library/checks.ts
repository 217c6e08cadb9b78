import path from 'node:path';
import type { Chunk, Compilation } from 'webpack';
import {
  findChunkStylesheet,
  getResource,
  listChunkModules,
  withInnerModules,
} from '../../bundler/chunks';
import { linksEntriesItself, registersModules } from '../../bundler/hosts';
import { configError, formatLocation, toLocation, warning } from '../../diagnostics/finding';
import { groupBy } from '../../files/collections';
import { findManifest } from '../../files/packages';
import { relativePath } from '../../files/paths';
import { checkSideEffects } from '../../library/side-effects';
import { withoutQuery } from '../../library/urls';
import { addDiagnostic } from '../hooks';
import type { Library, Script } from './context';
import { isLoaderHelper } from './module-graph';

/** False if several chunks were to write one CSS file, by a fixed name that we could not change. */
export function checkCssNames(compilation: Compilation): boolean {
  const names = [...compilation.chunks].flatMap((chunk) => findChunkStylesheet(chunk) ?? []).sort();
  const shared = names.find((name, index) => name === names[index + 1]);
  const text = `\`library\` makes a CSS file for each chunk, and they cannot all be ${shared}.\n\nRemove the extraction plugin's \`filename\`, and set \`library.combinedCss: '${shared}'\`.`;
  if (shared) addDiagnostic(compilation, configError(text));
  return !shared;
}

/** Holds the emitted files against what a consumer needs, whatever the plan for them was. */
export function checkOutput(library: Library, compilation: Compilation, scripts: Script[]): void {
  const { compiler, entries, type } = library;
  const onDisk = (name: string) => path.join(compiler.outputPath, withoutQuery(name));
  const effects = scripts.flatMap(({ name, entry }): [string, string][] =>
    entry?.unkept
      ? [[onDisk(name), formatLocation(toLocation(entry.unkept, compiler.context))]]
      : [],
  );
  const stylesheets = [...compilation.chunks].flatMap((chunk) => findChunkStylesheet(chunk) ?? []);
  const manifest = findManifest(compiler.context);
  const lost = manifest && checkSideEffects(manifest, stylesheets.map(onDisk), new Map(effects));
  if (lost) addDiagnostic(compilation, warning(lost));

  if (linksEntriesItself(compiler, type)) checkRuntimes(compilation, scripts);
  else if (entries.size > 1) checkCopies(compilation, scripts);
}

/** A chunk of Rspack's gives its modules to one runtime, and the entries of any other crash. */
function checkRuntimes(compilation: Compilation, scripts: Script[]): void {
  const script = scripts.find(
    ({ chunk, code }) => listRuntimes(chunk).length > 1 && registersModules(code),
  );
  const text = `${script?.name} holds modules for several entries, and only one of them could load it.\n\nSet \`optimization.runtimeChunk: 'single'\`.`;
  if (script) addDiagnostic(compilation, configError(text));
}

const listRuntimes = ({ runtime }: Chunk) =>
  typeof runtime === 'string' ? [runtime] : [...(runtime ?? [])];

/** Warns of a module that several entries would each run, as its state is then not shared. */
function checkCopies(compilation: Compilation, scripts: Script[]): void {
  const runtimes = new Set(
    scripts.flatMap(({ chunk, entry }) => (entry ? listRuntimes(chunk) : [])),
  );
  const held = scripts.flatMap(({ chunk }) => {
    const own = listRuntimes(chunk).filter((name) => runtimes.has(name));
    return (own.length > 0 ? listChunkModules(compilation, chunk) : [])
      .flatMap(withInnerModules)
      .map((module) => ({ chunk, runtimes: own, file: getResource(module) }))
      .filter(({ file }) => path.isAbsolute(file) && !isLoaderHelper(file))
      .filter(({ file }) => /\.(?:vue|json|[cm]?[jt]sx?)$/.test(file));
  });
  const names = [...groupBy(held, ({ file }) => file)]
    .filter(
      ([, list]) =>
        new Set(list.flatMap((one) => one.runtimes)).size > 1 ||
        new Set(list.map(({ chunk }) => chunk).filter((one) => one.canBeInitial())).size > 1,
    )
    .map(([file]) => relativePath(compilation.compiler.context, file))
    .sort();
  const text =
    `${names.slice(0, 3).join(', ')}${names.length > 3 ? ` and ${names.length - 3} more` : ''} will exist once in each output file that uses it, so its state is not shared.\n\n` +
    'Import it with no inline loader from one module that the others import, or list its package in `externals`.';
  if (names.length > 0) addDiagnostic(compilation, warning(text));
}
