import { outsideProduction } from '../workarounds/vue-source-ranges';
import {
  type Attribute,
  type Block,
  createBlock,
  type Element,
  hasContent,
  type TemplateNode,
  type VueCompiler,
} from './descriptor';

interface Vue2Block {
  attrs: Block['attrs'];
  start: number;
  end: number;
}

interface Vue2Options {
  isReservedTag: (tag: string) => boolean | undefined;
}

interface Vue2Element {
  tag: string;
  attrsList: (Attribute & { value: string })[];
  attrsMap: Record<string, string>;
  parent?: Vue2Element;
  start?: number;
}

/** The part of Vue 2.7's compiler-sfc that we use. */
export interface Vue2Sfc {
  parse(options: { source: string; sourceMap: boolean }): {
    template: Vue2Block | null;
    script: Vue2Block | null;
    scriptSetup: Vue2Block | null;
    styles: Vue2Block[];
  };
  compileTemplate(options: object): unknown;
  compileStyle: VueCompiler['compileStyle'];
}

export function vue2Compiler(sfc: Vue2Sfc, parseScript: VueCompiler['parseScript']): VueCompiler {
  /**
   * Calls `visit` for each element of `html`. Vue 2 has no public parser, so this compiles the
   * template with a compiler module that is shown each element.
   */
  function visitElements(html: string, visit: (node: Vue2Element, isNative: boolean) => void) {
    const preTransformNode = (node: Vue2Element, { isReservedTag }: Vue2Options) =>
      void visit(node, !!isReservedTag(node.tag) && !/^(?:slot|template)$/.test(node.tag));
    outsideProduction(() =>
      sfc.compileTemplate({
        source: html.trim(),
        filename: 'template.html',
        prettify: false,
        compilerOptions: { outputSourceRange: true, modules: [{ preTransformNode }] },
      }),
    );
  }

  function parseTemplate(html: string, offset = 0): Element[] {
    const base = offset + countLeadingSpace(html);
    // Keyed by offset, as Vue visits an `<input v-model :type>` once for each branch that it generates.
    const elements = new Map<number | undefined, Element>();
    const skipped = new Set<Vue2Element | undefined>();
    visitElements(html, (node, isNative) => {
      if ('v-pre' in node.attrsMap || skipped.has(node.parent)) return void skipped.add(node);
      const attributes = node.attrsList.map((attribute) => shift(attribute, base));
      elements.set(attributes[0]?.start, { tag: node.tag, isNative, attributes });
    });
    return [...elements.values()];
  }

  function parseTree(html: string, offset = 0): TemplateNode[] {
    const base = offset + countLeadingSpace(html);
    const roots: TemplateNode[] = [];
    const childLists = new Map<Vue2Element | undefined, TemplateNode[]>();
    visitElements(html, (node, isNative) => {
      const { tag, attrsMap, parent, start = 0 } = node;
      const children: TemplateNode[] = [];
      childLists.set(node, children);
      (childLists.get(parent) ?? roots).push({
        tag,
        isNative: isNative && !('is' in attrsMap || ':is' in attrsMap || 'v-bind:is' in attrsMap),
        attributes: { ...attrsMap },
        start: base + start,
        children,
      });
    });
    return roots;
  }

  return {
    major: 2,
    reusesTemplateTree: false,
    compileStyle: sfc.compileStyle,
    parseScript,
    parseTemplate,
    parseTree,
    readStyles(text) {
      return this.parseSfc(text)?.styles;
    },
    parseSfc(text) {
      const { template, script, scriptSetup, styles } = sfc.parse({
        source: text,
        sourceMap: false,
      });
      const toBlock = (tag: string) => (block: Vue2Block) => {
        const { attrs, start, end } = block;
        const nameEnd = text.lastIndexOf(`<${tag}`, start - 1) + 1 + tag.length;
        return createBlock(attrs, nameEnd, start, text.slice(start, end));
      };
      const block = template ? toBlock('template')(template) : undefined;
      return {
        template: block,
        scripts: [script ?? [], scriptSetup ?? []].flat().map(toBlock('script')).filter(hasContent),
        styles: styles.map(toBlock('style')),
        // Only `cssVars` edits custom blocks, and it needs Vue 3.
        customBlocks: [],
        elements: () => (block ? parseTemplate(block.content, block.start) : []),
        tree: () => (block ? parseTree(block.content, block.start) : []),
      };
    },
  };
}

const countLeadingSpace = (text: string) => text.length - text.trimStart().length;

const shift = ({ name, value, start, end }: Attribute, by: number): Attribute => ({
  name,
  value,
  start: start + by,
  end: end + by,
});
