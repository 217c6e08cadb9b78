import { perCompilation, vueOf } from '../../bundler/context';
import { loadFile } from '../../bundler/files';
import type { SfcJob } from '../../bundler/job';
import { resolveSrc } from '../../bundler/resolve';
import { classMapOf, findNamesakes, moduleBlockOf } from '../../cls/class-map';
import { type ClsOptions, resolveCls } from '../../cls/options';
import { isPug, PugTemplate } from '../../cls/pug';
import { rewriteHtml, type TemplateJob } from '../../cls/template';
import { findOnNativeElement, noModuleBlock, unknownLanguage } from '../../cls/uncompiled';
import type { Usage } from '../../cls/unknown';
import type { Finding } from '../../diagnostics/finding';
import type { Edit } from '../../files/edits';
import { inNodeModules } from '../../files/paths';
import { addAttribute, type Block, type Descriptor } from '../../sfc/descriptor';
import { pack, PARAM } from '../../sfc/query';

/** A usage, with the two blocks that it joins. */
export interface BlockUsage extends Usage {
  template: Block;
  style: Block;
}

export interface ClsPlan {
  edits: Edit[];
  findings?: Finding[];
  /** The file of a `<template src>`, which every request for the SFC must watch. */
  templateFile?: string;
  /** Set if the template uses `cls`. */
  usage?: BlockUsage;
  /** An inline Pug template, which is rewritten when its own request comes. */
  pug?: { block: Block; template: PugTemplate; setting: TemplateJob };
}

const mayUseCls = (text: string, { attrName = 'cls' }: ClsOptions): boolean =>
  /<template\s[^>]*(?:src|lang)\s*=/.test(text) ||
  (text.includes(attrName) && findAttribute(text, attrName) !== -1);

/** Where the text has something that looks like the attribute, in any template language. */
const findAttribute = (text: string, attrName: string) =>
  text.search(new RegExp(`(?<![\\w.$-])${attrName.replaceAll('$', '\\$')}(?![\\w$-])`));

/** By file. vue-loader asks for an SFC once for itself and again for each block. */
export const clsPlans = perCompilation(
  () => new Map<string, { text: string; options: ClsOptions; plan: ClsPlan }>(),
);

/** Undefined for an SFC that cannot use `cls`. */
export async function planCls(job: SfcJob, options: ClsOptions): Promise<ClsPlan | undefined> {
  const { context, source } = job;
  const known = clsPlans(context).get(source.path);
  if (known?.text === source.text && known.options === options) return known.plan;
  const sfc = mayUseCls(source.text, options) && job.parse();
  if (!sfc) return undefined;
  const plan = await createPlan(job, sfc, options);
  clsPlans(context).set(source.path, { text: source.text, options, plan });
  return plan;
}

async function createPlan(
  { context, source }: SfcJob,
  sfc: Descriptor,
  options: ClsOptions,
): Promise<ClsPlan> {
  const { template: block } = sfc;
  const file = block?.src && (await resolveSrc(context, block.src));
  // The bundler reports a `src` that it cannot resolve.
  if (block?.src && !file) context.cacheable(false);
  if (!block || (block.src && !file)) return { edits: [] };

  const vue = vueOf(context);
  const resolved = resolveCls(options);
  const { attrName } = resolved;
  const external = file ? await loadFile(context, file) : undefined;
  const html = external ?? source;
  const [text, start] = external ? [external.text, 0] : [block.content, block.start];
  const lang = /\.(?:pug|jade)$/.test(file ?? '') ? 'pug' : (block.lang ?? 'html');
  const plan: ClsPlan = { edits: [], templateFile: file };
  const readPug = () => new PugTemplate(text, html.at(start), resolved, vue, context.rootContext);
  const elements = () => (external ? vue.parseTemplate(text) : sfc.elements());
  const mention = findAttribute(text, attrName);
  const isHtml = lang === 'html';

  const moduleBlock = moduleBlockOf(sfc);
  if (!moduleBlock) {
    if (mention === -1 || inNodeModules(source.path.replace(context.rootContext, ''))) return plan;
    const place = isPug(lang)
      ? readPug().onNativeElement
      : isHtml && findOnNativeElement(html, elements(), attrName);
    return { ...plan, findings: place ? [noModuleBlock(place, attrName)] : [] };
  }

  const setting = { vue, options: resolved, map: classMapOf(moduleBlock, sfc, vue) };
  let read;
  if (isPug(lang)) {
    const template = readPug();
    read = { ...template.reader, used: template.usesCls, rewrites: template.mayRenderCls };
    if (read.rewrites && !external) plan.pug = { block, template, setting };
  } else if (isHtml || external) {
    const { edits, ...found } = rewriteHtml(html.text, (at) => html.at(at), setting, elements());
    read = { ...found, used: edits.length > 0, rewrites: edits.length > 0 };
    if (!external) plan.edits = edits;
  }
  if (!read?.used && !isHtml && !isPug(lang) && mention !== -1) {
    return { ...plan, findings: [unknownLanguage(html.at(start + mention), attrName, lang)] };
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
      isComputed: read.isComputed,
      template: block,
      style: moduleBlock,
    },
  };
}
