// The bundlers of a library's consumers. This is an ES module, so that Node loads theirs.
import path from 'node:path';
import { promisify } from 'node:util';

async function withWebpackApi(context, bundler, Extract) {
  const stats = await promisify(bundler)({
    context,
    mode: 'production',
    entry: './main.js',
    performance: false,
    output: { path: path.join(context, 'out'), module: true, filename: 'main.js', publicPath: '/' },
    experiments: { outputModule: true },
    externals: { vue: 'module vue' },
    module: { rules: [{ test: /\.css$/, use: [Extract.loader, 'css-loader'] }] },
    plugins: [new Extract()],
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
}

async function withRollup(dir, plugins) {
  const { rollup } = await import('rollup');
  const resolver = {
    resolveId: (id) => (id.startsWith('lib/') ? path.join(dir, 'node_modules', id) : null),
  };
  const external = (id) => id === 'vue' || id.endsWith('.css');
  const built = await rollup({
    input: path.join(dir, 'main.js'),
    external,
    plugins: [resolver, ...plugins],
  });
  await built.write({ dir: path.join(dir, 'out') });
}

const bundlers = {
  async webpack(dir) {
    const { default: Extract } = await import('mini-css-extract-plugin');
    await withWebpackApi(dir, (await import('webpack')).default, Extract);
  },
  async rspack(dir) {
    const { rspack } = await import('@rspack/core');
    await withWebpackApi(dir, rspack, rspack.CssExtractRspackPlugin);
  },
  async vite(dir) {
    const assetFileNames = ({ names }) =>
      names[0].endsWith('.css') ? 'main.css' : '[name][extname]';
    const output = { entryFileNames: 'main.js', assetFileNames };
    await (
      await import('vite')
    ).build({
      root: dir,
      configFile: false,
      logLevel: 'error',
      build: {
        outDir: 'out',
        rollupOptions: { input: path.join(dir, 'main.js'), external: ['vue'], output },
      },
    });
  },
  async esbuild(dir) {
    await (
      await import('esbuild')
    ).build({
      entryPoints: ['./main.js'],
      absWorkingDir: dir,
      outdir: 'out',
      bundle: true,
      minify: true,
      format: 'esm',
      external: ['vue'],
      loader: { '.svg': 'file' },
    });
  },
  rollup: (dir) => withRollup(dir, []),
  /** Terser alone does the dropping. */
  async terser(dir) {
    const { minify } = await import('terser');
    const keepAll = { options: (options) => ({ ...options, treeshake: false }) };
    await withRollup(dir, [keepAll, { renderChunk: (code) => minify(code, { module: true }) }]);
  },
};

/** Bundles the main.js in `dir` into `out`, for production, with Vue left external. */
export const bundle = (consumer, dir) => bundlers[consumer](dir);

/** The bytes of JavaScript that Vite makes of the main.js in `dir`, with Vue and any SFCs in them. */
export async function measure(dir) {
  const [{ build }, { default: vue }] = [await import('vite'), await import('@vitejs/plugin-vue')];
  const { output } = await build({
    root: dir,
    configFile: false,
    logLevel: 'error',
    plugins: [vue()],
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, rollupOptions: { input: path.join(dir, 'main.js') } },
  });
  return output.reduce((bytes, { code = '' }) => bytes + code.length, 0);
}
