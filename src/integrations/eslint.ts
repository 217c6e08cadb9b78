import path from 'node:path';
import type { ESLint, Linter, Rule } from 'eslint';
import type { AST } from 'vue-eslint-parser';
import { convertClassBinding } from '../cls/from-style';
import { userError } from '../diagnostics/finding';
import { requireFrom } from '../files/packages';
import { relativePath } from '../files/paths';
import { loadVueCompiler } from '../sfc/compiler';
import {
  type Aliases,
  collectBindingWords,
  findUnresolvedImports,
  type StyleInput,
} from './sources';

interface Settings {
  attrName?: string;
  alias?: Aliases;
}

/** What vue-eslint-parser adds to a rule's context. */
interface Services {
  getDocumentFragment?(): AST.VDocumentFragment | null;
  defineTemplateBodyVisitor(visitor: object): Rule.RuleListener;
}

const getServices = (context: Rule.RuleContext) => context.sourceCode.parserServices as Services;
const readSettings = ({ settings }: Rule.RuleContext) => ({
  attrName: 'cls',
  ...(settings['vue-style-kit'] as Settings),
});

function findBlocks(context: Rule.RuleContext, name: string): AST.VElement[] {
  const children = getServices(context).getDocumentFragment?.()?.children ?? [];
  return children.filter(
    (node): node is AST.VElement => node.type === 'VElement' && node.name === name,
  );
}

const plainAttribute = ({ startTag }: AST.VElement, name: string) =>
  startTag.attributes.find((one): one is AST.VAttribute => !one.directive && one.key.name === name);

/** The name of an attribute, or of the one that a `v-bind` binds. */
function boundName(node: AST.VAttribute | AST.VDirective): string | undefined {
  if (!node.directive) return node.key.rawName;
  const { name, argument } = node.key;
  return name.name === 'bind' && argument?.type === 'VIdentifier' ? argument.rawName : undefined;
}

const noDuplicateAttributes: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "eslint-plugin-vue's rule, which lets one `cls` stand beside one `:cls`" },
    schema: false,
    messages: { duplicateAttribute: "Duplicate attribute '{{name}}'." },
  },
  create(context) {
    const vue = requireFrom<ESLint.Plugin>(
      path.dirname(path.resolve(context.filename)),
      'eslint-plugin-vue',
    );
    const original = vue?.rules?.['no-duplicate-attributes'];
    if (!original) {
      throw userError(
        'vue-style-kit/eslint builds on eslint-plugin-vue. Run `npm install -D eslint-plugin-vue`.',
      );
    }
    const { attrName } = readSettings(context);
    function report(problem: Rule.ReportDescriptor): void {
      const { node } = problem as unknown as { node: AST.VAttribute | AST.VDirective };
      const first = node.parent.attributes.find(
        (one) => boundName(one) === attrName && one.directive === node.directive,
      );
      if (first !== node) context.report(problem);
    }
    return original.create(
      Object.create(context, { report: { value: report } }) as Rule.RuleContext,
    );
  },
};

const readStyle = ({ sourceCode }: Rule.RuleContext, block: AST.VElement): StyleInput => ({
  content: sourceCode.text.slice(block.startTag.range[1], block.endTag?.range[0] ?? block.range[1]),
  lang: plainAttribute(block, 'lang')?.value?.value,
  src: plainAttribute(block, 'src')?.value?.value,
});

const noUnresolvedImports: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: {
      description: 'Names a stylesheet that cannot be found, and so is not searched for bindings',
    },
    schema: [],
    messages: {
      unresolved:
        "Cannot find {{name}}, which {{importer}} imports. Correct it, or add its alias to `settings['vue-style-kit'].alias`.",
    },
  },
  create: (context) => ({
    Program() {
      const file = path.resolve(context.filename);
      for (const block of findBlocks(context, 'style')) {
        const style = readStyle(context, block);
        for (const { importer, statement } of findUnresolvedImports(
          file,
          style,
          readSettings(context).alias,
        )) {
          context.report({
            loc: block.startTag.loc,
            messageId: 'unresolved',
            data: {
              name: statement.url ? `\`${statement.url}\`` : 'a computed name',
              importer: relativePath(context.cwd, importer.file),
            },
          });
        }
      }
    },
  }),
};

const bindingsUseVars: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Counts a variable that a `v-bind-m()` reads as used' },
    schema: [],
  },
  create: (context) => ({
    Program(program) {
      const styles = findBlocks(context, 'style').map((block) => readStyle(context, block));
      // Only `<script setup>` shows its variables to the styles.
      if (!findBlocks(context, 'script').some((block) => plainAttribute(block, 'setup'))) return;
      for (const word of collectBindingWords(
        path.resolve(context.filename),
        styles,
        readSettings(context).alias,
      )) {
        context.sourceCode.markVariableAsUsed(word, program);
      }
    },
  }),
};

const preferCls: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Moves the `$style` names of a `:class` into `cls`',
    },
    fixable: 'code',
    schema: [],
    messages: { prefer: 'Write {{attribute}}.' },
  },
  create(context) {
    // `cls` reads the first module block, and `$style` is the one with no name.
    const module = findBlocks(context, 'style')
      .map((block) => plainAttribute(block, 'module'))
      .find(Boolean);
    const [template] = findBlocks(context, 'template');
    if (!module || module.value?.value || !template || plainAttribute(template, 'lang')) return {};
    const { attrName } = readSettings(context);
    return getServices(context).defineTemplateBodyVisitor({
      'VAttribute[directive=true]'(node: AST.VDirective) {
        if (boundName(node) !== 'class' || node.key.modifiers.length > 0 || !node.value) return;
        const value = /^"([^]*)"$/.exec(context.sourceCode.text.slice(...node.value.range))?.[1];
        const has = (name: string, isBound: boolean) =>
          node.parent.attributes.some(
            (one) => boundName(one) === name && one.directive === isBound,
          );
        const vue = loadVueCompiler(path.dirname(path.resolve(context.filename)));
        const attribute = value && convertClassBinding(value, attrName, has, vue);
        if (!attribute) return;
        context.report({
          loc: node.loc,
          messageId: 'prefer',
          data: { attribute },
          fix: (fixer) => fixer.replaceTextRange(node.range, attribute),
        });
      },
    });
  },
};

const rules = {
  'no-duplicate-attributes': noDuplicateAttributes,
  'bindings-use-vars': bindingsUseVars,
  'no-unresolved-imports': noUnresolvedImports,
  'prefer-cls': preferCls,
};
const plugin = {
  meta: { name: 'vue-style-kit' },
  rules,
  configs: {} as { recommended: Linter.Config },
};

plugin.configs.recommended = {
  name: 'vue-style-kit/recommended',
  files: ['**/*.vue'],
  plugins: { 'vue-style-kit': plugin },
  rules: {
    'vue/no-duplicate-attributes': 'off',
    'vue-style-kit/no-duplicate-attributes': 'error',
    'vue-style-kit/bindings-use-vars': 'error',
  },
};

export default plugin;
