// Bundles ./main.js for production, with Vue left external, and prints the files as JSON.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const out = path.resolve('out');

async function withWebpackApi(bundler, Extract) {
  const stats = await promisify(bundler)({
    mode: 'production',
    entry: './main.js',
    performance: false,
    output: { path: out, module: true, filename: 'main.js', publicPath: '/' },
    experiments: { outputModule: true },
    externals: { vue: 'module vue' },
    module: { rules: [{ test: /\.css$/, use: [Extract.loader, 'css-loader'] }] },
    plugins: [new Extract()],
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
}

async function withRollup(plugins) {
  const { rollup } = await import('rollup');
  const resolver = {
    resolveId: (id) => (id.startsWith('lib/') ? path.resolve('node_modules', id) : null),
  };
  const external = (id) => id === 'vue' || id.endsWith('.css');
  const bundle = await rollup({ input: 'main.js', external, plugins: [resolver, ...plugins] });
  await bundle.write({ dir: out });
}

const bundlers = {
  async webpack() {
    const { default: Extract } = await import('mini-css-extract-plugin');
    await withWebpackApi((await import('webpack')).default, Extract);
  },
  async rspack() {
    const { rspack } = await import('@rspack/core');
    await withWebpackApi(rspack, rspack.CssExtractRspackPlugin);
  },
  async vite() {
    const assetFileNames = ({ names }) =>
      names[0].endsWith('.css') ? 'main.css' : '[name][extname]';
    const output = { entryFileNames: 'main.js', assetFileNames };
    await (
      await import('vite')
    ).build({
      logLevel: 'error',
      build: { outDir: out, rollupOptions: { input: 'main.js', external: ['vue'], output } },
    });
  },
  async esbuild() {
    await (
      await import('esbuild')
    ).build({
      entryPoints: ['main.js'],
      outdir: out,
      bundle: true,
      minify: true,
      format: 'esm',
      external: ['vue'],
      loader: { '.svg': 'file' },
    });
  },
  rollup: () => withRollup([]),
  /** Terser alone does the dropping. */
  async terser() {
    const { minify } = await import('terser');
    const keepAll = { options: (options) => ({ ...options, treeshake: false }) };
    await withRollup([keepAll, { renderChunk: (code) => minify(code, { module: true }) }]);
  },
};

await bundlers[process.argv[2]]();
const files = readdirSync(out, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map(({ parentPath, name }) => path.join(parentPath, name))
  .map((file) => [path.relative(out, file), readFileSync(file, 'utf8')]);
console.log(JSON.stringify(Object.fromEntries(files)));
