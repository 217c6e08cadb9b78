const { defineConfig } = require('@vue/cli-service');
const { VueStyleKitPlugin } = require('vue-style-kit');

module.exports = defineConfig({
  transpileDependencies: true,
  configureWebpack: { plugins: [new VueStyleKitPlugin(require('./kit.options.js'))] },
});
