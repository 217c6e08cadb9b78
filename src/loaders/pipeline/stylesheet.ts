import { ownName } from '../../bundler/config/loaders';
import { report, sendFacts } from '../../bundler/facts';
import { findCompiled } from '../../bundler/probe/compile';
import { findCssHandler, modulesMode, wantsSourceMap } from '../../bundler/request/css-handler';
import {
  type ChainLoader,
  type Context,
  loadersAfter,
  loadersBefore,
} from '../../bundler/request/context';
import { getFileSystem, noteResourceText, readEntry } from '../../bundler/request/files';
import type { StylesheetJob } from '../../bundler/request/job';
import { compilersAmong, getLoaderOptions, toSourceMap } from '../../bundler/request/run-loaders';
import { SHEETS } from '../../css/model';
import { type SourceMap, Stylesheet } from '../../css/stylesheet';
import { FindingError } from '../../diagnostics/finding';
import { checkEncoding } from '../../diagnostics/limits';
import type { FeatureOptions } from '../../options';
import { PARAM, parseQuery } from '../../sfc/query';
import { addLoaderToImports, markComposedFiles } from './css-loader';
import { activeFeatures, hasWork } from './features';
import { finishForNativeCss, prepareForNativeCss } from './native/finish';

export type Input = [css: string, map?: SourceMap | string | null, meta?: object];

/** Takes compiled CSS through each feature, and calls the loader back. */
export function runStylesheet(context: Context, input: Input, options: FeatureOptions): void {
  const callback = context.async() as (error: Error | null, ...output: Partial<Input>) => void;
  transform(context, input, options).then(
    (output) => callback(null, ...output),
    (error: Error) => {
      if (!(error instanceof FindingError)) return callback(error);
      // Give empty CSS, or css-loader and the extract loader would each report the same mistake.
      report(context, [error.finding]);
      callback(null, isInlineOnNativeCss(context) ? 'export default ""' : '');
    },
  );
}

/**
 * Skips the preprocessor for two kinds of style block: the one that we add to hold generated rules
 * for `v-bind-m()`, and one that an earlier request of ours has already compiled.
 */
export function pitchStylesheet(context: Context, options: FeatureOptions): void {
  const query = parseQuery(context.resourceQuery);
  if (query.block !== 'style' || !findCssHandler(context)) return;
  const known = query.get(PARAM.link)
    ? { code: '' }
    : findCompiled(context, loadersBefore(context));
  if (!known) return;
  context.addDependency(context.resourcePath);
  runStylesheet(context, [known.code, known.map], options);
}

const isInlineOnNativeCss = ({ resourceQuery }: Context) =>
  parseQuery(resourceQuery).native && parseQuery(resourceQuery).inline;

/** Whether this is the last of our loaders before the bundler's native CSS. */
function isLastBeforeNativeCss(context: Context): boolean {
  const isOwn = ({ path }: ChainLoader) => ownName(path) === 'stylesheet';
  return (
    isOwn(context.loaders[context.loaderIndex]!) &&
    !loadersAfter(context).some(isOwn) &&
    (findCssHandler(context)?.kind === 'native' || isInlineOnNativeCss(context))
  );
}

/**
 * Whether another copy of this loader has run the features. With `layering.inlined: 'origin'` one
 * stands before Rspack's built-in CSS loader, and this copy only finishes the CSS.
 */
const haveFeaturesRun = (context: Context) =>
  loadersBefore(context).some(
    (loader) => ownName(loader.path) === 'stylesheet' && getLoaderOptions(loader).isBeforeBuiltin,
  );

async function transform(context: Context, input: Input, all: FeatureOptions): Promise<Input> {
  if (!findCssHandler(context)) return input;
  requireUtf8(context, input[0]);
  const isNative = isLastBeforeNativeCss(context);
  const needsFeatures = !haveFeaturesRun(context) && hasWork(context, input[0], all);
  const job = (isNative || needsFeatures) && createJob(context, input);
  if (!job) return input;

  if (isNative) await prepareForNativeCss(job);
  if (needsFeatures) await runFeatures(job, all);
  if (needsFeatures) await markComposedFiles(job);
  if (isNative) return (await finishForNativeCss(job)) ?? input;
  return job.sheet.changed ? job.sheet.print(wantsSourceMap(context, job.handler)) : input;
}

async function runFeatures(job: StylesheetJob, all: FeatureOptions): Promise<void> {
  for (const [feature, options] of activeFeatures(all)) await feature.editStylesheet(job, options);
  if (job.model) sendFacts(job.context, SHEETS, [job.model.sheet]);
  if (all.pollution || all.cssVars || all.model || (all.layering && !all.layering.isOff)) {
    await addLoaderToImports(job);
  }
  for (const css of job.appended) job.sheet.append(css);
}

function requireUtf8(context: Context, css: string): void {
  // Detect UTF-16 by its zero bytes: read as UTF-8, it has one beside each ASCII letter.
  const finding =
    css.slice(0, 4).includes('\0') && checkEncoding(getFileSystem(context), context.resourcePath);
  if (finding) throw new FindingError(finding);
}

/**
 * The job for the current request. Undefined if the result is not used as CSS, or if this loader
 * will run on it once more.
 */
function createJob(context: Context, [css, map]: Input): StylesheetJob | undefined {
  const handler = findCssHandler(context);
  const { request } = context.loaders[context.loaderIndex]!;
  const between = loadersAfter(context).slice(
    handler?.kind === 'css-loader' ? -handler.distance : 0,
  );
  if (!handler || between.some((loader) => loader.request === request)) return undefined;

  const query = parseQuery(context.resourceQuery);
  const isAsWritten = compilersAmong(loadersBefore(context)).length === 0;
  if (isAsWritten && (!query.block || query.external)) noteResourceText(context, css);
  const sheet = new Stylesheet(context.resourcePath, css, toSourceMap(map), (offset) =>
    readEntry(context, query).place(isAsWritten ? offset : 0),
  );
  const scope = { scoped: query.scoped, modules: modulesMode(context, handler) };
  return { context, query, sheet, scope, handler, appended: [] };
}
