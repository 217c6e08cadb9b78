import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { VueStyleKitPlugin } from 'vue-style-kit';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// The consumer installs these, so the ES build imports them and any file in them.
const { dependencies, peerDependencies } = JSON.parse(readFileSync(here('package.json'), 'utf8'));
const installed = Object.keys({ ...dependencies, ...peerDependencies });
const isInstalled = (request) => installed.some((name) => `${request}/`.startsWith(`${name}/`));

/** The ES build and the UMD build. The arguments are all that differs between the bundlers. */
export function createConfigs({ vueLoader, VueLoaderPlugin, moduleType }) {
  const shared = (library) => ({
    context: here('.'),
    mode: 'production',
    devtool: 'source-map',
    module: {
      rules: [
        { test: /\.vue$/, loader: vueLoader },
        { test: /\.css$/, type: 'css/auto' },
        // An inlined image needs no address, wherever the consumer serves its files.
        { test: /\.(?:svg|png)$/, type: 'asset/inline' },
      ],
    },
    plugins: [new VueLoaderPlugin(), new VueStyleKitPlugin({ library })],
  });
  const es = {
    // `imports` in package.json gives a bundler each CSS file, and Node an empty module.
    ...shared({ split: true, combinedCss: 'all.css', specifier: (file) => `#css/${file}` }),
    entry: { index: './src/index.js' },
    externals: async ({ request }) => (isInstalled(request) ? request : undefined),
    experiments: { outputModule: true },
    output: { path: here('dist/es'), clean: true, module: true, library: { type: moduleType } },
  };
  const umd = {
    ...shared(true),
    entry: { kit: './src/index.js' },
    // A page has only Vue as a global, so this build holds any other dependency.
    externals: { vue: { root: 'Vue', commonjs: 'vue', commonjs2: 'vue', amd: 'vue' } },
    output: { path: here('dist/umd'), clean: true, library: { type: 'umd', name: 'Kit' } },
  };
  return [es, umd];
}
