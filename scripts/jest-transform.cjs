// Strips the types of a test, and has Node load every package that it imports. See jest-environment.cjs.
const { transformSync } = require('esbuild');

const banner = `require = Object.assign(
  ((own, node) => (request) => (request.startsWith('.') ? own : node)(request))(require, createNodeRequire(__filename)),
  require,
);`;

exports.process = (code, sourcefile) =>
  transformSync(code, {
    banner,
    sourcefile,
    loader: 'ts',
    format: 'cjs',
    sourcemap: true,
    supported: { 'dynamic-import': false },
  });
