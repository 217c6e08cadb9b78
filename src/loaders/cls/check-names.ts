import { isThreadOrCacheLoader, ownName } from '../../bundler/config/loaders';
import { report, reportSideFailure } from '../../bundler/facts';
import { canProbe, IN_OLD_WORKER, probe, probeStyle } from '../../bundler/probe/request';
import { readExports } from '../../bundler/request/class-map';
import { type Context, loadersBefore } from '../../bundler/request/context';
import { readResource } from '../../bundler/request/files';
import { SfcJob, type StylesheetJob } from '../../bundler/request/job';
import { resolveSrc } from '../../bundler/request/resolve';
import { type ClsLoaderOptions, type ClsOptions, resolveCls } from '../../cls/options';
import type { BlockUsage } from '../../cls/plan';
import { checkUsage, NAMES_NOT_CHECKED, type Usage } from '../../cls/unknown';
import { errorAt, type Finding } from '../../diagnostics/finding';
import { PARAM } from '../../sfc/query';
import { clsPlans, planCls } from './plan';

const isAfterWorker = (context: Context) =>
  loadersBefore(context).some(({ path }) => isThreadOrCacheLoader(path));

export const mayHaveUsage = (context: Context): boolean =>
  clsPlans(context).has(context.resourcePath) || isAfterWorker(context);

/** Checks a component's literal names against its compiled module block. */
export async function checkCompiledBlock(
  { context, sheet, query, handler }: StylesheetJob,
  options: ClsLoaderOptions,
): Promise<void> {
  if (!query.module || query.external || handler.kind === 'inline') return;
  const { defaultExport = false } = options;
  const usage = await findUsage(context, options);
  if (usage?.index !== query.index) return;

  try {
    const found = await readExports(context, handler, sheet.text, defaultExport);
    report(context, checkUsage(usage, found, resolveCls(options)));
  } catch (error) {
    reportSideFailure(context, usage.block, NAMES_NOT_CHECKED, error);
  }
}

/** The names that the template uses. sfc-loader has found them already, unless it ran in a thread-loader worker. */
async function findUsage(context: Context, options: ClsOptions): Promise<Usage | undefined> {
  const plan = isAfterWorker(context)
    ? await planCls(new SfcJob(context, readResource(context).text), options)
    : clsPlans(context).get(context.resourcePath)?.plan;
  for (const file of plan?.dependencies ?? []) context.addDependency(file);
  return plan?.usage;
}

/**
 * Checks that the template's class names exist, by compiling the module block in an extra request.
 * This is for the cases that stylesheet-loader cannot check: a `<style src>`, or no plugin.
 */
export async function checkWithProbe(
  context: Context,
  usage: BlockUsage,
  options: ClsLoaderOptions,
): Promise<Finding[]> {
  const { style, index } = usage;
  if (options.isCheckedLater && !style.src) return [];
  if (!canProbe(context)) {
    reportSideFailure(context, usage.block, NAMES_NOT_CHECKED, IN_OLD_WORKER);
    return [];
  }
  const findings = options.isCheckedLater ? [] : await checkTemplateRule(context, usage);

  const file = style.src ? await resolveSrc(context, style.src) : context.resourcePath;
  const result = file
    ? await probeStyle(context, { file, block: style, index }, 'exports')
    : undefined;
  if (result?.failure) {
    context.cacheable(false);
    reportSideFailure(context, usage.block, NAMES_NOT_CHECKED, result.failure);
  }
  const found = result?.compiled?.exports;
  return found ? [...findings, ...checkUsage(usage, found, resolveCls(options))] : findings;
}

/** Without the plugin, reports a `<template src>` that no rule gives to cls-loader. A rule for `.vue` files does not match it. */
async function checkTemplateRule(
  context: Context,
  { template, block: { source } }: BlockUsage,
): Promise<Finding[]> {
  const file = template.src && (await resolveSrc(context, template.src));
  if (!file) return [];
  const params = { type: 'template', [PARAM.classMap]: '', [PARAM.probe]: 'loaders' };
  const { loaders } = await probe(context, file, template, params);
  if (loaders.some((path) => /^(?:cls|sfc)$/.test(ownName(path) ?? ''))) return [];
  return [
    errorAt(
      source.at(template.nameEnd - '<template'.length),
      'no rule takes this `<template src>` to cls-loader',
      `Use VueStyleKitPlugin, or add the rule { enforce: 'pre', resourceQuery: /${PARAM.classMap}=/, loader: 'vue-style-kit/cls-loader' }.`,
    ),
  ];
}
