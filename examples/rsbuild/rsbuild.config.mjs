import { pluginSass } from '@rsbuild/plugin-sass';
import { pluginVue } from '@rsbuild/plugin-vue';
import { VueStyleKitPlugin } from 'vue-style-kit';

export default {
  plugins: [pluginVue(), pluginSass()],
  tools: {
    rspack: {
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
  },
};
