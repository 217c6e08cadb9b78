// Compiles a file that exports one function to a minified function expression. `library` adds it to a
// user's output after their compiler and minifier have run, so it is ES5, which esbuild cannot write.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { rspack } from '@rspack/core';

export function buildBrowserFunction(source, outfile) {
  const { code } = rspack.experiments.swc.transformSync(readFileSync(source, 'utf8'), {
    minify: true,
    jsc: {
      target: 'es5',
      parser: { syntax: 'typescript' },
      minify: { module: true, compress: true, mangle: true },
    },
  });
  const expression = /^export default (function\b.*\});?$/s.exec(code.trim())?.[1];
  if (!expression) {
    throw new Error(`${source} must hold only its default export, and need no helper for ES5.`);
  }
  mkdirSync(path.dirname(outfile), { recursive: true });
  writeFileSync(outfile, expression);
}
