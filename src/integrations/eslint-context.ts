// Reads an SFC and our settings from the context of an ESLint rule.
import type { Rule } from 'eslint';
import type { AST } from 'vue-eslint-parser';
import type { Aliases } from './sources';

interface Settings {
  attrName?: string;
  alias?: Aliases;
}

/** What vue-eslint-parser adds to a rule's context. */
interface Services {
  getDocumentFragment?(): AST.VDocumentFragment | null;
  defineTemplateBodyVisitor(visitor: object): Rule.RuleListener;
}

export const getServices = (context: Rule.RuleContext) =>
  context.sourceCode.parserServices as Services;
export const readSettings = ({ settings }: Rule.RuleContext) => ({
  attrName: 'cls',
  ...(settings['vue-style-kit'] as Settings),
});

export function findBlocks(context: Rule.RuleContext, name: string): AST.VElement[] {
  const children = getServices(context).getDocumentFragment?.()?.children ?? [];
  return children.filter(
    (node): node is AST.VElement => node.type === 'VElement' && node.name === name,
  );
}

export const plainAttribute = ({ startTag }: AST.VElement, name: string) =>
  startTag.attributes.find(
    (attribute): attribute is AST.VAttribute => !attribute.directive && attribute.key.name === name,
  );

/** Returns `class` for both `class` and `:class`, and undefined for any other directive. */
export function boundName(node: AST.VAttribute | AST.VDirective): string | undefined {
  if (!node.directive) return node.key.rawName;
  const { name, argument } = node.key;
  return name.name === 'bind' && argument?.type === 'VIdentifier' ? argument.rawName : undefined;
}

/** The text between a block's tags. */
export const readBlock = ({ sourceCode }: Rule.RuleContext, block: AST.VElement): string =>
  sourceCode.text.slice(block.startTag.range[1], block.endTag?.range[0] ?? block.range[1]);
