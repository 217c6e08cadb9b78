import type { ParseResult, ParserOptions } from '@babel/parser';
import type { File } from '@babel/types';
import type { SourceMap } from '../css/stylesheet';
import { type Edit, insertAt } from '../text/edits';

export interface Attribute {
  /** As written, with any `:` or `v-bind:`. */
  name: string;
  /** With entities decoded. */
  value: string | undefined;
  start: number;
  end: number;
}

export interface Element {
  /** An HTML or SVG element, and not a component. */
  isNative: boolean;
  attributes: Attribute[];
}

export interface Block {
  attrs: Record<string, string | true | undefined>;
  /** Where the opening tag's name ends. */
  nameEnd: number;
  start: number;
  content: string;
  lang: string | undefined;
  src: string | undefined;
}

/** An SFC, in the same shape from Vue 2.7 and Vue 3. */
export interface Descriptor {
  template: Block | undefined;
  scripts: Block[];
  /** Without the empty ones, which Vue leaves out. */
  styles: Block[];
  customBlocks: Block[];
  /** The elements of an HTML template, outside `v-pre`. */
  elements(): Element[];
}

export interface VueCompiler {
  major: 2 | 3;
  /** From Vue 3.4, a template is compiled from the tree that parsing its SFC made. */
  reusesTemplateTree: boolean;
  /** Undefined for a broken SFC, which is for vue-loader to report. */
  parseSfc(text: string, compilerOptions?: object): Descriptor | undefined;
  /** Vue's pass over a style block, for scoping and `v-bind()`. */
  compileStyle(options: object): { code: string; map?: SourceMap; errors: Error[] };
  parseTemplate(html: string): Element[];
  parseScript(code: string, options: ParserOptions): ParseResult<File>;
}

export function createBlock(
  attrs: Block['attrs'],
  nameEnd: number,
  start: number,
  content: string,
): Block {
  const text = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return { attrs, nameEnd, start, content, lang: text(attrs.lang), src: text(attrs.src) };
}

export const hasContent = (block: Block): boolean => !!block.src || /\S/.test(block.content);

export const addAttribute = (block: Block, name: string, value: string): Edit =>
  insertAt(block.nameEnd, ` ${name}="${value}"`);
