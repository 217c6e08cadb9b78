import type { Compiler } from 'webpack';
import { detectLanguage } from '../../css/language';
import type { Block } from '../../sfc/descriptor';
import { PARAM, type Query } from '../../sfc/query';
import { Excerpt, type FileSystem, SourceFile, stripBom } from '../../text/source-file';
import { getCompiler } from '../../workarounds/bundlers-loader-context';
import { clearStaleFiles } from '../../workarounds/rspack-file-cache';
import { ownLoader } from '../config/loaders';
import { toRequest } from '../hosts';
import { type Context, getVueCompiler, perCompilation } from './context';
import { readStyleBlocks } from './sfc';

export function getFileSystem(owner: Context | Compiler): FileSystem {
  clearStaleFiles('fs' in owner ? getCompiler(owner) : owner);
  return ('fs' in owner ? owner.fs : owner.inputFileSystem) as unknown as FileSystem;
}

/**
 * The files read in this compilation. `given` holds the text that loaders got as input, which is
 * the only way to read some virtual files.
 */
const getFileCache = perCompilation(() => ({
  read: new Map<string, SourceFile>(),
  given: new Map<string, string>(),
}));

/** Keeps the text of the current resource, in case the file system lacks it. */
export function noteResourceText(context: Context, text: string): void {
  getFileCache(context).given.set(context.resourcePath, text);
}

/** A file from the bundler's file system. Undefined if it is not there. */
export function readFile(context: Context, file: string): SourceFile | undefined {
  const { read, given } = getFileCache(context);
  try {
    if (!read.has(file)) read.set(file, SourceFile.read(getFileSystem(context), file));
    return read.get(file);
  } catch (error) {
    if (!/^E(?:NOENT|NOTDIR|ISDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    return given.has(file) ? new SourceFile(file, stripBom(given.get(file)!)) : undefined;
  }
}

/**
 * Reads a file that the bundler has resolved, even a virtual one. Rspack 2.3 keeps the files of its
 * VirtualModulesPlugin in Rust, where only a loader that is run on them can read them.
 * https://github.com/web-infra-dev/rspack/blob/main/packages/rspack/src/VirtualModulesPlugin.ts
 */
export async function loadFile(context: Context, file: string): Promise<SourceFile> {
  const found = readFile(context, file);
  if (found) return found;
  const request = `!!${ownLoader('text')}!${toRequest(context, file)}?&${PARAM.probe}=text`;
  const { default: text } = await context.importModule<{ default: string }>(request);
  getFileCache(context).given.set(file, text);
  return new SourceFile(file, stripBom(text));
}

/** The file of the current request, as it is on disk. Its text is empty if we cannot read it. */
export const readResource = (context: Context): SourceFile =>
  readFile(context, context.resourcePath) ?? new SourceFile(context.resourcePath, '');

/** The text that a stylesheet's first loader gets: a whole file, or one block of an SFC. */
export const readEntry = (context: Context, query: Query): Excerpt =>
  findBlock(context, readResource(context), query);

/** The current resource as our loader got it, after any pre-loader. */
export function readLoaderInput(context: Context): SourceFile {
  const text = getFileCache(context).given.get(context.resourcePath);
  return text === undefined
    ? readResource(context)
    : new SourceFile(context.resourcePath, stripBom(text));
}

const styleBlocks = new WeakMap<SourceFile, Block[] | undefined>();

export function findBlock(context: Context, source: SourceFile, query: Query): Excerpt {
  const vue = query.block && !query.external ? getVueCompiler(context) : undefined;
  if (vue && !styleBlocks.has(source)) styleBlocks.set(source, readStyleBlocks(context, source));
  const block = vue && styleBlocks.get(source)?.[query.index];
  const { content, start } = block ?? { content: source.text, start: 0 };
  return new Excerpt(content, source.at(start), vue?.major === 2);
}

/** The files that the current module was made from, its own first. */
export function readSources(
  context: Context,
  dependencies = context.getDependencies?.() ?? [],
): SourceFile[] {
  const others = dependencies.filter(
    (file) => file !== context.resourcePath && detectLanguage(file),
  );
  return [
    readResource(context),
    ...[...new Set(others)].flatMap((file) => readFile(context, file) ?? []),
  ];
}
