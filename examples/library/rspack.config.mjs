import { VueLoaderPlugin } from 'rspack-vue-loader';
import { createConfigs } from './config.mjs';

export default createConfigs({
  vueLoader: 'rspack-vue-loader',
  VueLoaderPlugin,
  moduleType: 'modern-module',
});
