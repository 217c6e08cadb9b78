import { rspack } from '@rspack/core';
import { VueLoaderPlugin } from 'rspack-vue-loader';
import { createConfig } from './config.mjs';

export default createConfig({
  vueLoader: 'rspack-vue-loader',
  VueLoaderPlugin,
  DefinePlugin: rspack.DefinePlugin,
});
