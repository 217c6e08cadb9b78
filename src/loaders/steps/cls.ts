import { type Context, vueOf } from '../../bundler/context';
import { resolveSrc } from '../../bundler/resolve';
import { classMapOf, findNamesakes, moduleBlockOf } from '../../cls/class-map';
import { type ClsOptions, resolveCls } from '../../cls/options';
import { isPug, PugTemplate } from '../../cls/pug';
import { rewriteHtml, type Setting } from '../../cls/template';
import type { Usage } from '../../cls/unknown';
import { SourceFile } from '../../files/source-file';
import { addAttribute, type Block, type Descriptor } from '../../sfc/descriptor';
import { pack, PARAM } from '../../sfc/query';
import type { Plan } from './plan';

/** A usage, with the two blocks that it joins. */
export interface BlockUsage extends Usage {
  template: Block;
  style: Block;
}

export interface ClsPlan extends Plan {
  /** Set if the template uses `cls`. */
  usage?: BlockUsage;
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
      template: block,
      style: moduleBlock,
    },
  };
}
