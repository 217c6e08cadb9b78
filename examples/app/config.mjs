import HtmlWebpackPlugin from 'html-webpack-plugin';
import { fileURLToPath } from 'node:url';
import { VueStyleKitPlugin } from 'vue-style-kit';

/** The config that both bundlers share. The arguments are all that differs. */
export function createConfig({ vueLoader, VueLoaderPlugin, DefinePlugin }) {
  return {
    context: fileURLToPath(new URL('.', import.meta.url)),
    mode: 'production',
    entry: './src/main.js',
    output: { path: fileURLToPath(new URL('dist', import.meta.url)), clean: true },
    performance: false,
    module: {
      generator: { 'css/auto': { localIdentName: '[local]_[hash]' } },
      rules: [
        { test: /\.vue$/, loader: vueLoader },
        { test: /\.scss$/, type: 'css/auto', use: 'sass-loader' },
      ],
    },
    plugins: [
      new VueLoaderPlugin(),
      new VueStyleKitPlugin({
        cls: { unusedClass: 'warning' },
        report: true,
        layering: {
          layers: [
            { name: 'reset', path: 'src/styles/reset.css' },
            { name: 'vendor', path: '**/node_modules/**' },
            { name: 'app', path: 'src/**' },
          ],
        },
        pollution: { immutables: { libs: ['node_modules/element-plus/dist/index.css'] } },
      }),
      new HtmlWebpackPlugin({ template: 'index.html' }),
      new DefinePlugin({
        __VUE_OPTIONS_API__: true,
        __VUE_PROD_DEVTOOLS__: false,
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
      }),
    ],
  };
}
