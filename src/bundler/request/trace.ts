import path from 'node:path';
import type * as TraceMapping from '@jridgewell/trace-mapping';
import { Origins, type Stage } from '../../css/origins';
import { sourcePath, Stylesheet } from '../../css/stylesheet';
import { FindingError } from '../../diagnostics/finding';
import { requireOwn } from '../../files/packages';
import { inNodeModules } from '../../files/paths';
import { type Place, SourceFile, stripBom } from '../../text/source-file';
import { memoize, remember } from '../../utils/collections';
import { detectPreprocessor, isBuiltin, isUrlResolver } from '../config/loaders';
import { reportSideFailure } from '../facts';
import { getBlockKey } from '../probe/block-text';
import { type ChainLoader, loadersBefore, perCompilation } from './context';
import {
  findBlock,
  loadFile,
  readEntry,
  readFile,
  readLoaderInput,
  readResource,
  readSources,
} from './files';
import type { StylesheetJob } from './job';
import {
  compilersAmong,
  getLoaderOptions,
  type Output,
  runLoaders,
  withAdditionalData,
  withOptions,
} from './run-loaders';

type FindPlace = Stage['findPlace'];

/** The output and source map of Sass or Less for each stylesheet. map-loader fills this in. */
export const preprocessed = perCompilation(() => new Map<string, Output>());

/** Traces the rules of a job's stylesheet to the files and lines that they were written in. */
export const getOrigins = memoize(createOrigins);

/** The place of a rule that could not be traced. It names the stylesheet, and no line. */
export const getUnknownPlace = ({ context }: StylesheetJob): Place => ({
  ...readResource(context).at(0),
  isUnknown: true,
});

/** Some CSS, and where each part of it was written. */
interface Traced {
  css: string;
  findPlace: FindPlace;
}

function createOrigins(job: StylesheetJob): Origins {
  const { context, sheet } = job;
  const { root, text } = sheet;
  const compilers = compilersAmong(loadersBefore(context)).filter(
    ({ path }) => !isBuiltin(path) && !isUrlResolver(path),
  );
  const end = compilers.findLastIndex(({ path }) => detectPreprocessor(path)) + 1;
  const recorded = end > 0 ? preprocessed(context).get(getBlockKey(context)) : undefined;

  async function preprocess(): Promise<Traced> {
    const css = compilersAmong(loadersBefore(context)).length === 0 ? text : await readInput(job);
    return compile(job, compilers.slice(0, end), { css, findPlace: traceByText(job, css) });
  }
  let first: Promise<Traced> | undefined;
  const beforePostCss = () =>
    (first ??= recorded?.map
      ? Promise.resolve({
          css: stripBom(recorded.code),
          findPlace: traceThroughMap(job, compilers[end - 1]!, recorded),
        })
      : preprocess());
  const afterPostCss = async () => compile(job, compilers.slice(end), await beforePostCss());

  const toStage = (make: () => Promise<Traced>) => async () => {
    try {
      const { css, findPlace } = await make();
      return { root: css === text ? root : new Stylesheet(sheet.file, css).root, findPlace };
    } catch (error) {
      // Do not warn of a FindingError: it only means that the source is in a syntax which the
      // user's PostCSS can parse and ours cannot.
      const loss = 'the rules of this stylesheet could not be traced to their lines';
      if (!(error instanceof FindingError)) {
        reportSideFailure(context, getUnknownPlace(job), loss, error);
      }
      return undefined;
    }
  };
  const stages = [beforePostCss, ...(end < compilers.length ? [afterPostCss] : [])];
  return new Origins(root, stages.map(toStage), recorded && toStage(preprocess));
}

/** Runs loaders a second time, with source maps on and Sass's compression off. */
async function compile(job: StylesheetJob, loaders: ChainLoader[], input: Traced): Promise<Traced> {
  let traced = input;
  for (const loader of loaders) {
    const { additionalData, ...options } = getLoaderOptions(loader);
    const code = await withAdditionalData(job.context, additionalData, traced.css);
    const given = { css: code, findPlace: traceByText(job, code, traced) };
    // A loader that has no `sourceMap` option would refuse it, and reads `this.sourceMap` instead.
    if ('sourceMap' in options) options.sourceMap = true;
    if (detectPreprocessor(loader.path) === 'sass') {
      options.sassOptions = expand(options.sassOptions);
    }
    const overrides = {
      sourceMap: true,
      ...(detectPreprocessor(loader.path) && { mode: 'development' as const }),
    };
    const output = await runLoaders(
      job.context,
      [withOptions(loader, options)],
      { code },
      overrides,
    );
    const css = stripBom(output.code);
    traced = {
      css,
      findPlace: output.map
        ? traceThroughMap(job, loader, output, given)
        : traceByText(job, css, given),
    };
  }
  return traced;
}

/** sass-loader's `sassOptions`, an object or a function, without a `style: 'compressed'` of the user's. */
function expand(sassOptions: unknown): unknown {
  if (typeof sassOptions === 'function') {
    return (context: unknown) => expand((sassOptions as (context: unknown) => unknown)(context));
  }
  return { ...(sassOptions as object | undefined), style: 'expanded', outputStyle: 'expanded' };
}

/**
 * The text that the first loader, such as sass-loader, compiled. It differs from the file on disk
 * if a pre-loader has edited the SFC.
 */
async function readInput({ context, query }: StylesheetJob): Promise<string> {
  if (!query.block || query.external) return (await loadFile(context, context.resourcePath)).text;
  const source = readLoaderInput(context);
  return findBlock(context, source, query).text;
}

