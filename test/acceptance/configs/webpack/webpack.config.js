const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');
const { VueLoaderPlugin } = require('vue-loader');
const { VueStyleKitPlugin } = require('vue-style-kit');

module.exports = (_, { mode }) => {
  const injector = mode === 'production' ? MiniCssExtractPlugin.loader : 'style-loader';
  const styles = (test, ...compilers) => {
    const use = (modules) => [
      injector,
      { loader: 'css-loader', options: { modules } },
      'postcss-loader',
      ...compilers,
    ];
    const asModule = { resourceQuery: /module/, use: use({ namedExport: false }) };
    return { test, oneOf: [asModule, { use: use(false) }] };
  };
  return {
    module: {
      rules: [
        { test: /\.vue$/, loader: 'vue-loader' },
        {
          test: /\.js$/,
          exclude: /node_modules/,
          use: [
            'thread-loader',
            { loader: 'babel-loader', options: { presets: ['@babel/preset-env'] } },
          ],
        },
        styles(/\.css$/),
        styles(/\.scss$/, 'sass-loader'),
        styles(/\.less$/, {
          loader: 'less-loader',
          options: { lessOptions: { javascriptEnabled: true, math: 'always' } },
        }),
      ],
    },
    plugins: [
      new HtmlWebpackPlugin(),
      new MiniCssExtractPlugin(),
      new VueLoaderPlugin(),
      new VueStyleKitPlugin(require('./kit.options.js')),
    ],
  };
};
