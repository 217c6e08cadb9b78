const HtmlWebpackPlugin = require('html-webpack-plugin');
const { VueLoaderPlugin } = require('vue-loader');
const { VueStyleKitPlugin } = require('vue-style-kit');

module.exports = {
  module: {
    rules: [
      { test: /\.vue$/, loader: 'vue-loader' },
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
  plugins: [
    new HtmlWebpackPlugin(),
    new VueLoaderPlugin(),
    new VueStyleKitPlugin(require('./kit.options.js')),
  ],
};
