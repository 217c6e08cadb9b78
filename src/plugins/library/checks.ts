import path from 'node:path';
import type { Chunk, Compilation } from 'webpack';
import { linksEntriesItself, registersModules } from '../../bundler/hosts';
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
import { checkSideEffects } from '../../library/side-effects';
import { withoutQuery } from '../../library/urls';
import type { Place } from '../../text/source-file';
import { groupBy } from '../../utils/collections';
import { addFinding } from '../hooks';
import type { Library, Script } from './context';
import { isLoaderHelper } from './module-graph';

/** False if several chunks were to write one CSS file, by a fixed name that we could not change. */
export function checkCssNames(compilation: Compilation): boolean {
  const names = [...compilation.chunks].flatMap((chunk) => findChunkStylesheet(chunk) ?? []).sort();
  const shared = names.find((name, index) => name === names[index + 1]);
  const text = `\`library\` makes a CSS file for each chunk, and they cannot all be ${shared}.\n\nRemove the extraction plugin's \`filename\`, and set \`library.combinedCss: '${shared}'\`.`;
  if (shared) addFinding(compilation, configError(text));
  return !shared;
}

/** Holds the emitted files against what a consumer needs, whatever the plan for them was. */
export function checkOutput(library: Library, compilation: Compilation, scripts: Script[]): void {
  const { compiler, entries, type } = library;
  const onDisk = (name: string) => path.join(compiler.outputPath, withoutQuery(name));
  const locate = (place: Place) => formatLocation(toLocation(place, compiler.context));
  const effects = scripts.flatMap(({ name, entry }) =>
    entry?.unkept ? [[onDisk(name), locate(entry.unkept)] as const] : [],
  );
  const stylesheets = [...compilation.chunks].flatMap((chunk) => findChunkStylesheet(chunk) ?? []);
  const manifest = findManifest(compiler.context);
  const lost = manifest && checkSideEffects(manifest, stylesheets.map(onDisk), new Map(effects));
  if (lost) addFinding(compilation, warning(lost));

  const linked = new Map([...entries.values()].map(({ module }) => [module.file, module]));
  // An entry of the library's own still loads from a chunk that serves no other entry.
  const isUnsafe = (chunk: Chunk) =>
    listFiles(compilation, chunk)
      .flatMap((file) => linked.get(file) ?? [])
      .some(({ isOwn }) => !isOwn || [...chunk.groupsIterable].length > 1);
  const group = scripts.find(({ chunk, entry }) => chunk.name && !entry && isUnsafe(chunk))?.name;
  // A chunk of Rspack's gives its modules to one runtime, and the entries of any other crash.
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
    chunks.filter((one) => one.canBeInitial()).length > 1;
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
