import type * as Dom from '@vue/compiler-dom';
import type * as Sfc from '@vue/compiler-sfc';
import {
  type Attribute,
  type Block,
  createBlock,
  type Element,
  hasContent,
  type TemplateNode,
  type VueCompiler,
} from './descriptor';

const ELEMENT = 1;
const COMMENT = 3;
const ATTRIBUTE = 6;
const NATIVE_TAG = 0;
const [DATA, RAW_TEXT] = [0, 2];

/**
 * Parses with compiler-dom. compiler-sfc's own `parse` would also parse every expression, and it
 * caches a tree that compiling the template changes in place.
 */
export function vue3Compiler(sfc: typeof Sfc, dom: typeof Dom): VueCompiler {
  return {
    major: 3,
    reusesTemplateTree: !/^3\.[0-3]\./.test(sfc.version ?? '3.2.'),
    compileStyle: sfc.compileStyle as VueCompiler['compileStyle'],
    parseScript: sfc.babelParse,
    parseTemplate: (html) => collectElements(dom.parse(html, { onError: () => {} }).children, html),
    parseTree(html) {
      let broken = false;
      const { children } = dom.parse(html, { onError: () => (broken = true) });
      return broken ? undefined : toTree(children);
    },
    readStyles(text, options) {
      const { descriptor, errors } = sfc.parse(text, options);
      if (errors.length > 0) return undefined;
      return descriptor.styles.map(({ attrs, content, loc: { start } }) => {
        const nameEnd = text.lastIndexOf('<style', start.offset - 1) + '<style'.length;
        return createBlock(attrs, nameEnd, start.offset, content);
      });
    },
    parseSfc(text, compilerOptions) {
      let broken = false;
      const own = { parseMode: 'sfc', prefixIdentifiers: false, getTextMode } as const;
      const onError = () => (broken = true);
      const roots = dom
        .parse(text, { ...compilerOptions, ...own, onError })
        .children.filter(isElement);
      if (broken) return undefined;
      const blocks = (tag: string) =>
        roots.filter((node) => node.tag === tag).map((node) => toBlock(node, text));
      const template = roots.find((node) => node.tag === 'template');
      return {
        template: template && toBlock(template, text),
        scripts: blocks('script').filter(hasContent),
        styles: blocks('style').filter(hasContent),
        customBlocks: roots
          .filter(({ tag }) => !/^(?:template|script|style)$/.test(tag))
          .map((node) => toBlock(node, text)),
        elements: () => collectElements(template?.children ?? [], text),
        tree: () => toTree(template?.children ?? []),
      };
    },
  };
}

/** Reads every block but an HTML template as raw text. From Vue 3.4, `parseMode: 'sfc'` does this. */
function getTextMode(node: Dom.ElementNode, parent?: Dom.ElementNode): number {
  if (parent) return node.tag === 'textarea' ? RAW_TEXT : DATA;
  const lang = readAttributes(node).find(({ name }) => name === 'lang')?.value ?? 'html';
  return node.tag === 'template' && lang === 'html' ? DATA : RAW_TEXT;
}

const isElement = (node: Dom.TemplateChildNode): node is Dom.ElementNode =>
  Number(node.type) === ELEMENT;

const isAttribute = (node: Dom.AttributeNode | Dom.DirectiveNode): node is Dom.AttributeNode =>
  Number(node.type) === ATTRIBUTE;

function toBlock(node: Dom.ElementNode, text: string): Block {
  const attributes = readAttributes(node);
  const nameEnd = node.loc.start.offset + 1 + node.tag.length;
  const start = text.indexOf('>', attributes.at(-1)?.end ?? nameEnd) + 1;
  const end = node.isSelfClosing ? start : text.lastIndexOf('</', node.loc.end.offset - 1);
  const attrs = Object.fromEntries(attributes.map(({ name, value }) => [name, value || true]));
  return createBlock(attrs as Block['attrs'], nameEnd, start, text.slice(start, end));
}

function readAttributes(node: Dom.ElementNode): Attribute[] {
  return node.props.map((prop) => ({
    name: /^[^\s=]*/.exec(prop.loc.source)![0],
    value: (isAttribute(prop) ? prop.value : (prop.exp as Dom.SimpleExpressionNode))?.content,
    start: prop.loc.start.offset,
    end: prop.loc.end.offset,
  }));
}

function toTree(nodes: Dom.TemplateChildNode[]): TemplateNode[] {
  const isBesideText = nodes.some(
    (node) => !isElement(node) && Number(node.type) !== COMMENT && /\S/.test(node.loc.source),
  );
  return nodes.filter(isElement).map((node) => ({
    tag: node.tag,
    isNative: Number(node.tagType) === NATIVE_TAG,
    attributes: Object.fromEntries(readAttributes(node).map(({ name, value }) => [name, value])),
    start: node.loc.start.offset,
    isBesideText,
    children: toTree(node.children),
  }));
}

function collectElements(roots: Dom.TemplateChildNode[], text: string): Element[] {
  const mayHavePre = text.includes('v-pre');
  const elements: Element[] = [];
  const pending = roots.toReversed();
  for (let node; (node = pending.pop());) {
    if (!isElement(node) || (mayHavePre && isPre(node, text))) continue;
    elements.push({
      tag: node.tag,
      isNative: Number(node.tagType) === NATIVE_TAG,
      attributes: readAttributes(node),
    });
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return elements;
}

/**
 * Whether an element has `v-pre`. The parser drops it from the props, so the text between them is
 * searched.
 */
function isPre(node: Dom.ElementNode, text: string): boolean {
  let from = node.loc.start.offset + 1 + node.tag.length;
  let between = '';
  for (const { loc } of node.props) {
    between += text.slice(from, loc.start.offset);
    from = loc.end.offset;
  }
  return (between + text.slice(from, text.indexOf('>', from))).includes('v-pre');
}
