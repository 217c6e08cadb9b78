import type { Finding } from '../diagnostics/finding';
import type { Element, VueCompiler } from '../sfc/descriptor';
import { applyEdits, type Edit } from '../text/edits';
import type { Place } from '../text/source-file';
import { LITERAL_MARK, rewriteElements } from './html';
import type { ClassMaps } from './lookup';
import type { ClsOptions } from './options';
import { type ClassName, type ComponentTags, ValueReader } from './values';

/** What the rewriting of a template must know of its component. A `<template src>` gets it in its query. */
export interface TemplateOwner extends ClassMaps {
  /** The tags of the components that declare a prop named like the attribute, and so keep it. */
  tagsWithProp?: string[];
}

export interface TemplateJob extends TemplateOwner {
  vue: VueCompiler;
  options: Required<ClsOptions>;
}

export interface Rewritten {
  edits: Edit[];
  names: ClassName[];
  findings: Finding[];
  isComputed: boolean;
  componentTags: ComponentTags;
}

/** Rewrites the HTML in `text`: a whole template, or the given elements of an SFC. */
export function rewriteHtml(
  text: string,
  locate: (offset: number) => Place,
  job: TemplateJob,
  elements: Element[] = job.vue.parseTemplate(text),
): Rewritten {
  const reader = new ValueReader(job.vue, text, locate);
  const edits = rewriteElements({ ...job, text, elements, attrName: job.options.attrName, reader });
  const { names, findings, isComputed, componentTags } = reader;
  return { edits, names, findings, isComputed, componentTags };
}

/**
 * Rewrites `cls` in the HTML that Pug rendered. Under `v-pre` nothing is rewritten, so a Pug
 * `.name` there only loses our marker and stays a global class.
 */
export function rewriteRendered(
  html: string,
  locate: (offset: number) => Place,
  setting: TemplateJob,
): { html: string; findings: Finding[] } {
  const { edits, findings } = rewriteHtml(html, locate, setting);
  return { html: applyEdits(html, edits).replaceAll(LITERAL_MARK, ''), findings };
}
