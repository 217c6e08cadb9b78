// Runs the build that its argument describes, and prints the result as JSON.
const { readFileSync } = require('node:fs');
const { transformSync } = require('esbuild');

require.extensions['.ts'] = (module, file) =>
  module._compile(transformSync(readFileSync(file, 'utf8'), { format: 'cjs' }).code, file);
// The test that started this process removes the project.
for (const hook of ['afterAll', 'beforeEach', 'afterEach']) globalThis[hook] = () => {};

const setup = JSON.parse(process.argv[2]);
// Hosts set this, and Vue's compilers read it.
process.env.NODE_ENV = setup.mode ?? 'production';
require('./build.ts')
  .build(setup.format ? require('./library.ts').librarySetup(setup) : setup)
  .then((result) => process.stdout.write(JSON.stringify(result), () => process.exit()));
