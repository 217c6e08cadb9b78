import path from 'node:path';
import type { Compilation } from 'webpack';
import {
  findChunkScript,
  findChunkStylesheet,
  getResource,
  listChunkModules,
  withInnerModules,
} from '../../bundler/chunks';
import { linksEntriesItself, registersModules } from '../../bundler/hosts';
import { configError, formatLocation, locatePlace, warning } from '../../diagnostics/finding';
import { groupBy } from '../../files/collections';
import { findManifest } from '../../files/packages';
import { relativePath } from '../../files/paths';
import { checkSideEffects } from '../../library/side-effects';
import { withoutQuery } from '../../library/urls';
import { addDiagnostic } from '../hooks';
import { type Library, readAsset } from './context';
import type { Entries } from './entries';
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
export function checkOutput(library: Library, compilation: Compilation, entries: Entries): void {
  const { context, outputPath } = compilation.compiler;
  const onDisk = (name: string) => path.join(outputPath, withoutQuery(name));
  const scripts = [...entries.effects].flatMap(([module, { unkept }]) => {
    const chunk = compilation.entrypoints.get(entries.names.get(module)!)?.getEntrypointChunk();
    const script = unkept && chunk && findChunkScript(chunk);
    return script ? [[onDisk(script), formatLocation(locatePlace(unkept, context))] as const] : [];
  });
  const chunks = library.mode === 'inject' ? [] : [...compilation.chunks];
  const stylesheets = chunks.flatMap((chunk) => findChunkStylesheet(chunk) ?? []).map(onDisk);
  const manifest = findManifest(context);
  const lost = manifest && checkSideEffects(manifest, stylesheets, new Map(scripts));
  if (lost) addDiagnostic(compilation, warning(lost));

  if (linksEntriesItself(library.compiler, library.type)) checkRuntimes(compilation);
  else if (entries.byName.size > 1) checkCopies(compilation, entries);
}

/** A chunk of Rspack's gives its modules to one runtime, and the entries of any other crash. */
function checkRuntimes(compilation: Compilation): void {
  const script = [...compilation.chunks]
    .filter(({ runtime }) => [...(runtime ?? [])].length > 1)
    .flatMap((chunk) => findChunkScript(chunk) ?? [])
    .find((name) => registersModules(compilation, readAsset(compilation, name)));
  const text = `${script} holds modules for several entries, and only one of them could load it.\n\nSet \`optimization.runtimeChunk: 'single'\`.`;
  if (script) addDiagnostic(compilation, configError(text));
}

/** Warns of a module that several entries would each run, as its state is then not shared. */
function checkCopies(compilation: Compilation, entries: Entries): void {
  const runtimes = new Set(
    [...entries.byName.keys()].map(
      (name) => compilation.entrypoints.get(name)?.getRuntimeChunk()?.name,
    ),
  );
  const held = [...compilation.chunks].flatMap((chunk) => {
    const all = typeof chunk.runtime === 'string' ? [chunk.runtime] : [...(chunk.runtime ?? [])];
    const own = all.filter((name) => runtimes.has(name));
    return listChunkModules(compilation, chunk)
      .flatMap(withInnerModules)
      .map((module) => ({ chunk, runtimes: own, file: getResource(module) }))
      .filter(({ file }) => own.length > 0 && path.isAbsolute(file) && !isLoaderHelper(file))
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
