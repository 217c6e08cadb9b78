// A unit of this app's own, so that the page shows whether PostCSS ran.
const gapUnit = {
  postcssPlugin: 'gap-unit',
  Declaration(declaration) {
    declaration.value = declaration.value.replace(/\b(\d+)gap\b/g, (_, gaps) => `${gaps * 8}px`);
  },
};

module.exports = { plugins: [gapUnit] };
