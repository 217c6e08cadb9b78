// Bundles all that runs in Node into dist/lib, and writes the entry files that lead there.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { rollup } from 'rollup';

/** The chunks lie as deep as src/files/paths.ts, which finds the package's root from its own place. */
const CHUNKS = 'dist/lib';

/**
 * Compiles TypeScript, and gives each module that src loads with `require('./name')` a chunk of its
 * own. Rollup splits code only at `import()`, so the call passes through it in that form.
 */
const typescript = {
  name: 'typescript',
  async resolveId(request, importer) {
    if (!importer) return null;
    if (!request.startsWith('.')) return false;
    const base = path.resolve(path.dirname(importer), request);
    const isFolder = await this.fs.stat(`${base}.ts`).then(
      () => false,
      () => true,
    );
    return isFolder ? path.join(base, 'index.ts') : `${base}.ts`;
  },
  transform(source) {
    const { code } = transformSync(source, { loader: 'ts', target: 'node20' });
    return { code: code.replace(/\brequire\((?="\.\.?\/[^"]*"\))/g, 'import('), map: null };
  },
  renderDynamicImport: ({ targetModuleId }) =>
    targetModuleId ? { left: 'require(', right: ')' } : { left: 'import(', right: ')' },
  // For a module that shares its chunk, Rollup picks the module's exports as if from a promise.
  renderChunk: (code) => code.replace(/(\brequire\('[^']*'\))\.then\(n => n(\.[\w$]+)\)/g, '$1$2'),
};

/** `src/plugins/layering/index.ts` gives `plugins-layering`, so that a stack trace shows the part. */
const nameChunk = (file) =>
  path
    .relative('src', file)
    .replace(/(?:[\\/]index)?\.ts$/, '')
    .replace(/[\\/]/g, '-');

/** Writes a file that loads the chunk of `source`. `suffix` may pick one of its exports. */
function writeEntry(file, source, suffix = '') {
  const chunk = path.posix.relative(path.posix.dirname(file), `${CHUNKS}/${nameChunk(source)}.js`);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `module.exports = require('${chunk.replace(/^(?!\.)/, './')}')${suffix};\n`);
}

/** `integrations` are the entries for other tools, such as `integrations/eslint`. */
export async function buildNodeCode(manifest, integrations) {
  const loaders = readdirSync('src', { recursive: true })
    .filter((file) => /(?:^|[\\/])loaders[\\/][\w-]+-loader\.ts$/.test(file))
    .map((file) => path.join('src', file));
  const tools = integrations.map((name) => `src/${name}.ts`);
  const bundle = await rollup({
    input: ['src/index.ts', 'src/options-schema.ts', ...loaders, ...tools],
    plugins: [typescript],
    // Only what a module exports is needed of it, so a chunk loads no other for its effects.
    treeshake: { moduleSideEffects: false },
    preserveEntrySignatures: 'allow-extension',
    onwarn(warning) {
      if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message);
    },
  });
  const name = ({ facadeModuleId, moduleIds }) =>
    `${nameChunk(facadeModuleId ?? moduleIds.at(-1))}.js`;
  await bundle.write({
    dir: CHUNKS,
    format: 'cjs',
    exports: 'named',
    esModule: true,
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    entryFileNames: name,
    chunkFileNames: name,
  });

  // Node finds the names for an `import` of CommonJS by reading its text, and follows this form.
  writeEntry('dist/index.js', 'src/index.ts');
  for (const source of loaders) {
    // A loader that is not public gets the short path that `ownLoader` expects.
    const loader = path.basename(source, '-loader.ts');
    writeEntry(manifest.exports[`./${loader}-loader`] ?? `dist/${loader}.js`, source);
  }
  // A tool takes `module.exports` for the plugin, so a default export becomes that.
  for (const source of tools) {
    const suffix = /^export default /m.test(readFileSync(source, 'utf8')) ? '.default' : '';
    writeEntry(source.replace(/^src(.*)\.ts$/, 'dist$1.js'), source, suffix);
  }
}
