import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import kit from 'vue-style-kit/eslint';

export default [
  { ignores: ['dist/', '.tmp/'] },
  js.configs.recommended,
  ...vue.configs['flat/essential'],
  kit.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.jest } } },
];
