import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import importOrder from './scripts/import-order.mjs';

export default defineConfig(
  { ignores: ['**/dist/', '**/.tmp/', 'coverage/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    // `require('./part') as typeof import('./part')` loads one of our own modules on first use.
    rules: { '@typescript-eslint/no-require-imports': ['error', { allow: ['^\\.\\.?/'] }] },
  },
  {
    files: ['examples/*/src/**', 'test/acceptance/*/src/**', 'assets/**'],
    languageOptions: { globals: globals.browser },
  },
  { rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'import-order': importOrder } } },
    rules: { 'local/import-order': 'error' },
  },
);
