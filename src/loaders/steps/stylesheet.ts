import {
  type Consumer,
  findConsumer,
  handlesImport,
  modulesMode,
  wantsMap,
} from '../../bundler/consumer';
import { type Context, loadersAfter, loadersBefore } from '../../bundler/context';
import { report } from '../../bundler/facts';
import { fileSystemOf, noteResourceText } from '../../bundler/files';
import { compilersAmong, toSourceMap } from '../../bundler/run-loaders';
import { findReferences, mayHaveReferences } from '../../css/references';
import type { Scope } from '../../css/scope';
import { type SourceMap, Stylesheet } from '../../css/stylesheet';
import { checkEncoding } from '../../diagnostics/encoding';
import { FindingError } from '../../diagnostics/finding';
import { requestFor } from '../../files/paths';
import { orderStatement } from '../../layering/layers';
import { PARAM, parseQuery, unpack } from '../../sfc/query';
import { checkNames } from './check-names';
import { readEntry } from './entry';
import type { StylesheetFeatures } from './features';
import { isIdle } from './idle';
import { applyLayer, checkChosenLayer } from './layer';
import { checkPollution } from './pollution';
import { writeBindings, writeLink } from './variables';

export type Input = [css: string, map?: SourceMap | string | null, meta?: object];

/** Takes compiled CSS through each feature, and calls the loader back. */
export function runStylesheet(context: Context, input: Input, features: StylesheetFeatures): void {
  const callback = context.async() as (error: Error | null, ...output: Partial<Input>) => void;
  // Read as UTF-8, text in UTF-16 has a zero beside each ASCII letter.
  if (input[0].slice(0, 4).includes('\0') && reportEncoding(context)) return callback(null, '');
  if (isIdle(context, input[0], features)) return callback(null, ...input);
  transform(context, input, features).then(
    (output) => callback(null, ...output),
    (error: Error) => {
      if (!(error instanceof FindingError)) return callback(error);
      // Empty CSS, or css-loader and the extract loader would each fail over the same mistake.
      report(context, [error.finding]);
      callback(null, '');
    },
  );
}

function reportEncoding(context: Context): boolean {
  const finding = checkEncoding(fileSystemOf(context), context.resourcePath);
  if (finding) report(context, [finding]);
  return !!finding;
}

async function transform(
  context: Context,
  input: Input,
  features: StylesheetFeatures,
): Promise<Input> {
  const query = parseQuery(context.resourceQuery);
  const ownBlock = query.block === 'style' && writeLink(context, query, PARAM.link);
  if (ownBlock) return [ownBlock];

  const consumer = findConsumer(context);
  const { request } = context.loaders[context.loaderIndex]!;
  // Two rules may match one file, and then the last run does the work.
  if (!consumer || loadersAfter(context).some((loader) => loader.request === request)) return input;

  const order = unpack<string[]>(query.get(PARAM.order));
  if (order) return [orderStatement(order)];

  const isAsWritten = compilersAmong(loadersBefore(context)).length === 0;
  if (isAsWritten && (!query.block || query.external)) noteResourceText(context, input[0]);
  const sheet = new Stylesheet(context.resourcePath, input[0], toSourceMap(input[1]), (offset) => {
    return readEntry(context, query).place(isAsWritten ? offset : 0);
  });
  const scope: Scope = { scoped: query.scoped, modules: modulesMode(context, consumer) };

  const { cls, pollution, cssVars, layering, defaultExport } = features;
  if (cls) await checkNames(context, sheet, query, consumer, cls, defaultExport);
  if (pollution) await checkPollution(context, sheet, query, scope, consumer, pollution);
  if (cssVars) writeBindings(context, sheet, query, scope, consumer, cssVars);
  if (layering) await applyLayer(context, sheet, query, scope, consumer, layering);
  if (layering === false) checkChosenLayer(context, query, []);
  if (pollution || cssVars || layering) await followImports(context, sheet, scope, consumer);
  const link = cssVars ? writeLink(context, query, PARAM.joinedLink) : '';
  if (link) sheet.append(link);
  if (!sheet.changed) return input;

  const printed = sheet.print(wantsMap(context, consumer));
  return [printed.css, printed.map];
}

/**
 * css-loader asks for an imported file with only `importLoaders` loaders, and no rule applies.
 * Where ours is not among them, the import names it.
 */
async function followImports(
  context: Context,
  sheet: Stylesheet,
  scope: Scope,
  consumer: Consumer,
): Promise<void> {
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
