// Compiles src into an empty dist, so that a removed source file leaves nothing behind.
// The code goes into one file: loading many small ones slows every build's start.
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';

const FOR_NODE = {
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  sourcemap: true,
};

rmSync('dist', { recursive: true, force: true });
const require = createRequire(import.meta.url);
const tsc = require.resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

// Only the declarations that a public entry leads to are shipped.
const integrations = ['eslint', 'jest', 'stylelint', 'vitest', 'volar'];
const declarations = new Set([
  'index',
  'runtime',
  ...integrations.map((name) => `integrations/${name}`),
]);
for (const name of declarations) {
  const text = readFileSync(`.tmp/types/${name}.d.ts`, 'utf8');
  mkdirSync(path.dirname(`dist/${name}`), { recursive: true });
  writeFileSync(`dist/${name}.d.ts`, text);
  for (const [, request] of text.matchAll(/(?:from |import[ (])['"](\.[^'"]*)/g)) {
    const target = path.posix.join(path.posix.dirname(name), request);
    declarations.add(existsSync(`src/${target}.ts`) ? target : `${target}/index`);
  }
}

const loaders = readdirSync('src/loaders').filter((name) => name.endsWith('-loader.ts'));
const entries = ['index', ...loaders.map((name) => `loaders/${name.slice(0, -'.ts'.length)}`)];

// All entries share the one copy, and each runs only what it imports.
const contents = entries
  .map((entry) => `exports['${entry}'] = () => require('./${entry}');`)
  .join('\n');
buildSync({
  stdin: { contents, resolveDir: 'src' },
  // As deep as src/files/paths.ts, which finds the package's root from its own place.
  outfile: 'dist/bundle/all.js',
  ...FOR_NODE,
});

// Each integration is a bundle of its own, so that no build loads it. Its tool wants `module.exports`.
for (const name of integrations) {
  const file = `dist/integrations/${name}`;
  const footer = { js: 'module.exports = module.exports.default;' };
  buildSync({
    ...FOR_NODE,
    entryPoints: [`src/integrations/${name}.ts`],
    outfile: `${file}.js`,
    footer,
  });
  writeFileSync(
    `${file}.d.ts`,
    readFileSync(`${file}.d.ts`, 'utf8').replace('export default', 'export ='),
  );
}

// A `name.browser.ts` is a script that the plugin puts into a page, from dist/browser/name.js.
for (const file of readdirSync('src', { recursive: true })) {
  if (!file.endsWith('.browser.ts')) continue;
  buildSync({
    entryPoints: [path.join('src', file)],
    outfile: `dist/browser/${path.basename(file, '.browser.ts')}.js`,
    bundle: true,
    format: 'iife',
    target: 'es2020',
  });
}

// The public runtime, which apps import.
for (const [format, outfile] of [
  ['esm', 'dist/runtime.mjs'],
  ['cjs', 'dist/runtime.js'],
]) {
  buildSync({
    entryPoints: ['src/runtime.ts'],
    outfile,
    format,
    platform: 'node',
    target: 'es2017',
  });
}
copyFileSync('dist/runtime.d.ts', 'dist/runtime.d.mts');

// The one field of mdn-data that src/css/properties.ts needs.
const shorthands = Object.entries(require('mdn-data/css/properties.json'))
  .filter(([name, { computed }]) => Array.isArray(computed) && !computed.includes(name))
  .map(([name, { computed }]) => [name, computed]);
writeFileSync('dist/shorthands.json', JSON.stringify(Object.fromEntries(shorthands)));

mkdirSync('dist/loaders', { recursive: true });
for (const entry of entries.slice(1)) {
  // A loader that is not public gets the short path that src/bundler/config/loaders.ts expects.
  const name = path.basename(entry, '-loader');
  const file = manifest.exports[`./${name}-loader`] ?? `dist/${name}.js`;
  const bundle = file.includes('/loaders/') ? '../bundle/all.js' : './bundle/all.js';
  writeFileSync(file, `module.exports = require('${bundle}')['${entry}']();\n`);
}
// Node finds the names for an `import` of CommonJS by reading its text.
writeFileSync(
  'dist/index.js',
  `Object.defineProperty(exports, '__esModule', { value: true });
const index = require('./bundle/all.js').index();
exports.VueStyleKitPlugin = index.VueStyleKitPlugin;
exports.transformSfc = index.transformSfc;\n`,
);
