import { fileURLToPath } from 'node:url';
import { VueStyleKitPlugin } from 'vue-style-kit';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The ES build and the UMD build. `library` adds the CSS rule and the extraction. */
export function createConfigs({ vueLoader, VueLoaderPlugin, moduleType }) {
  const shared = () => ({
    context: here('.'),
    mode: 'production',
    devtool: 'source-map',
    module: { rules: [{ test: /\.vue$/, loader: vueLoader }] },
    plugins: [new VueLoaderPlugin(), new VueStyleKitPlugin({ library: true })],
  });
  const es = {
    ...shared(),
    entry: {
      index: './src/index.js',
      'components/badge': './src/KitBadge.vue',
      'components/button': './src/KitButton.vue',
      'components/notice': './src/KitNotice.vue',
    },
    externals: { vue: 'vue' },
    experiments: { outputModule: true },
    output: { path: here('dist/es'), clean: true, module: true, library: { type: moduleType } },
  };
  const umd = {
    ...shared(),
    entry: { kit: './src/index.js' },
    externals: { vue: { root: 'Vue', commonjs: 'vue', commonjs2: 'vue', amd: 'vue' } },
    output: { path: here('dist/umd'), clean: true, library: { type: 'umd', name: 'Kit' } },
  };
  return [es, umd];
}
