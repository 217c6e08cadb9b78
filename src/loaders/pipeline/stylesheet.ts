import { findConsumer, handlesImport, modulesMode, wantsSourceMap } from '../../bundler/consumer';
import { type ChainLoader, type Context, loadersAfter, loadersBefore } from '../../bundler/context';
import { report, sendFacts } from '../../bundler/facts';
import { fileSystemOf, noteResourceText, readEntry } from '../../bundler/files';
import type { StylesheetJob } from '../../bundler/job';
import { ownName } from '../../bundler/loaders';
import { compilersAmong, toSourceMap } from '../../bundler/run-loaders';
import { SHEETS } from '../../css/model';
import { findReferences, mayHaveReferences } from '../../css/references';
import { type SourceMap, Stylesheet } from '../../css/stylesheet';
import { FindingError } from '../../diagnostics/finding';
import { checkEncoding } from '../../diagnostics/limits';
import { requestFor } from '../../files/paths';
import type { FeatureOptions } from '../../options';
import { parseQuery } from '../../sfc/query';
import { activeFeatures, hasWork } from './features';
import { finishBlock } from './native';

export type Input = [css: string, map?: SourceMap | string | null, meta?: object];

/** Takes compiled CSS through each feature, and calls the loader back. */
export function runStylesheet(context: Context, input: Input, options: FeatureOptions): void {
  const callback = context.async() as (error: Error | null, ...output: Partial<Input>) => void;
  transform(context, input, options)
    .then((output) => finish(context, output))
    .then(
      (output) => callback(null, ...output),
      (error: Error) => {
        if (!(error instanceof FindingError)) return callback(error);
        // Give empty CSS, or css-loader and the extract loader would each report the same mistake.
        report(context, [error.finding]);
        callback(null, '');
      },
    );
}

async function transform(context: Context, input: Input, all: FeatureOptions): Promise<Input> {
  requireUtf8(context, input[0]);
  const job = hasWork(context, input[0], all) && createJob(context, input);
  if (!job) return input;

  const { sheet, consumer } = job;
  for (const [feature, options] of activeFeatures(all)) await feature.editStylesheet(job, options);
  if (job.model) sendFacts(context, SHEETS, [job.model.sheet]);
  if (all.pollution || all.cssVars || all.model || (all.layering && !all.layering.isOff)) {
    await addLoaderToImports(job);
  }
  for (const css of job.appended) sheet.append(css);
  return sheet.changed ? sheet.print(wantsSourceMap(context, consumer)) : input;
}

/** A block on native CSS has none of Vue's loaders after ours. */
function finish(context: Context, output: Input): Input {
  const isOwn = ({ path }: ChainLoader) => ownName(path) === 'stylesheet';
  const isLast = isOwn(context.loaders[context.loaderIndex]!) && !loadersAfter(context).some(isOwn);
  if (!isLast || !parseQuery(context.resourceQuery).native) return output;
  return finishBlock(context, output[0], toSourceMap(output[1]));
}

function requireUtf8(context: Context, css: string): void {
  // Read as UTF-8, text in UTF-16 has a zero beside each ASCII letter.
  const finding =
    css.slice(0, 4).includes('\0') && checkEncoding(fileSystemOf(context), context.resourcePath);
  if (finding) throw new FindingError(finding);
}

/** Undefined if the result is not used as CSS, or if this loader will run on it once more. */
function createJob(context: Context, [css, map]: Input): StylesheetJob | undefined {
  const consumer = findConsumer(context);
  const { request } = context.loaders[context.loaderIndex]!;
  if (!consumer || loadersAfter(context).some((one) => one.request === request)) return undefined;

  const query = parseQuery(context.resourceQuery);
  const isAsWritten = compilersAmong(loadersBefore(context)).length === 0;
  if (isAsWritten && (!query.block || query.external)) noteResourceText(context, css);
  const sheet = new Stylesheet(context.resourcePath, css, toSourceMap(map), (offset) =>
    readEntry(context, query).place(isAsWritten ? offset : 0),
  );
  const scope = { scoped: query.scoped, modules: modulesMode(context, consumer) };
  return { context, query, sheet, scope, consumer, appended: [] };
}

/**
 * css-loader asks for an imported file with only `importLoaders` loaders, and no rule applies.
 * Where ours is not among them, the import names it.
 */
async function addLoaderToImports({
  context,
  sheet,
  scope,
  consumer,
}: StylesheetJob): Promise<void> {
  if (consumer.kind !== 'css-loader' || !mayHaveReferences(sheet.text)) return;
  if (Number(consumer.options.importLoaders ?? 0) >= consumer.distance) return;
  const { path, query } = context.loaders[context.loaderIndex]!;
  const loader = requestFor(context.context, path) + query;
  for (const reference of findReferences(sheet.root, scope.modules !== undefined)) {
    const { url, rule } = reference;
    if (reference.external || !(await handlesImport(context, consumer, reference))) continue;
    reference.url = `${rule ? loader.replaceAll('%', '%25') : loader}!${url}`;
    reference.save();
    sheet.changed = true;
  }
}
