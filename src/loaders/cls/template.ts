import { isPugLoader, isVueLoader, ownName } from '../../bundler/config/loaders';
import { report } from '../../bundler/facts';
import { type Context, getVueCompiler, loadersAfter } from '../../bundler/request/context';
import { readFile } from '../../bundler/request/files';
import type { SfcJob } from '../../bundler/request/job';
import { runLoaders } from '../../bundler/request/run-loaders';
import { type ClsOptions, resolveCls } from '../../cls/options';
import { pugFor, PugTemplate } from '../../cls/pug';
import {
  rewriteHtml,
  rewriteRendered,
  type TemplateJob,
  type TemplateOwner,
} from '../../cls/template';
import { isPug, renderPug } from '../../sfc/pug';
import { PARAM, unpack } from '../../sfc/query';
import type { Edit } from '../../text/edits';

/** Rewrites the file of a `<template src>`. Its mistakes are reported by the SFC's own request. */
export async function rewriteExternal(
  { context, query, source }: SfcJob,
  options: ClsOptions,
): Promise<Edit[]> {
  const owner = unpack<TemplateOwner>(query.get(PARAM.classMap));
  if (!owner) return [];
  const { text } = source;
  const setting = { ...owner, vue: getVueCompiler(context), options: resolveCls(options) };
  if (!isPug(query.lang) && !/\.(?:pug|jade)$/.test(source.path)) {
    return rewriteHtml(text, (offset) => source.at(offset), setting).edits;
  }
  const template = new PugTemplate(text, source.at(0), setting, context.rootContext);
  return [{ start: 0, end: text.length, text: await rewritePug(context, template, setting, text) }];
}

/**
 * Renders a Pug template with the user's loader and rewrites the HTML. The result is Pug again,
 * for that loader's own turn.
 */
export async function rewritePug(
  context: Context,
  template: PugTemplate,
  setting: TemplateJob,
  written: string,
): Promise<string> {
  let rendered: string;
  try {
    rendered = await render(context, template.text);
  } catch (error) {
    const finding = template.explain(error, (file) => readFile(context, file));
    context.addDependency(finding.at!.file);
    report(context, [finding]);
    return pugFor('<div></div>', written);
  }
  const locate = (offset: number) => template.locateWord(/^\S*/.exec(rendered.slice(offset))![0]);
  const { html, findings } = rewriteRendered(rendered, locate, setting);
  if (template.reader.findings.length === 0) report(context, findings);
  return pugFor(html, written);
}

async function render(context: Context, text: string): Promise<string> {
  const after = loadersAfter(context).filter(({ path }) => !isVueLoader(path) && !ownName(path));
  const loader = after.findLast(({ path }) => isPugLoader(path));
  if (loader) return (await runLoaders(context, [loader], { code: text })).code;

  // In a thread-loader worker the user's Pug loader is not in the chain, so call Pug directly.
  const { html, dependencies } = renderPug(text, context.resourcePath, context.rootContext);
  for (const file of dependencies) context.addDependency(file);
  return html;
}
