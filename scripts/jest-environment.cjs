// Jest's environment, with packages loaded by Node itself. Each worker then loads webpack, Sass and
// the plugin once, and they run as fast as they do for a user, which they do not in Jest's sandbox.
const { createRequire } = require('node:module');
const os = require('node:os');
const { TestEnvironment } = require('jest-environment-node');

// Jest's workers already fill the machine. This keeps each build's minifier from starting its own.
os.availableParallelism = () => 1;

module.exports = class extends TestEnvironment {
  constructor(...args) {
    super(...args);
    Object.assign(this.global, { createNodeRequire: createRequire });
    this.global.process.env = process.env;
    // The bundlers check a config's values with `instanceof`, and a test's have the sandbox's classes.
    for (const type of [Array, Error, Function, Promise, RegExp]) {
      Object.setPrototypeOf(this.global[type.name].prototype, type.prototype);
    }
  }
};
