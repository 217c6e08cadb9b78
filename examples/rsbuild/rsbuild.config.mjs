import { pluginSass } from '@rsbuild/plugin-sass';
import { pluginVue } from '@rsbuild/plugin-vue';
import { pluginVueStyleKit } from 'vue-style-kit/rsbuild';

export default {
  plugins: [
    pluginVue(),
    pluginSass(),
    pluginVueStyleKit({
      layering: {
        layers: [
          { name: 'vendor', path: 'vendor/**' },
          { name: 'app', path: 'src/**' },
        ],
      },
      pollution: { immutables: { libs: ['vendor'] } },
    }),
  ],
};
