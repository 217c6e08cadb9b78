import path from 'node:path';
import type { ESLint, Linter, Rule } from 'eslint';
import type { AST } from 'vue-eslint-parser';
import { userError } from '../diagnostics/finding';
import { requireFrom } from '../files/packages';
import { relativePath } from '../files/paths';
import { boundName, findBlocks, plainAttribute, readBlock, readSettings } from './eslint-context';
import { preferCls } from './eslint-prefer-cls';
import { collectBindingWords, findUnresolvedImports, type StyleInput } from './sources';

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
        (attribute) => boundName(attribute) === attrName && attribute.directive === node.directive,
      );
      if (first !== node) context.report(problem);
    }
    return original.create(
      Object.create(context, { report: { value: report } }) as Rule.RuleContext,
    );
  },
};

const readStyle = (context: Rule.RuleContext, block: AST.VElement): StyleInput => ({
  content: readBlock(context, block),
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
      // Skip an SFC without `<script setup>`, as its styles cannot read the script's variables.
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
