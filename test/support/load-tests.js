// Lets a process of its own load the tests' helpers, which are TypeScript and expect Jest's hooks.
const { readFileSync } = require('node:fs');
const { transformSync } = require('esbuild');

require.extensions['.ts'] = (module, file) =>
  module._compile(transformSync(readFileSync(file, 'utf8'), { format: 'cjs' }).code, file);
// The test that started this process removes the project.
for (const hook of ['afterAll', 'beforeEach', 'afterEach']) globalThis[hook] = () => {};
