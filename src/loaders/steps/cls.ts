import { type Context, vueOf } from '../../bundler/context';
import { loadFile } from '../../bundler/files';
import { resolveSrc } from '../../bundler/resolve';
import { classMapOf, findNamesakes, moduleBlockOf } from '../../cls/class-map';
import { type ClsOptions, resolveCls } from '../../cls/options';
import { isPug, PugTemplate } from '../../cls/pug';
import { rewriteHtml, type Setting } from '../../cls/template';
import { findOnNativeElement, noModuleBlock, unknownLanguage } from '../../cls/uncompiled';
import type { Usage } from '../../cls/unknown';
import { inNodeModules } from '../../files/paths';
import type { SourceFile } from '../../files/source-file';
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
  /<template\s[^>]*(?:src|lang)\s*=/.test(text) ||
  (text.includes(attrName) && findAttribute(text, attrName) !== -1);

/** Where the text has something that looks like the attribute, in any template language. */
const findAttribute = (text: string, attrName: string) =>
  text.search(new RegExp(`(?<![\\w.$-])${attrName.replaceAll('$', '\\$')}(?![\\w$-])`));

export async function planCls(
  context: Context,
  source: SourceFile,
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
  const plan: ClsPlan = { edits: [], dependencies: file ? [file] : [] };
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
      template: block,
      style: moduleBlock,
    },
  };
}
