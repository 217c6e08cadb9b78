import path from 'node:path';
import type { Rule } from 'eslint';
import type { AST } from 'vue-eslint-parser';
import { convertClassBinding } from '../cls/from-style';
import { convertPugTemplate } from '../cls/from-style-pug';
import { loadVueCompiler } from '../sfc/compiler';
import type { Edit } from '../text/edits';
import { SourceFile } from '../text/source-file';
import {
  boundName,
  findBlocks,
  getServices,
  plainAttribute,
  readBlock,
  readSettings,
} from './eslint-context';

export const preferCls: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Moves the `$style` names of a `:class` into `cls`' },
    fixable: 'code',
    schema: [],
    messages: {
      prefer: 'Write {{attribute}}.',
      needsPug: 'This rule cannot read Pug without the package. Run `npm install -D pug`.',
    },
  },
  create(context) {
    // `cls` reads the first module block, so it equals `$style` only if that block has no name.
    const module = findBlocks(context, 'style')
      .map((block) => plainAttribute(block, 'module'))
      .find(Boolean);
    const [template] = findBlocks(context, 'template');
    if (!module || module.value?.value || !template) return {};
    const language = plainAttribute(template, 'lang')?.value?.value ?? 'html';
    if (language === 'pug') return { Program: () => checkPug(context, template) };
    if (language !== 'html') return {};
    return getServices(context).defineTemplateBodyVisitor({
      'VAttribute[directive=true]': (node: AST.VDirective) => checkHtmlAttribute(context, node),
    });
  },
};

const getVueCompiler = ({ filename }: Rule.RuleContext) =>
  loadVueCompiler(path.dirname(path.resolve(filename)));

function checkHtmlAttribute(context: Rule.RuleContext, node: AST.VDirective): void {
  if (boundName(node) !== 'class' || node.key.modifiers.length > 0 || !node.value) return;
  const value = /^"([^]*)"$/.exec(context.sourceCode.text.slice(...node.value.range))?.[1];
  const has = (name: string, isBound: boolean) =>
    node.parent.attributes.some(
      (attribute) => boundName(attribute) === name && attribute.directive === isBound,
    );
  const { attrName } = readSettings(context);
  const attributes = value && convertClassBinding(value, attrName, has, getVueCompiler(context));
  if (!attributes) return;
  const text = attributes.map(({ name, value }) => `${name}="${value}"`).join(' ');
  reportEdit(context, { start: node.range[0], end: node.range[1], text });
}

/** vue-eslint-parser leaves a Pug template as text, so Pug's own lexer reads it. */
function checkPug(context: Rule.RuleContext, template: AST.VElement): void {
  const content = readBlock(context, template);
  if (!content.includes('$style')) return;
  const source = new SourceFile(path.resolve(context.filename), context.sourceCode.text);
  const start = source.at(template.startTag.range[1]);
  const { attrName } = readSettings(context);
  const edits = convertPugTemplate(content, start, attrName, getVueCompiler(context));
  if (!edits) return context.report({ loc: template.startTag.loc, messageId: 'needsPug' });
  for (const edit of edits) reportEdit(context, edit);
}

function reportEdit(context: Rule.RuleContext, { start, end, text }: Edit): void {
  const { sourceCode } = context;
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    messageId: 'prefer',
    data: { attribute: text },
    fix: (fixer) => fixer.replaceTextRange([start, end], text),
  });
}
