import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  { ignores: ['**/dist/', '**/.tmp/', 'coverage/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['examples/*/src/**', 'test/acceptance/*/src/**'],
    languageOptions: { globals: globals.browser },
  },
  { rules: { curly: ['error', 'multi-line'] } },
  // Imports run one way: plugins and loaders, then features, then shared subjects.
  {
    files: ['src/*/**/*.ts'],
    ignores: ['src/loaders/**', 'src/plugins/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^\\.\\./(loaders|plugins|cls|css-vars|layering|pollution|library)/' },
          ],
        },
      ],
    },
  },
);
