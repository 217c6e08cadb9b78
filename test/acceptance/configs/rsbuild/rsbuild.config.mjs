import { defineConfig } from '@rsbuild/core';
import { pluginLess } from '@rsbuild/plugin-less';
import { pluginSass } from '@rsbuild/plugin-sass';
import { pluginVue } from '@rsbuild/plugin-vue';
import { VueStyleKitPlugin } from 'vue-style-kit';
import options from './kit.options.js';

export default defineConfig({
  plugins: [
    pluginVue(),
    pluginSass(),
    pluginLess({ lessLoaderOptions: { lessOptions: { math: 'always' } } }),
  ],
  tools: { rspack: { plugins: [new VueStyleKitPlugin(options)] } },
});
