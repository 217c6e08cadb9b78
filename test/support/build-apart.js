// Runs the build that its argument describes, and prints the result as JSON.
require('./load-tests.js');

const setup = JSON.parse(process.argv[2]);
// Hosts set this, and Vue's compilers read it.
process.env.NODE_ENV = setup.mode ?? 'production';
require('./build.ts')
  .build(setup.format ? require('./library.ts').librarySetup(setup) : setup)
  .then((result) => process.stdout.write(JSON.stringify(result), () => process.exit()));
