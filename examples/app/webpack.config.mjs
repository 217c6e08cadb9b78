import { VueLoaderPlugin } from 'vue-loader';
import webpack from 'webpack';
import { createConfig } from './config.mjs';

export default createConfig({
  vueLoader: 'vue-loader',
  VueLoaderPlugin,
  DefinePlugin: webpack.DefinePlugin,
});