/**
 * Makes the function that finds, through a loader's source map, where its output was written.
 * `input` is what that loader was given.
 */
function traceThroughMap(
  job: StylesheetJob,
  loader: ChainLoader,
  { code, map }: Output,
  input?: Traced,
): FindPlace {
  const { context } = job;
  const { TraceMap, traceSegment } = requireOwn<typeof TraceMapping>('@jridgewell/trace-mapping');
  const { sources, sourcesContent } = map!;
  const trace = new TraceMap({
    ...map!,
    sources: sources.map((_, index) => String(index)),
    sourceRoot: '',
    version: 3,
  });
  const compiled = new SourceFile('', code);
  // Sass's source map counts a byte-order mark as a column, so offsets are shifted by its length.
  const bomLength = code.length - stripBom(code).length;

  function readSource(index: number): { source: SourceFile; findPlace: FindPlace } {
    const file = sourcePath(sources[index]!, context.resourcePath);
    const text = sourcesContent?.[index] ?? '';
    if (file.replace(/\?.*/, '') === context.resourcePath) {
      return {
        source: new SourceFile(file, input?.css ?? text),
        findPlace: input?.findPlace ?? traceByText(job, text),
      };
    }
    const source = readFile(context, file) ?? new SourceFile(file, text);
    return {
      source,
      findPlace: (offset) => (source.text && path.isAbsolute(file) ? source.at(offset) : undefined),
    };
  }

  const known = new Map<number, ReturnType<typeof readSource>>();
  const sourceAt = (index: number) => remember(known, index, () => readSource(index));
  const ownSources = [...sources.keys()].filter((index) => !inNodeModules(sources[index]!));
  const isSass = detectPreprocessor(loader.path) === 'sass';
  let unmapped: SourceFile[] | undefined;
  /** The user's files that the map does not list, such as a one-line partial whose only mapping Sass omits. */
  function listUnmapped(): SourceFile[] {
    const mapped = new Set(sources.map((source) => sourcePath(source, context.resourcePath)));
    // style-resources-loader pastes a file into the stylesheet, and the map has it as part of that.
    const isPasted = (text: string) => sourcesContent?.some((content) => content?.includes(text));
    return readSources(context).filter(
      ({ path: file, text }) => !mapped.has(file) && !inNodeModules(file) && !isPasted(text.trim()),
    );
  }

  /**
   * Whether a word with no mapping of its own comes from the file of the previous mapping. Dart Sass
   * omits a mapping whose line number equals the previous one's, even in another file:
   * https://github.com/sass/dart-sass/blob/main/lib/src/util/source_map_buffer.dart
   */
  function isSameFile(
    previous: number,
    line: number,
    word: string,
    isDeclaration = false,
  ): boolean {
    const readLine = (index: number) => sourceAt(index).source.line(line);
    const otherLines = [
      ...ownSources.filter((index) => index !== previous).map(readLine),
      ...(unmapped ??= listUnmapped())
        .map((source) => source.line(line))
        .filter((text) => text.includes('{')),
    ];
    if (otherLines.some((text) => text.includes(word) || /#\{|&/.test(text))) return false;
    if (!ownSources.includes(previous)) return true;
    // Sass maps a value to the line that defines its variable, such as `$gap: 4px`, which may be in
    // another file than the rule. So trust the previous mapping's file only for a declaration whose
    // line there contains `word` and defines no variable.
    const text = readLine(previous);
    return isDeclaration && text.includes(word) && !/\$[\w-]+\s*:/.test(text);
  }

  return (offset, isFileEnough) => {
    const position = compiled.positionAt(offset + bomLength);
    const [from, index, line = 0, column = 0] =
      traceSegment(trace, position.line - 1, position.column - 1) ?? [];
    if (index === undefined) return undefined;
    if (isSass && from !== position.column - 1) {
      const word = /[\w-]+/.exec(code.slice(offset + bomLength, offset + 100))?.[0] ?? '';
      if (!isSameFile(index, line + 1, word, isFileEnough)) return undefined;
    }
    const { source, findPlace } = sourceAt(index);
    return findPlace(source.offsetAt(line + 1, column + 1), isFileEnough);
  };
}

/**
 * Makes the function that finds where a loader's output was written, for a loader that gives no
 * source map. If the output contains its input unchanged, offsets carry over. Otherwise a line is
 * placed only if it occurs exactly once in all of the stylesheet's sources.
 */
function traceByText({ context, query }: StylesheetJob, text: string, earlier?: Traced): FindPlace {
  const entry = readEntry(context, query);
  const { css, findPlace }: Traced = earlier ?? {
    css: entry.text,
    findPlace: (offset: number) => entry.place(offset),
  };
  const shift = css ? text.lastIndexOf(css) : -1;
  let sources: SourceFile[] | undefined;
  return (offset, isFileEnough) => {
    if (shift !== -1 && offset >= shift && offset < shift + css.length) {
      return findPlace(offset - shift, isFileEnough);
    }
    const start = text.lastIndexOf('\n', offset) + 1;
    const line = /^.*/.exec(text.slice(start, offset + 500))![0].trim();
    const found = (sources ??= readSources(context)).filter(
      (source) => line && source.text.includes(line),
    );
    const at = found[0]?.text.indexOf(line) ?? -1;
    const isOnly = found.length === 1 && found[0]!.text.lastIndexOf(line) === at;
    return isOnly ? found[0]!.at(at + offset - text.indexOf(line, start)) : undefined;
  };
}
