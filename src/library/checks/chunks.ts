import path from 'node:path';
import type { Chunk, Compilation } from 'webpack';
import {
  findChunkStylesheet,
  getResource,
  listChunkModules,
  listRuntimes,
  withInnerModules,
} from '../../bundler/output/chunks';
import { configError, formatLocation, toLocation, warning } from '../../diagnostics/finding';
import { findManifest } from '../../files/packages';
import { relativePath } from '../../files/paths';
import { addFinding } from '../../plugins/hooks';
import type { Place } from '../../text/source-file';
import { groupBy } from '../../utils/collections';
import type { Library, Script } from '../context';
import { withoutQuery } from '../urls';
import { isLoaderHelper } from '../workarounds/bundlers-module-graph';
import { linksEntriesItself, registersModules } from '../workarounds/rspack-linked-chunks';
import { checkSideEffects } from './side-effects';

/**
 * Reports an error and returns false if several chunks would write one CSS file. That happens when
 * we could not change a fixed `filename`.
 */
export function checkCssNames(compilation: Compilation): boolean {
  const names = [...compilation.chunks].flatMap((chunk) => findChunkStylesheet(chunk) ?? []).sort();
  const shared = names.find((name, index) => name === names[index + 1]);
  const text = `\`library\` makes a CSS file for each chunk, and they cannot all be ${shared}.\n\nRemove the extraction plugin's \`filename\`, and set \`library.combinedCss: '${shared}'\`.`;
  if (shared) addFinding(compilation, configError(text));
  return !shared;
}

/**
 * Checks that a consumer can load each emitted chunk, and that `sideEffects` lets it drop none that
 * it needs.
 */
export function checkOutput(library: Library, compilation: Compilation, scripts: Script[]): void {
  const { compiler, entries, type } = library;
  const onDisk = (name: string) => path.join(compiler.outputPath, withoutQuery(name));
  const locate = (place: Place) => formatLocation(toLocation(place, compiler.context));
  const effects = scripts.flatMap(({ name, entry }) =>
    entry?.droppableEffect ? [[onDisk(name), locate(entry.droppableEffect)] as const] : [],
  );
  const stylesheets = [...compilation.chunks].flatMap((chunk) => findChunkStylesheet(chunk) ?? []);
  const manifest = findManifest(compiler.context);
  const lost = manifest && checkSideEffects(manifest, stylesheets.map(onDisk), new Map(effects));
  if (lost) addFinding(compilation, warning(lost));

  const linked = new Map([...entries.values()].map(({ module }) => [module.file, module]));
  // `linked` has the modules that need an output file of their own. Importers may fail to load one
  // that `splitChunks` has moved, if it is a dependency or its chunk serves several entries.
  const isUnsafe = (chunk: Chunk) =>
    listFiles(compilation, chunk)
      .flatMap((file) => linked.get(file) ?? [])
      .some(({ isOwn }) => !isOwn || [...chunk.groupsIterable].length > 1);
  const group = scripts.find(({ chunk, entry }) => chunk.name && !entry && isUnsafe(chunk))?.name;
  // Finds a chunk that several runtimes share. Rspack registers its modules with only one of them,
  // so the entries with another runtime would crash.
  const isMixed = ({ chunk, code }: Script) => listRuntimes(chunk)[1] && registersModules(code);
  if (group) {
    const text = `\`splitChunks\` has moved a module that needs a file of its own to ${group}, where its importers may fail to load it.\n\nRemove that cache group, as \`library\` gives each shared module a file.`;
    addFinding(compilation, warning(text));
  } else if (linksEntriesItself(compiler, type)) {
    const mixed = scripts.find(isMixed)?.name;
    const text = `${mixed} holds modules for several entries, and only one of them could load it.\n\nSet \`optimization.runtimeChunk: 'single'\`.`;
    if (mixed) addFinding(compilation, configError(text));
  } else checkCopies(compilation, scripts);
}

const listFiles = (compilation: Compilation, chunk: Chunk) => [
  ...new Set(listChunkModules(compilation, chunk).flatMap(withInnerModules).map(getResource)),
];

/** Warns of a module that several entries would each run, as its state is then not shared. */
function checkCopies(compilation: Compilation, scripts: Script[]): void {
  const linked = new Set(scripts.flatMap(({ chunk, entry }) => (entry ? listRuntimes(chunk) : [])));
  const listLinked = (chunk: Chunk) => listRuntimes(chunk).filter((name) => linked.has(name));
  const held = scripts
    .filter(({ chunk }) => listLinked(chunk).length > 0)
    .flatMap(({ chunk }) => listFiles(compilation, chunk).map((file) => ({ file, chunk })));
  const isCopied = (chunks: Chunk[]) =>
    new Set(chunks.flatMap(listLinked)).size > 1 ||
    chunks.filter((holder) => holder.canBeInitial()).length > 1;
  const names = [...groupBy(held, ({ file }) => file)]
    .filter(([file]) => path.isAbsolute(file) && /\.(?:vue|json|[cm]?[jt]sx?)$/.test(file))
    .filter(([file, list]) => !isLoaderHelper(file) && isCopied(list.map(({ chunk }) => chunk)))
    .map(([file]) => relativePath(compilation.compiler.context, file))
    .sort();
  const text =
    `${names.slice(0, 3).join(', ')}${names.length > 3 ? ` and ${names.length - 3} more` : ''} will exist once in each output file that uses it, so its state is not shared.\n\n` +
    'Import it with no inline loader from one module that the others import, or list its package in `externals`.';
  if (names.length > 0) addFinding(compilation, warning(text));
}
