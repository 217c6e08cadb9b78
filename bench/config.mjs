import { createRequire } from 'node:module';
import path from 'node:path';
import { installed } from './apps.mjs';

const require = createRequire(import.meta.url);
const rival = createRequire(path.join(import.meta.dirname, 'rivals/index.js'));
const ours = (options) => new (require(installed).VueStyleKitPlugin)(options);
const app = { name: 'app', path: '**/src/**' };
// The other tool's `**` does not enter a folder whose name starts with a dot.
const raced = { name: 'app', path: '**/.tmp/**/src/**' };

const immutables = { libs: ['node_modules/element-plus/dist/index.css'] };

const PLUGINS = {
  none: () => false,
  defaults: () => ours(),
  literals: () => ours({ cls: { literals: true } }),
  everything: () =>
    ours({
      layering: { layers: [{ name: 'vendor', path: '**/node_modules/**' }, app] },
      pollution: { immutables },
    }),
  checks: () => ours({ checks: true }),
  layeredChecks: () => ours({ checks: true, layering: true }),
  checksAndReport: () => ours({ checks: true, report: true }),
  layering: () => ours({ layering: { layers: [raced] } }),
  'css-layering-webpack-plugin': () =>
    new (rival('css-layering-webpack-plugin'))({ layers: [raced] }),
  // By default it takes neither the requests for an SFC's blocks nor the imported files.
  'unplugin-vue-cssvars': (rootDir) =>
    rival('unplugin-vue-cssvars').webpackVueCSSVars({
      rootDir,
      include: [/\.vue/, /\.css/],
      server: false,
    }),
};

const TARGETS = 'chrome >= 99, firefox >= 97, safari >= 15.4';

/** Babel on webpack and SWC on Rspack, for the app's own scripts. */
const createTranspilerRule = (isRspack) => ({
  test: /\.js$/,
  exclude: /node_modules/,
  ...(isRspack
    ? { loader: 'builtin:swc-loader', options: { env: { targets: TARGETS } } }
    : { loader: 'babel-loader', options: { presets: ['@babel/preset-env'], targets: TARGETS } }),
});

/** Workers are off, as no figure here would count another process. */
const createWebpackMinifiers = () =>
  ['terser-webpack-plugin', 'css-minimizer-webpack-plugin'].map(
    (name) => new (require(name))({ parallel: false }),
  );

export async function createCompiler(job) {
  const { bundler, dir, plugin, mode = 'production', cache, native } = job;
  const { minimize = false, transpile = false, externals = {} } = job;
  const isRspack = bundler === 'rspack';
  const api = isRspack ? (await import('@rspack/core')).rspack : require('webpack');
  const vueLoader = isRspack ? 'rspack-vue-loader' : 'vue-loader';
  const Extract = isRspack ? api.CssExtractRspackPlugin : require('mini-css-extract-plugin');
  const modules = {
    auto: (_, query) => /[?&]module\b/.test(query),
    namedExport: false,
    exportLocalsConvention: 'as-is',
  };
  const css = [Extract.loader, { loader: 'css-loader', options: { modules } }];
  // Left to choose, sass-loader may take sass-embedded, whose processes no figure here would count.
  const sass = { loader: 'sass-loader', options: { implementation: 'sass' } };
  const directory = path.join(dir, `.cache-${bundler}`);
  const persistent = isRspack
    ? { type: 'persistent', storage: { type: 'filesystem', directory } }
    : { type: 'filesystem', cacheDirectory: directory };
  return api({
    context: dir,
    mode,
    devtool: false,
    performance: false,
    output: { path: path.join(dir, 'dist') },
    ...(cache && { cache: persistent }),
    externals,
    optimization: {
      minimize,
      ...(minimize && !isRspack && { minimizer: createWebpackMinifiers() }),
    },
    module: {
      rules: [
        { test: /\.vue$/, loader: vueLoader },
        transpile && createTranspilerRule(isRspack),
        !native && { test: /\.css$/, use: css },
        native
          ? { test: /\.scss$/, type: 'css/auto', use: [sass] }
          : { test: /\.scss$/, use: [...css, sass] },
      ].filter(Boolean),
    },
    plugins: [
      new (require(vueLoader).VueLoaderPlugin)(),
      !native && new Extract(),
      new (require('html-webpack-plugin'))(),
      PLUGINS[plugin](dir),
    ],
  });
}
