import { rspack } from '@rspack/core';
import { VueLoaderPlugin } from 'rspack-vue-loader';
import { VueStyleKitPlugin } from 'vue-style-kit';
import options from './kit.options.js';

export default {
  module: {
    rules: [
      { test: /\.vue$/, loader: 'rspack-vue-loader' },
      { test: /\.css$/, type: 'css/auto', use: 'postcss-loader' },
      { test: /\.scss$/, type: 'css/auto', use: ['postcss-loader', 'sass-loader'] },
      {
        test: /\.less$/,
        type: 'css/auto',
        use: [
          'postcss-loader',
          {
            loader: 'less-loader',
            options: { lessOptions: { javascriptEnabled: true, math: 'always' } },
          },
        ],
      },
    ],
  },
  plugins: [new rspack.HtmlRspackPlugin(), new VueLoaderPlugin(), new VueStyleKitPlugin(options)],
};
