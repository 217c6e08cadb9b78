import type { ClassMap } from '../css/rename';
import type { Finding } from '../diagnostics/finding';
import type { Element, VueCompiler } from '../sfc/descriptor';
import { applyEdits, type Edit } from '../text/edits';
import type { Place } from '../text/source-file';
import { LITERAL_MARK, rewriteElements } from './html';
import type { ClsOptions } from './options';
import { type ClassName, ValueReader } from './values';

export interface TemplateJob {
  vue: VueCompiler;
  options: Required<ClsOptions>;
  /** The expression for the component's class map. */
  map: string;
  /** The final class names, if they are known. */
  classes?: ClassMap;
}

export interface Rewritten {
  edits: Edit[];
  names: ClassName[];
  findings: Finding[];
  isComputed: boolean;
}

/** Rewrites the HTML in `text`: a whole template, or the given elements of an SFC. */
export function rewriteHtml(
  text: string,
  locate: (offset: number) => Place,
  { vue, options, map, classes }: TemplateJob,
  elements: Element[] = vue.parseTemplate(text),
): Rewritten {
  const reader = new ValueReader(vue, text, locate);
  const edits = rewriteElements({
    text,
    elements,
    attrName: options.attrName,
    map,
    classes,
    reader,
  });
  return { edits, names: reader.names, findings: reader.findings, isComputed: reader.isComputed };
}

/** Rewrites what Pug rendered. Under `v-pre` a class literal is left, and stays global. */
export function rewriteRendered(
  html: string,
  locate: (offset: number) => Place,
  setting: TemplateJob,
): { html: string; findings: Finding[] } {
  const { edits, findings } = rewriteHtml(html, locate, setting);
  return { html: applyEdits(html, edits).replaceAll(LITERAL_MARK, ''), findings };
}
