const { VueStyleKitPlugin } = require('vue-style-kit');

module.exports = {
  parallel: 2,
  configureWebpack: {
    plugins: [
      new VueStyleKitPlugin({
        layering: {
          layers: [
            { name: 'vendor', path: 'vendor/**' },
            { name: 'app', path: 'src/**' },
          ],
        },
        pollution: { immutables: { libs: ['vendor'] } },
      }),
    ],
  },
};
