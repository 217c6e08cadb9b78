import { createRequire } from 'node:module';
import path from 'node:path';
import { VueStyleKitPlugin } from 'vue-style-kit';

export const bundlers = ['webpack', 'rspack'];
export const modes = ['development', 'production'];
/** Each bundler with css-loader and extraction, and with its native CSS. */
export const stacks = bundlers.flatMap((bundler) =>
  ['extract', 'native'].map((output) => ({ bundler, output })),
);
export const builds = stacks.flatMap((stack) => modes.map((mode) => ({ ...stack, mode })));
/** For the slowest tests: native CSS in one mode on each bundler. */
export const mostBuilds = builds.filter(
  ({ bundler, output, mode }) =>
    output !== 'native' || (bundler === 'webpack') === (mode === 'development'),
);
export const cssLoaderBuilds = builds.filter(({ output }) => output === 'extract');

/** A bundler and its companions, as the project in `dir` sees them. */
export async function toolsFor(bundler, dir) {
  const load = createRequire(path.join(dir, 'index.js'));
  const Html = load('html-webpack-plugin');
  if (bundler === 'webpack') {
    const Extract = load('mini-css-extract-plugin');
    return { api: load('webpack'), Html, Extract, vueLoader: 'vue-loader', ...load('vue-loader') };
  }
  const { rspack } = await import(load.resolve('@rspack/core'));
  const Extract = rspack.CssExtractRspackPlugin;
  // The older hosts have only vue-loader.
  const vueLoader = dir.includes(path.join('test', 'hosts')) ? 'vue-loader' : 'rspack-vue-loader';
  return { api: rspack, Html, Extract, vueLoader, ...load(vueLoader) };
}

export const cssModules = {
  auto: (file, query) => /[?&]module\b/.test(query) || /\.module\.\w+$/.test(file),
  namedExport: false,
  exportLocalsConvention: 'as-is',
  localIdentName: '[local]_[hash:base64:5]',
};

// By default sass-loader starts a Sass process for each file. This setting fails in a worker.
const DEFAULTS = { 'sass-loader': { api: 'modern-compiler' } };

/**
 * An ordinary Vue config.
 * `output`: 'extract', 'native' or the name of a loader. `options: null` leaves our plugin out.
 * `rules`: more rules, whose `test` may be a string so that it passes through JSON.
 * `between`: loaders on the right of css-loader. `loaders`: options by loader name.
 */
export function createConfig(tools, dir, setup) {
  const {
    mode = 'production',
    options = {},
    output = 'extract',
    between = [],
    loaders = {},
  } = setup;
  const { api, Html, Extract, vueLoader, VueLoaderPlugin } = tools;
  const usesThreads = /thread-loader/.test(JSON.stringify([between, setup.beforeCss]));
  const use = (loader, defaults = !usesThreads && DEFAULTS[loader]) => ({
    loader,
    options: { ...defaults, ...loaders[loader] },
  });
  const styles = (test, ...compilers) => {
    const rest = [...between, ...compilers.map((name) => use(name))];
    if (output === 'native') return { test, type: 'css/auto', use: rest };
    const first = output === 'extract' ? Extract.loader : output;
    const chain = (modules) => [
      first,
      ...(setup.beforeCss ?? []),
      use('css-loader', setup.cssLoaderOptions ?? { modules }),
      ...rest,
    ];
    if (!setup.modulesByRule) return { test, use: chain(cssModules) };
    const modular = { resourceQuery: /module/, use: chain({ localIdentName: '[local]_[hash:5]' }) };
    return { test, oneOf: [modular, { use: chain(false) }] };
  };
  const inlineMatch = setup.inlineMatch ?? false;
  return {
    context: dir,
    mode,
    devtool: setup.devtool ?? false,
    entry: './src/index.js',
    output: { path: path.join(dir, 'dist'), filename: setup.filename },
    optimization: { minimize: setup.minimize ?? false },
    performance: false,
    experiments: { ...setup.experiments },
    resolve: { alias: { '@': path.join(dir, 'src') } },
    // Vue comes from a script tag, which spares every build most of its work.
    externals: setup.bundleVue ? {} : { vue: 'Vue' },
    module: {
      generator: output === 'native' ? { 'css/auto': { localIdentName: '[local]_[hash:5]' } } : {},
      rules: [
        {
          test: /\.vue$/,
          use: [
            ...(setup.beforeVue ?? []),
            {
              loader: vueLoader,
              options: { experimentalInlineMatchResource: inlineMatch, ...loaders.vue },
            },
            ...(setup.afterVue ?? []),
          ],
        },
        { test: /\.ts$/, loader: path.join(__dirname, 'strip-types-loader.js') },
        { test: /\.pug$/, ...use('pug-plain-loader') },
        { test: /\.(svg|woff2)$/, type: 'asset/resource' },
        styles(/\.(css|pcss|postcss)$/),
        styles(/\.scss$/, 'sass-loader'),
        styles(/\.sass$/, 'sass-loader'),
        styles(/\.less$/, 'less-loader'),
        styles(/\.styl(us)?$/, 'stylus-loader'),
        ...(setup.rules ?? []).map((rule) => ({ ...rule, test: new RegExp(rule.test) })),
      ],
    },
    plugins: [
      new VueLoaderPlugin(),
      ...(options ? [new VueStyleKitPlugin(options)] : []),
      ...(output === 'extract' ? [new Extract()] : []),
      ...(setup.html === false ? [] : [new Html({ templateContent: page(mode), ...setup.html })]),
      new api.DefinePlugin({
        __VUE_OPTIONS_API__: true,
        __VUE_PROD_DEVTOOLS__: false,
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: true,
      }),
    ],
  };
}

export const page = (mode, body = '') =>
  `<!doctype html><html><head><meta charset="utf-8"><script src="/vue${mode === 'production' ? '.prod' : ''}.js"></script></head><body>${body}</body></html>`;

/** An `edit` that leaves a config with no rule or setting for CSS. */
export const onlyVueRule = (config) =>
  void (config.module = { rules: config.module.rules.slice(0, 1) });
