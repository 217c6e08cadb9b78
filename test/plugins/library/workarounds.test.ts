// A future release may change the text that a workaround patches. These builds change it first.
import path from 'node:path';
import { build } from '../../support/build';
import { buildLibrary, librarySetup } from '../../support/library';
import { createProject } from '../../support/project';

// `new URL()` brings Rspack's chunk loader for apps. The JSON's chunk is both lazy and part of an entry.
const files = {
  'src/index.js': `import './a.css'; export const icon = new URL('./icon.svg', import.meta.url);
    export { load } from './load.js'; export const all = require.context('./lang');`,
  'src/load.js': 'export const load = (name) => import(`./lang/${name}.json`);',
  'src/lang/de.json': '{ "day": "Tag" }',
  'src/icon.svg': '<svg/>',
  'src/a.css': 'p { left: 0 }',
};

/** The set-up of an Rspack build in which `change` edits a runtime module before our plugin sees it. */
const withRuntime = (name, change) => ({
  bundler: 'rspack',
  files,
  library: { split: true },
  edit({ module, plugins }) {
    module.rules[3].type = 'asset/inline';
    plugins.unshift(({ hooks }) =>
      hooks.thisCompilation.tap('test', (compilation) =>
        compilation.hooks.runtimeModule.tap('test', (runtime) => {
          const { source } = runtime;
          if (runtime.name.endsWith(name)) source.source = Buffer.from(change(`${source.source}`));
        }),
      ),
    );
  },
});

it.each([
  ['module_chunk_loading', 'object to store', 'the table of chunks'],
  ['esm_chunk_loading', /esmChunkMap|__RSPACK_ESM_CHUNK_/g, 'the table of lazy chunks'],
])("names Rspack's version if its %s changes", async (name, text, expected) => {
  const setup = withRuntime(name, (code) => code.replaceAll(text, 'renamed'));
  const { errors } = await build(librarySetup(setup));
  const message = new RegExp(`@rspack/core 2\\.\\d+\\.\\d+ generates code.*${expected}`);
  expect(errors).toEqual([expect.stringMatching(message)]);
});

it("drops Rspack's chunk loader for apps, and keeps other code of that module", async () => {
  const setup = withRuntime(
    'module_chunk_loading',
    (code) => `${code}\n;globalThis.addedLater = 1;`,
  );
  const code = Object.values((await buildLibrary(setup)).output).join();
  expect([code.includes('addedLater'), code.includes('moduleInstall')]).toEqual([true, false]);
});

it("names vue-loader's version if the module of a component changes", async () => {
  const original = JSON.stringify(require.resolve('vue-loader'));
  const dir = createProject({
    'src/index.js': `export { default } from './A.vue';`,
    'src/A.vue': '<template><p /></template>',
    'next/vue-loader/package.json': '{ "name": "vue-loader", "version": "99.0.0" }',
    'next/vue-loader/dist/index.js': `module.exports = function (source) {
      return require(${original}).default.call(this, source)?.replaceAll('__exports__', 'made');
    };`,
  });
  const edit = ({ module }) =>
    (module.rules[0].use[0].loader = path.join(dir, 'next/vue-loader/dist/index.js'));
  const { errors } = await build(librarySetup({ bundler: 'webpack', dir, edit }));
  expect(errors).toContainEqual(expect.stringContaining('vue-loader 99.0.0 generates code'));
});
