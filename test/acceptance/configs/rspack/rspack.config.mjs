import { rspack } from '@rspack/core';
import { VueLoaderPlugin } from 'rspack-vue-loader';
import { VueStyleKitPlugin } from 'vue-style-kit';
import options from './kit.options.js';

function styles(test, ...compilers) {
  const use = (modules) => [
    rspack.CssExtractRspackPlugin.loader,
    { loader: 'css-loader', options: { modules } },
    'postcss-loader',
    ...compilers,
  ];
  const asModule = { resourceQuery: /module/, use: use({ namedExport: false }) };
  return { test, type: 'javascript/auto', oneOf: [asModule, { use: use(false) }] };
}

export default {
  module: {
    rules: [
      {
        test: /\.vue$/,
        loader: 'rspack-vue-loader',
        options: { experimentalInlineMatchResource: true },
      },
      { test: /\.js$/, exclude: /node_modules/, loader: 'builtin:swc-loader' },
      styles(/\.css$/),
      styles(/\.scss$/, 'sass-loader'),
      styles(/\.less$/, {
        loader: 'less-loader',
        options: { lessOptions: { javascriptEnabled: true, math: 'always' } },
      }),
    ],
  },
  plugins: [
    new rspack.HtmlRspackPlugin(),
    new rspack.CssExtractRspackPlugin(),
    new VueLoaderPlugin(),
    new VueStyleKitPlugin(options),
  ],
};
