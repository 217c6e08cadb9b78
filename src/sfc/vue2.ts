import { type Attribute, type Block, createBlock, hasContent } from './descriptor';
import type { VueCompiler } from './descriptor';

interface Vue2Block {
  attrs: Block['attrs'];
  start: number;
  end: number;
}

interface Vue2Element {
  attrsList: (Attribute & { value: string })[];
  attrsMap: Record<string, string>;
  parent?: Vue2Element;
}

/** The part of Vue 2.7's compiler-sfc that we use. */
export interface Vue2Sfc {
  parseComponent(text: string): {
    template: Vue2Block | null;
    script: Vue2Block | null;
    scriptSetup: Vue2Block | null;
    styles: Vue2Block[];
  };
  compileTemplate(options: object): unknown;
}

export function vue2Compiler(sfc: Vue2Sfc, parseScript: VueCompiler['parseScript']): VueCompiler {
  /** Vue 2 has no public parser, but shows each element to a compiler module. */
  function parseTemplate(html: string, offset = 0): Attribute[][] {
    const base = offset + html.length - html.trimStart().length;
    const elements: Attribute[][] = [];
    const skipped = new Set<Vue2Element | undefined>();
    const preTransformNode = (node: Vue2Element) => {
      if ('v-pre' in node.attrsMap || skipped.has(node.parent)) skipped.add(node);
      else elements.push(node.attrsList.map((attribute) => shift(attribute, base)));
    };
    sfc.compileTemplate({
      source: html.trim(),
      filename: 'template.html',
      prettify: false,
      compilerOptions: { outputSourceRange: true, modules: [{ preTransformNode }] },
    });
    // An `<input v-model :type>` is shown once for each branch that Vue makes of it.
    return [...new Map(elements.map((list) => [list[0]?.start, list])).values()];
  }

  return {
    major: 2,
    parseScript,
    parseTemplate,
    parseSfc(text) {
      const { template, script, scriptSetup, styles } = sfc.parseComponent(text);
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
        elements: () => (block ? parseTemplate(block.content, block.start) : []),
      };
    },
  };
}

const shift = ({ name, value, start, end }: Attribute, by: number): Attribute => ({
  name,
  value,
  start: start + by,
  end: end + by,
});
