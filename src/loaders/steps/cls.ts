import { type Context, vueOf } from '../../bundler/context';
import { ownName } from '../../bundler/loaders';
import { resolveSrc } from '../../bundler/resolve';
import { classMapOf, findNamesakes, moduleBlockOf } from '../../cls/class-map';
import { type ClsOptions, resolveCls } from '../../cls/options';
import { isPug, PugTemplate } from '../../cls/pug';
import { rewriteHtml, type Setting } from '../../cls/template';
import { checkUsage, type Usage } from '../../cls/unknown';
import { errorAt, type Finding } from '../../diagnostics/finding';
import { SourceFile } from '../../files/source-file';
import { addAttribute, type Block, type Descriptor } from '../../sfc/descriptor';
import { pack, PARAM } from '../../sfc/query';
import type { Plan } from './plan';
import { canProbe, probe, probeStyle } from './probe';

export interface ClsPlan extends Plan {
  /** Set if the template uses `cls`. */
  usage?: Usage;
  /** An inline Pug template, which is rewritten when its own request comes. */
  pug?: { block: Block; template: PugTemplate; setting: Setting };
}

export const mayUseCls = (text: string, { attrName = 'cls' }: ClsOptions): boolean =>
  /\smodule[\s=>/]/.test(text) &&
  (text.includes(attrName) || /<template\s[^>]*(?:src|lang)\s*=/.test(text));

export async function planCls(
  context: Context,
  source: SourceFile,
  sfc: Descriptor,
  options: ClsOptions,
): Promise<ClsPlan> {
  const { template: block } = sfc;
  const moduleBlock = moduleBlockOf(sfc);
  if (!block || !moduleBlock) return { edits: [] };
  const vue = vueOf(context);
  const setting = { vue, options: resolveCls(options), map: classMapOf(moduleBlock, sfc, vue) };

  const file = block.src && (await resolveSrc(context, block.src));
  const external = file ? SourceFile.read(file) : undefined;
  const plan: ClsPlan = { edits: [], dependencies: file ? [file] : [] };
  let read;
  if (isPug(block.lang) || /\.(?:pug|jade)$/.test(file ?? '')) {
    const start = external?.at(0) ?? source.at(block.start);
    const template = new PugTemplate(
      external?.text ?? block.content,
      start,
      setting.options,
      vue,
      context.rootContext,
    );
    read = { ...template.reader, used: template.usesCls, rewrites: template.mayRenderCls };
    if (read.rewrites && !block.src) plan.pug = { block, template, setting };
  } else if (external || (!block.src && (block.lang ?? 'html') === 'html')) {
    const html = external ?? source;
    const elements = external ? undefined : sfc.elements();
    const { edits, ...found } = rewriteHtml(
      html.text,
      (offset) => html.at(offset),
      setting,
      elements,
    );
    read = { ...found, used: edits.length > 0, rewrites: edits.length > 0 };
    if (!external) plan.edits = edits;
  }

  if (external && read?.rewrites) {
    plan.edits = [addAttribute(block, PARAM.classMap, pack(setting.map))];
  }
  if (!read?.used) return plan;
  return {
    ...plan,
    findings: [...read.findings, ...findNamesakes(moduleBlock, sfc, source)],
    usage: {
      index: sfc.styles.indexOf(moduleBlock),
      block: source.at(moduleBlock.nameEnd - '<style'.length),
      names: read.names,
    },
  };
}

/** The checks that no loader of the SFC's blocks will make. */
export async function checkUpFront(
  context: Context,
  source: SourceFile,
  sfc: Pick<Descriptor, 'template' | 'styles'>,
  usage: Usage,
  options: ClsOptions,
  namesCheckedLater: boolean,
): Promise<Finding[]> {
  if (!canProbe(context)) return [];
  const findings = namesCheckedLater ? [] : await checkTemplateRule(context, source, sfc.template!);
  const block = sfc.styles[usage.index]!;
  if (namesCheckedLater && !block.src) return findings;
  const file = block.src ? await resolveSrc(context, block.src) : context.resourcePath;
  const result = file ? await probeStyle(context, file, block, usage.index, 'exports') : undefined;
  if (result?.failed) context.cacheable(false);
  const found = result?.compiled?.exports;
  return found ? [...findings, ...checkUsage(usage, found, resolveCls(options))] : findings;
}

/** No rule for `.vue` files takes a `<template src>`, and without the plugin nothing adds one. */
async function checkTemplateRule(
  context: Context,
  source: SourceFile,
  block: Block,
): Promise<Finding[]> {
  const file = block.src && (await resolveSrc(context, block.src));
  if (!file) return [];
  const params = { type: 'template', [PARAM.classMap]: '', [PARAM.probe]: 'loaders' };
  const { loaders } = await probe(context, file, block, params);
  if (loaders.some((path) => /^(?:cls|sfc)$/.test(ownName(path) ?? ''))) return [];
  return [
    errorAt(
      source.at(block.nameEnd - '<template'.length),
      'no rule takes this `<template src>` to cls-loader',
      `Use VueStyleKitPlugin, or add the rule { enforce: 'pre', resourceQuery: /${PARAM.classMap}=/, loader: 'vue-style-kit/cls-loader' }.`,
    ),
  ];
}
