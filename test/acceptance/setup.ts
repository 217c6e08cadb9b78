import { cpSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { createProject, root, write } from '../support/project';

/** Enough that thread-loader's workers stay busy for the whole build. */
export const CARD_COUNT = 20;

const webpack = {
  command: ['webpack-cli', 'bin/cli.js'],
  build: ['build', '--mode', 'production'],
  serve: ['serve', '--mode', 'development'],
  ready: /compiled (?:successfully|with)/,
};
const rspack = { ...webpack, command: ['@rspack/cli', 'bin/rspack.js'] };
const rsbuild = {
  config: 'rsbuild',
  command: ['@rsbuild/core', 'bin/rsbuild.js'],
  build: ['build'],
  ready: /built in|build failed/i,
};
const vueCli = {
  config: 'vue-cli',
  command: ['@vue/cli-service', 'bin/vue-cli-service.js'],
  build: ['build'],
  ready: /App running at|Failed to compile/,
  // Vue CLI loads the plugins that package.json lists.
  devDependencies: { '@vue/cli-plugin-babel': '*' },
};

/** `config` is a folder of `configs`; `packages` is one of `test/hosts`, or else the checkout. */
export const HOSTS = [
  { ...webpack, name: 'webpack with Babel and thread-loader', config: 'webpack' },
  { ...rspack, name: 'Rspack', config: 'rspack' },
  { ...webpack, name: 'webpack with native CSS', config: 'webpack-native' },
  { ...rspack, name: 'Rspack with native CSS', config: 'rspack-native' },
  { ...rsbuild, name: 'Rsbuild', serve: ['dev'] },
  { ...rsbuild, name: 'Rsbuild, installed with pnpm,', packages: 'pnpm' },
  { ...vueCli, name: 'Vue CLI with Vue 3', packages: 'vue-cli', serve: ['serve'] },
  { ...vueCli, name: 'Vue CLI with Vue 2.7', packages: 'vue-cli-vue2', bindings: false },
].map((host) => ({ bindings: true, ...host }));

export function commandOf({ command: [name, script] }, dir) {
  const folders = createRequire(`${dir}/`).resolve.paths(name);
  const scripts = folders.map((folder) => path.join(folder, name, script));
  return scripts.find((file) => existsSync(file));
}

/** A copy of the app with the host's config, in a folder that sees the host's packages. */
export function createApp({ config, packages, bindings, devDependencies }) {
  const parent = path.join(packages ? path.join(root, 'test/hosts', packages) : root, '.tmp');
  const dir = createProject({}, { parent });
  for (const folder of ['app', `configs/${config}`, ...(bindings ? [] : ['vue2'])]) {
    cpSync(path.join(__dirname, folder), dir, { recursive: true });
  }

  const read = (file) => readFileSync(path.join(dir, file), 'utf8');
  const cards = Array.from({ length: CARD_COUNT }, (_, index) => `Card${index}`);
  const card = read('src/components/Card.vue');
  write(dir, {
    ...Object.fromEntries(cards.map((name) => [`src/cards/${name}.vue`, card])),
    'src/cards/index.js': [
      ...cards.map((name) => `import ${name} from './${name}.vue';`),
      `export default [${cards}];`,
    ].join('\n'),
    'package.json': JSON.stringify({ ...JSON.parse(read('package.json')), devDependencies }),
  });
  return dir;
}
