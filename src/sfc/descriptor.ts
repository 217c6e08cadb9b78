import type { ParseResult, ParserOptions } from '@babel/parser';
import type { File } from '@babel/types';
import type { SourceMap } from '../css/stylesheet';
import { type Edit, insertAt } from '../text/edits';

export interface Attribute {
  /** The name as written, such as `class`, `:class` or `v-bind:class`. */
  name: string;
  /** The value, with HTML entities decoded. */
  value: string | undefined;
  start: number;
  end: number;
}

export interface Element {
  tag: string;
  /** True for an HTML or SVG element, and false for a component. */
  isNative: boolean;
  attributes: Attribute[];
}

/** An element of a template with all that is inside it, also under `v-pre`. */
export interface TemplateNode {
  /** The tag as written, such as `el-button` or `ElButton`. */
  tag: string;
  /** True for an HTML or SVG element, and false for a component, a `<slot>` or a `<template>`. */
  isNative: boolean;
  /** The values by the attribute's name as written, such as `class` or `:class`. */
  attributes: Record<string, string | undefined>;
  /** The offset of the `<` that opens the element. */
  start: number;
  /** Text or a `{{ }}` is among its siblings, so it is no single root. Set only on Vue 3. */
  isBesideText?: boolean;
  children: TemplateNode[];
}

export interface Block {
  attrs: Record<string, string | true | undefined>;
  /** The offset just after `<style` or `<template`, where an attribute can be inserted. */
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
  /** The style blocks that are not empty. Vue skips empty ones, so these have Vue's indexes. */
  styles: Block[];
  customBlocks: Block[];
  /** The elements of an HTML template, outside `v-pre`. */
  elements(): Element[];
  /** The top-level elements of an HTML template, with offsets in the SFC. */
  tree(): TemplateNode[];
}

/** What vue-loader 17 passes to `parse`, in the same order: Vue's cache key is their JSON. */
interface SharedParseOptions {
  filename: string;
  sourceMap: boolean | undefined;
  templateParseOptions: object | undefined;
}

export interface VueCompiler {
  major: 2 | 3;
  /** From Vue 3.4, a template is compiled from the tree that parsing its SFC made. */
  reusesTemplateTree: boolean;
  /** Splits an SFC into blocks. Undefined for a syntax error, which vue-loader reports. */
  parseSfc(text: string, compilerOptions?: object): Descriptor | undefined;
  /**
   * The style blocks of an SFC, from compiler-sfc's cached `parse`. Given the `options` that
   * vue-loader gives, the two share one parse of the file.
   */
  readStyles(text: string, options: SharedParseOptions): Block[] | undefined;
  /** Vue's `compileStyle`, which scopes selectors and rewrites `v-bind()`. */
  compileStyle(options: object): { code: string; map?: SourceMap; errors: Error[] };
  parseTemplate(html: string): Element[];
  /** The top-level elements of a template. Undefined if Vue 3 finds it broken. */
  parseTree(html: string): TemplateNode[] | undefined;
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
