const { defineConfig } = require('@vue/cli-service');
const { VueStyleKitPlugin } = require('vue-style-kit');

module.exports = defineConfig({
  transpileDependencies: true,
  css: { loaderOptions: { less: { lessOptions: { javascriptEnabled: true, math: 'always' } } } },
  configureWebpack: { plugins: [new VueStyleKitPlugin(require('./kit.options.js'))] },
});
