export default {
  extends: ['stylelint-config-standard-scss', 'vue-style-kit/stylelint'],
  overrides: [{ files: ['**/*.vue'], customSyntax: 'postcss-html' }],
};
