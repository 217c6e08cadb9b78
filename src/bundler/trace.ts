import path from 'node:path';
import type * as TraceMapping from '@jridgewell/trace-mapping';
import { type SourceMap, sourcePath, Stylesheet } from '../css/stylesheet';
import { requireOwn } from '../files/packages';
import { decodeUrl } from '../files/paths';
import { type Place, SourceFile } from '../files/source-file';
import type { Query } from '../sfc/query';
import { type Context, loadersBefore } from './context';
import { reportSideFailure } from './facts';
import { loadFile, readEntry, readFile } from './files';
import { preprocessorOf } from './loaders';
import {
  compilersAmong,
  optionsOf,
  type Output,
  runLoaders,
  withAdditionalData,
  withOptions,
} from './run-loaders';

/** Compiled CSS that can tell where the user wrote each part. */
export interface Traced {
  sheet: Stylesheet;
  placeOf: (offset: number) => Place;
}

/** Looks up offsets of a stylesheet in its source map. */
export function lookUpIn(context: Context, { text, file }: Stylesheet, map: SourceMap) {
  const { TraceMap, originalPositionFor } = requireOwn<typeof TraceMapping>(
    '@jridgewell/trace-mapping',
  );
  const trace = new TraceMap({
    ...map,
    sources: map.sources.map((_, index) => String(index)),
    sourceRoot: '',
    version: 3,
  });
  const compiled = new SourceFile(file, text);
  // resolve-url-loader names sources from the project's root, and the others from the file.
  const files = map.sources.map((source) => {
    const beside = sourcePath(source, file);
    return readFile(context, beside)
      ? beside
      : path.resolve(context.rootContext, decodeUrl(source));
  });
  return (offset: number) => {
    const { line, column } = compiled.positionAt(offset);
    const found = originalPositionFor(trace, { line, column: column - 1 });
    if (found.source === null) return undefined;
    return {
      file: files[Number(found.source)]!,
      line: found.line,
      column: found.column + 1,
    };
  };
}

/**
 * Compiles the current stylesheet again, with source maps and unminified. Doing that only when
 * there is something to report keeps a clean build fast, and its output untouched.
 */
export async function trace(context: Context, actual: Stylesheet, query: Query): Promise<Traced> {
  await loadFile(context, context.resourcePath);
  const entry = readEntry(context, query);
  let output: Output = { code: entry.text };
  /** The text that the map's positions in the entry refer to. */
  let mapped = entry.text;
  try {
    for (const loader of compilersAmong(loadersBefore(context))) {
      const { additionalData, ...options } = optionsOf(loader);
      const code = await withAdditionalData(context, additionalData, output.code);
      const overrides = {
        sourceMap: true,
        ...(preprocessorOf(loader.path) && { mode: 'development' as const }),
      };
      const next = await runLoaders(
        context,
        [withOptions(loader, 'sourceMap' in options ? { ...options, sourceMap: true } : options)],
        { ...output, code },
        overrides,
      );
      if (next.map && !output.map) mapped = code;
      if (next.code !== output.code || next.map) output = next;
    }
  } catch (error) {
    const problem = 'the places of the pollution check in this stylesheet may be wrong';
    reportSideFailure(context, entry.place(0), problem, error);
    output = { code: actual.text };
  }

  const sheet = output.code === actual.text ? actual : new Stylesheet(actual.file, output.code);
  const search = (offset: number) => {
    const [word] = /^[^\s,{]*/.exec(sheet.text.slice(offset, offset + 200))!;
    return entry.place(sheet.text === entry.text ? offset : entry.text.indexOf(word));
  };
  if (!output.map) return { sheet, placeOf: search };

  const lookUp = lookUpIn(context, sheet, output.map);
  const whole = new SourceFile(entry.path, mapped);
  const shift = Math.max(mapped.lastIndexOf(entry.text), 0);
  return {
    sheet,
    placeOf(offset) {
      const origin = lookUp(offset);
      if (!origin) return search(offset);
      const { file, line, column } = origin;
      if (file === entry.path) return entry.place(whole.offsetAt(line, column) - shift);
      const source = readFile(context, file);
      return source?.at(source.offsetAt(line, column)) ?? search(offset);
    },
  };
}
