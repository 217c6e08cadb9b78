import type { ClassMap } from '../css/rename';
import type { Finding } from '../diagnostics/finding';
import { inNodeModules } from '../files/paths';
import { addAttribute, type Block, type Descriptor, type VueCompiler } from '../sfc/descriptor';
import { isPug } from '../sfc/pug';
import { pack, PARAM } from '../sfc/query';
import type { Edit } from '../text/edits';
import type { SourceFile } from '../text/source-file';
import { declareClassMaps, findModuleBlock, findNamesakes, writeClassMaps } from './class-map';
import { type ClsOptions, resolveCls } from './options';
import { PugTemplate } from './pug';
import { rewriteHtml, type TemplateJob, type TemplateOwner } from './template';
import { findOnNativeElement, noModuleBlock, unknownLanguage } from './uncompiled';
import type { Usage } from './unknown';
import type { ComponentTags } from './values';

/** The names that a template uses, with that template and the style block that must define them. */
export interface BlockUsage extends Usage {
  template: Block;
  style: Block;
}

export interface ClsPlan {
  edits: Edit[];
  findings?: Finding[];
  /** The other files that these edits depend on. Every request for the SFC must watch them. */
  dependencies?: string[];
  /** The files that were read for the props of child components. */
  childFiles?: string[];
  /** The paths at which a new file would change which child an import leads to. */
  missingFiles?: string[];
  /** The edits may change although no watched file does, as when a `src` is missing. */
  isUncacheable?: boolean;
  /** The tags of the components whose attribute was compiled. */
  componentTags?: ComponentTags;
  /** Set if the template uses `cls`. */
  usage?: BlockUsage;
  /** An inline Pug template, which is rewritten when its own request comes. */
  pug?: { block: Block; template: PugTemplate; setting: TemplateJob };
}

export const mayUseCls = (text: string, { attrName = 'cls' }: ClsOptions): boolean =>
  /<template\s[^>]*(?:src|lang)\s*=/.test(text) ||
  (text.includes(attrName) && findAttribute(text, attrName) !== -1);

/** Where the text has something that looks like the attribute, in any template language. */
const findAttribute = (text: string, attrName: string): number =>
  text.search(new RegExp(`(?<![\\w.$-])${attrName.replaceAll('$', '\\$')}(?![\\w$-])`));

/** An SFC, and what it takes to read its template. */
export interface TemplateInput {
  source: SourceFile;
  sfc: Descriptor;
  block: Block;
  /** The file of a `<template src>`. */
  external?: SourceFile;
  vue: VueCompiler;
  /** The project's folder, from which Pug is loaded. */
  directory: string;
  /** The final class names, if they are known. */
  classes?: ClassMap;
  /** The tags of the components that declare the attribute as a prop. */
  tagsWithProp?: string[];
}

/** Works out the edits and the findings for a component's template. */
export function planTemplate(
  { source, sfc, block, external, vue, directory, classes, tagsWithProp }: TemplateInput,
  options: ClsOptions,
): ClsPlan {
  const resolved = resolveCls(options);
  const { attrName } = resolved;
  const file = external?.path;
  const html = external ?? source;
  const [text, start] = external ? [external.text, 0] : [block.content, block.start];
  const lang = /\.(?:pug|jade)$/.test(file ?? '') ? 'pug' : (block.lang ?? 'html');
  const plan: ClsPlan = { edits: [], dependencies: file ? [file] : [] };
  const readPug = () =>
    new PugTemplate(text, html.at(start), { vue, options: resolved, tagsWithProp }, directory);
  const elements = () => (external ? vue.parseTemplate(text) : sfc.elements());
  const mention = findAttribute(text, attrName);
  const isHtml = lang === 'html';

  const moduleBlock = findModuleBlock(sfc);
  if (!moduleBlock) {
    if (mention === -1 || inNodeModules(source.path, directory)) return plan;
    const place = isPug(lang)
      ? readPug().onNativeElement
      : isHtml && findOnNativeElement(html, elements(), attrName);
    return { ...plan, findings: place ? [noModuleBlock(place, attrName)] : [] };
  }

  const owner: TemplateOwner = { ...writeClassMaps(sfc, vue), tagsWithProp };
  const setting = { ...owner, vue, options: resolved, classes };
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
    plan.edits = [addAttribute(block, PARAM.classMap, pack(owner))];
  }
  if (!read?.used) return plan;
  return {
    ...plan,
    edits: [...plan.edits, ...declareClassMaps(sfc, source)],
    componentTags: read.componentTags,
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
