import type { Consumer } from '../../bundler/consumer';
import { type Context, loadersBefore, perCompilation, vueOf } from '../../bundler/context';
import { report, reportSideFailure } from '../../bundler/facts';
import { isCarrier } from '../../bundler/loaders';
import { type ClsOptions, resolveCls } from '../../cls/options';
import { checkUsage, NAMES_NOT_CHECKED, type Usage } from '../../cls/unknown';
import type { Stylesheet } from '../../css/stylesheet';
import type { Query } from '../../sfc/query';
import { readExports, surelyExported } from './class-map';
import { planCls } from './cls';
import { readResource } from './entry';

/** By SFC. The loader on the right of vue-loader fills it earlier in the same request. */
export const usages = perCompilation(() => new Map<string, Usage | undefined>());

const isAfterWorker = (context: Context) =>
  loadersBefore(context).some(({ path }) => isCarrier(path));

export const mayHaveUsage = (context: Context): boolean =>
  usages(context).has(context.resourcePath) || isAfterWorker(context);

/** Checks a component's literal names against its compiled module block. */
export async function checkNames(
  context: Context,
  sheet: Stylesheet,
  query: Query,
  consumer: Consumer,
  options: ClsOptions,
  defaultExport = false,
): Promise<void> {
  if (!query.module || query.external || consumer.kind !== 'css-loader') return;
  const usage =
    usages(context).get(context.resourcePath) ?? (await usageFromWorker(context, options));
  if (usage?.index !== query.index) return;

  const known = await surelyExported(context, consumer, sheet, defaultExport);
  const resolved = resolveCls(options);
  if (
    known &&
    (resolved.unknownClass === 'off' || usage.names.every(({ name }) => known.has(name)))
  ) {
    return;
  }
  try {
    const found = await readExports(context, consumer, sheet.text, defaultExport);
    report(context, checkUsage(usage, found, resolved));
  } catch (error) {
    reportSideFailure(context, usage.block, NAMES_NOT_CHECKED, error);
  }
}

/** What a worker found stays in its process, so it is worked out again. */
async function usageFromWorker(context: Context, options: ClsOptions): Promise<Usage | undefined> {
  if (!isAfterWorker(context)) return undefined;
  const source = readResource(context);
  const sfc = vueOf(context).parseSfc(source.text);
  return sfc && (await planCls(context, source, sfc, options)).usage;
}
