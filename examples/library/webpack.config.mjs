import { VueLoaderPlugin } from 'vue-loader';
import { createConfigs } from './config.mjs';

export default createConfigs({ vueLoader: 'vue-loader', VueLoaderPlugin, moduleType: 'module' });
