const { transformSync } = require('esbuild');

module.exports = (code) => transformSync(code, { loader: 'ts' }).code;
