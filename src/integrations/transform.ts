import nodeFs from 'node:fs';
import path from 'node:path';
import { findModuleBlock, writeClassMaps } from '../cls/class-map';
import { findDeclaredProps } from '../cls/declared-props';
import { type ClsOptions, clsSchema, resolveCls } from '../cls/options';
import { mayUseCls, planTemplate, type TemplateInput } from '../cls/plan';
import { pugFor, PugTemplate } from '../cls/pug';
import { isPug, renderPug } from '../sfc/pug';
import { rewriteHtml, rewriteRendered, type TemplateJob } from '../cls/template';
import {
  errorAt,
  type Finding,
  formatFinding,
  fromContext,
  userError,
} from '../diagnostics/finding';
import { validate } from '../diagnostics/schema';
import { inNodeModules, isFile } from '../files/paths';
import { loadVueCompiler } from '../sfc/compiler';
import { applyEdits, type Edit, lineBreaks } from '../text/edits';
import { SourceFile, stripBom } from '../text/source-file';
import { findWithoutBundler } from './sources';

export type TransformOptions = Pick<ClsOptions, 'attrName' | 'pugClassLiterals'>;

/**
 * Compiles the `cls` attributes of an SFC, for a tool other than the bundler. Line numbers in the
 * result still match the source. The file of a `<template src>` that uses `cls` is added after the
 * last block.
 */
export function transformSfc(
  source: string,
  filename: string,
  options: TransformOptions = {},
): string {
  const input = readSfc(source, filename, options);
  if (!input) return source;
  const { block, external, sfc, vue } = input;
  const edits = editsFor(input, options);
  if (!external || edits.length === 0) return applyEdits(input.source.text, edits);

  const template = compileTemplateFile(external, block.lang, {
    vue,
    options: resolveCls(options),
    ...writeClassMaps(sfc, vue),
    tagsWithProp: input.tagsWithProp,
  });
  const { text } = input.source;
  const start = block.nameEnd - '<template'.length;
  const end =
    text[block.start - 2] === '/'
      ? block.start
      : text.indexOf('>', block.start + block.content.length) + 1;
  const lang = isPugFile(external, block.lang) ? ' lang="pug"' : '';
  return `${applyEdits(text, [{ start, end, text: lineBreaks(text.slice(start, end)) }])}<template${lang}>${template}</template>`;
}

/**
 * @internal Parses an SFC. Undefined if it cannot use `cls`, or if it is broken: Vue's own
 * transform reports that.
 */
export function readSfc(
  text: string,
  filename: string,
  options: TransformOptions,
): TemplateInput | undefined {
  validate(clsSchema, options, 'vue-style-kit');
  if (!mayUseCls(text, options)) return undefined;
  const source = new SourceFile(path.resolve(filename), stripBom(text));
  const directory = path.dirname(source.path);
  const vue = loadVueCompiler(directory);
  const sfc = vue.parseSfc(source.text);
  const block = sfc?.template;
  if (!sfc || !block) return undefined;
  const input = { source, sfc, block, vue, directory };
  if (!findModuleBlock(sfc)) return input;
  if (!block.src) return withChildProps(input, options);

  const file = findWithoutBundler(block.src, directory);
  if (file) return withChildProps({ ...input, external: SourceFile.read(nodeFs, file) }, options);
  throw toError(
    errorAt(
      source.at(block.nameEnd),
      `cannot find the template ${block.src}`,
      'Write it as a relative path.',
    ),
  );
}

const SCRIPT_SUFFIXES = ['', '.js', '.ts', '.vue', '/index.js', '/index.ts', '/index.vue'];

/**
 * Adds `tagsWithProp` to the input: the child components that declare `cls` as a prop, as far as
 * their files can be found.
 */
function withChildProps(input: TemplateInput, options: TransformOptions): TemplateInput {
  const { componentTags } = planTemplate(input, options);
  const search = findDeclaredProps(input, componentTags, resolveCls(options).attrName);
  let step = search.next();
  while (!step.done) {
    const { request, importer } = step.value;
    const file = SCRIPT_SUFFIXES.map((suffix) =>
      findWithoutBundler(request + suffix, path.dirname(importer)),
    ).find((found) => found && /\.(?:vue|[cm]?[jt]sx?)$/.test(found));
    const isRead = file && (file.endsWith('.vue') || !inNodeModules(file, input.directory));
    step = search.next(isRead ? SourceFile.read(nodeFs, file) : undefined);
  }
  return { ...input, tagsWithProp: step.value.tagsWithProp };
}

/** @internal The edits to the SFC's own text. Throws the first error in its template. */
export function editsFor(input: TemplateInput, options: TransformOptions): Edit[] {
  const { edits, findings = [], pug } = planTemplate(input, options);
  const error = findings.find(({ severity }) => severity === 'error');
  if (error) throw toError(error);
  if (!pug) return edits;
  const { start, content } = pug.block;
  return [
    {
      start,
      end: start + content.length,
      text: compilePug(pug.template, pug.setting, content, input.source.path),
    },
  ];
}

const isPugFile = (file: SourceFile, lang: string | undefined) =>
  isPug(lang) || /\.(?:pug|jade)$/.test(file.path);

/** @internal */
export function compileTemplateFile(
  file: SourceFile,
  lang: string | undefined,
  job: TemplateJob,
): string {
  if (!isPugFile(file, lang)) {
    return applyEdits(file.text, rewriteHtml(file.text, (offset) => file.at(offset), job).edits);
  }
  const template = new PugTemplate(file.text, file.at(0), job, path.dirname(file.path));
  return compilePug(template, job, file.text, file.path);
}

function compilePug(
  template: PugTemplate,
  job: TemplateJob,
  written: string,
  file: string,
): string {
  let rendered: string;
  try {
    rendered = renderPug(template.text, file, path.dirname(file)).html;
  } catch (error) {
    throw toError(
      template.explain(error, (included) =>
        isFile(included) ? SourceFile.read(nodeFs, included) : undefined,
      ),
    );
  }
  const { html, findings } = rewriteRendered(
    rendered,
    (offset) => template.locateWord(/^\S*/.exec(rendered.slice(offset))![0]),
    job,
  );
  if (findings[0]) throw toError(findings[0]);
  return pugFor(html, written);
}

const toError = (finding: Finding) => userError(formatFinding(fromContext(finding, process.cwd())));
