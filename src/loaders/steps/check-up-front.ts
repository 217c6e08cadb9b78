import type { Context } from '../../bundler/context';
import { reportSideFailure } from '../../bundler/facts';
import { ownName } from '../../bundler/loaders';
import { resolveSrc } from '../../bundler/resolve';
import { resolveCls } from '../../cls/options';
import { checkUsage, NAMES_NOT_CHECKED } from '../../cls/unknown';
import { errorAt, type Finding } from '../../diagnostics/finding';
import { PARAM } from '../../sfc/query';
import type { BlockUsage } from './cls';
import type { SfcFeatures } from './features';
import { canProbe, IN_OLD_WORKER, probe, probeStyle } from './probe';

/** The checks of `cls` that no loader of the SFC's blocks will make. */
export async function checkUpFront(
  context: Context,
  usage: BlockUsage,
  { cls = {}, namesCheckedLater }: SfcFeatures,
): Promise<Finding[]> {
  const { style, index } = usage;
  if (namesCheckedLater && !style.src) return [];
  if (!canProbe(context)) {
    reportSideFailure(context, usage.block, NAMES_NOT_CHECKED, IN_OLD_WORKER);
    return [];
  }
  const findings = namesCheckedLater ? [] : await checkTemplateRule(context, usage);

  const file = style.src ? await resolveSrc(context, style.src) : context.resourcePath;
  const result = file
    ? await probeStyle(context, { file, block: style, index }, 'exports')
    : undefined;
  if (result?.failure) {
    context.cacheable(false);
    reportSideFailure(context, usage.block, NAMES_NOT_CHECKED, result.failure);
  }
  const found = result?.compiled?.exports;
  return found ? [...findings, ...checkUsage(usage, found, resolveCls(cls))] : findings;
}

/** No rule for `.vue` files takes a `<template src>`, and without the plugin nothing adds one. */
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
