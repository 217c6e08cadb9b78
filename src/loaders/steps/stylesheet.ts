import {
  type Consumer,
  findConsumer,
  handlesImport,
  modulesMode,
  wantsMap,
} from '../../bundler/consumer';
import { type Context, loadersAfter, loadersBefore } from '../../bundler/context';
import { report } from '../../bundler/facts';
import { compilersAmong } from '../../bundler/run-loaders';
import { findReferences, mayHaveReferences } from '../../css/references';
import type { Scope } from '../../css/scope';
import { type SourceMap, Stylesheet } from '../../css/stylesheet';
import { FindingError } from '../../diagnostics/finding';
import { relativePath, withDot } from '../../files/paths';
import { orderStatement } from '../../layering/layers';
import { PARAM, parseQuery, unpack } from '../../sfc/query';
import { checkNames } from './check-names';
import { readEntry } from './entry';
import type { StylesheetFeatures } from './features';
import { leaveBuilt } from './handover';
import { isIdle } from './idle';
import { applyLayer, checkChosenLayer } from './layer';
import { checkPollution } from './pollution';
import { skipIdleVuePass, spareParse } from './shortcuts';
import { writeBindings, writeLink } from './variables';

export type Input = [css: string, map?: SourceMap | string | null, meta?: object];

/** Takes compiled CSS through each feature, and calls the loader back. */
export function runStylesheet(context: Context, input: Input, features: StylesheetFeatures): void {
  const callback = context.async() as (error: Error | null, ...output: Partial<Input>) => void;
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

  const map =
    typeof input[1] === 'string' ? (JSON.parse(input[1]) as SourceMap) : (input[1] ?? undefined);
  const sheet = new Stylesheet(context.resourcePath, input[0], map, (offset) => {
    const isAsWritten = compilersAmong(loadersBefore(context)).length === 0;
    return readEntry(context, query).place(isAsWritten ? offset : 0);
  });
  const scope: Scope = { scoped: query.scoped, modules: modulesMode(context, consumer) };

  const { cls, pollution, cssVars, layering, defaultExport } = features;
  if (cls) await checkNames(context, sheet, query, consumer, cls, defaultExport);
  if (pollution) await checkPollution(context, sheet, query, scope, consumer, pollution);
  if (cssVars) leaveBuilt(context, query, sheet.text, scope);
  if (cssVars) writeBindings(context, sheet, query, scope);
  if (layering) await applyLayer(context, sheet, query, scope, consumer, layering);
  if (layering === false) checkChosenLayer(context, query, []);
  if (pollution || cssVars || layering) followImports(context, sheet, scope, consumer);
  const link = cssVars ? writeLink(context, query, PARAM.joinedLink) : '';
  if (link) sheet.append(link);
  if (!sheet.changed) return input;

  const printed = sheet.print(wantsMap(context, consumer));
  if (!printed.map) skipIdleVuePass(context, query, printed.css);
  return [printed.css, printed.map, spareParse(sheet, scope, consumer)];
}

/**
 * css-loader asks for an imported file with only `importLoaders` loaders, and no rule applies.
 * Where ours is not among them, the import names it.
 */
function followImports(
  context: Context,
  sheet: Stylesheet,
  scope: Scope,
  consumer: Consumer,
): void {
  if (consumer.kind !== 'css-loader' || !mayHaveReferences(sheet.text)) return;
  if (Number(consumer.options.importLoaders ?? 0) >= consumer.distance) return;
  const { path, query } = context.loaders[context.loaderIndex]!;
  const loader = withDot(relativePath(context.context, path)) + query;
  for (const reference of findReferences(sheet.root, scope.modules !== undefined)) {
    const { url, rule } = reference;
    if (reference.external || (rule && !handlesImport(context, consumer, url))) continue;
    reference.url = `${rule ? loader.replaceAll('%', '%25') : loader}!${url}`;
    reference.save();
    sheet.changed = true;
  }
}
