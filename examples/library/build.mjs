// Builds the library into dist: node build.mjs [rspack|webpack]
import { promisify } from 'node:util';

const name = process.argv[2] === 'webpack' ? 'webpack' : 'rspack';
const bundler = await import(name === 'webpack' ? 'webpack' : '@rspack/core');
const { default: configs } = await import(`./${name}.config.mjs`);

const stats = await promisify(bundler.rspack ?? bundler.default)(configs);
console.log(stats.toString('minimal'));
process.exitCode = stats.hasErrors() ? 1 : 0;
