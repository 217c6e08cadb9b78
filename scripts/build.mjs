// Compiles src into an empty dist, so that a removed source file leaves nothing behind.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { buildBrowserFunction } from './build/browser-function.mjs';
import { buildDeclarations } from './build/declarations.mjs';
import { buildNodeCode } from './build/node-code.mjs';
import { buildValidator } from './build/validator.mjs';

const require = createRequire(import.meta.url);
const manifest = require('../package.json');
const integrations = [
  ...['eslint', 'jest', 'stylelint', 'vitest', 'volar'].map((name) => `integrations/${name}`),
  ...['nuxt', 'rsbuild'].map((name) => `hosts/${name}`),
];

rmSync('dist', { recursive: true, force: true });
buildDeclarations(integrations);
await buildNodeCode(manifest, integrations);
buildValidator();

// A `name.browser.ts` is a script that the plugin puts into a page, from dist/browser/name.js.
for (const file of readdirSync('src', { recursive: true })) {
  if (!file.endsWith('.browser.ts')) continue;
  const outfile = `dist/browser/${path.basename(file, '.browser.ts')}.js`;
  if (file.startsWith(`library${path.sep}`)) {
    buildBrowserFunction(path.join('src', file), outfile);
    continue;
  }
  buildSync({
    entryPoints: [path.join('src', file)],
    outfile,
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
    entryPoints: ['src/library/runtime/attach-styles.ts'],
    outfile,
    format,
    platform: 'node',
    target: 'es2017',
  });
}

// The one field of mdn-data that src/css/properties.ts needs.
const shorthands = Object.entries(require('mdn-data/css/properties.json'))
  .filter(([name, { computed }]) => Array.isArray(computed) && !computed.includes(name))
  .map(([name, { computed }]) => [name, computed]);
writeFileSync('dist/shorthands.json', JSON.stringify(Object.fromEntries(shorthands)));
