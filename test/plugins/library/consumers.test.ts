import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { node } from '../../support/apart';
import { GREEN, open } from '../../support/browser';
import { build, heads } from '../../support/build';
import { bundlers } from '../../support/config';
import {
  buildLibrary,
  consume,
  installLibrary,
  librarySetup,
  MOUNT,
  openConsumer,
  SVG,
  under,
} from '../../support/library';
import { createProject, write } from '../../support/project';

/** The value of the first piece of code in a warning's advice that follows `lead`. */
const advised = (warning, lead) =>
  new Function(`return ${new RegExp(`${lead} \`(.*?)\``).exec(warning)[1]}`)();

const COUNTER = {
  'src/index.js': `export { default as Counter } from './Counter.vue';`,
  'src/Counter.vue': `<script setup>import { ref } from 'vue'; const count = ref(0)</script>
    <template><button @click="count++">{{ count }}</button></template><style>button { color: green }</style>`,
};
const SHOW_COUNTER = (from) =>
  `import { createApp } from 'vue'; import { Counter } from '${from}'; ${MOUNT} mount(Counter)`;

async function expectCounting(page) {
  await page.click('button');
  expect([await page.innerText('button'), await page.style('button')]).toEqual(['1', GREEN]);
}

describe.each(bundlers)('built by %s,', (bundler) => {
  describe('a library that holds a copy of', () => {
    const withExternals = (externals, more) =>
      librarySetup({ bundler, ...more, edit: (config) => (config.externals = externals) });
    // A stand-in keeps these builds short. What counts is the package that a module is in.
    const packageOf = (name, code) => ({
      [`node_modules/${name}/package.json`]: JSON.stringify({ name }),
      [`node_modules/${name}/index.js`]: code,
    });
    const smallVue = packageOf('vue', 'export const ref = () => [], createApp = () => [];');

    it('Vue gets a warning, whose `externals` make a counter count', async () => {
      const { warnings } = await build(withExternals([], { files: COUNTER }));
      expect(heads(warnings)).toEqual([expect.stringContaining('its own copy of vue, so')]);
      const fixed = await build(withExternals(advised(warnings[0], 'Add'), { files: COUNTER }));
      expect(fixed.warnings).toEqual([]);
      const built = await consume('vite', fixed.output, SHOW_COUNTER('lib/index.mjs'));
      await expectCounting(await openConsumer(built));
    });

    it('Vue gets the `externals` for a script tag', async () => {
      const files = { ...smallVue, 'src/index.js': `export { ref } from 'vue'` };
      const { warnings } = await build(withExternals([], { format: 'umd', files }));
      const externals = advised(warnings[0], 'Add');
      const { output } = await build(withExternals(externals, { format: 'umd', files: COUNTER }));
      const html = `<p></p><script src="vue.js"></script><script src="index.js"></script><script>Vue.createApp(Lib.Counter).mount('p')</script>`;
      await expectCounting(await open({ ...output, 'index.html': html }));
    });

    it('a peer dependency gets a warning, whose `externals` share its state', async () => {
      const store = packageOf('@app/store', 'exports.state = {};');
      const files = {
        ...store,
        'package.json': '{ "peerDependencies": { "@app/store": "*" } }',
        'src/index.js': `export { state } from '@app/store/index.js';`,
      };
      const { warnings } = await build(withExternals([], { format: 'cjs', files }));
      expect(heads(warnings)).toEqual([expect.stringContaining('its own copy of @app/store')]);
      const fixed = await build(
        withExternals(advised(warnings[0], 'Add'), { format: 'cjs', files }),
      );
      const isShared = `require('lib').state === require('@app/store').state`;
      expect(await node(installLibrary(fixed.output, store), '-p', isShared)).toMatch(/true/);
    });

    it('a peer that is linked from a workspace gets a warning', async () => {
      const dir = createProject({
        'package.json': '{ "peerDependencies": { "store": "*" } }',
        'src/index.js': `export { state } from 'store';`,
        'packages/store/package.json': '{ "name": "store" }',
        'packages/store/index.js': 'export const state = {};',
        'node_modules/.keep': '',
      });
      symlinkSync(`${dir}/packages/store`, `${dir}/node_modules/store`, 'junction');
      const { warnings } = await build(withExternals([], { dir }));
      expect(heads(warnings)).toEqual([expect.stringContaining('its own copy of store')]);
      const fixed = await build(withExternals(advised(warnings[0], 'Add'), { dir }));
      expect([fixed.warnings, fixed.output['index.mjs']]).toEqual([
        [],
        expect.stringContaining('from "store"'),
      ]);
    });

    it('Vue on purpose gets no warning with `ignoreWarnings`, as the docs advise', async () => {
      const files = { ...smallVue, 'src/index.js': `export { ref } from 'vue'` };
      const edit = (config) =>
        Object.assign(config, { externals: [], ignoreWarnings: [/own copy of/] });
      expect((await build(librarySetup({ bundler, files, edit }))).warnings).toEqual([]);
    });

    it('Vue gets no warning if it is a widget that starts its own app', async () => {
      const index = `import { createApp } from 'vue'; export const mount = () => createApp({});`;
      const files = { ...smallVue, 'src/index.js': index };
      const { errors, warnings } = await build(withExternals([], { format: 'umd', files }));
      expect([errors, warnings]).toEqual([[], []]);
    });
  });

  it('a split library with namespaces costs a consumer what its source does', async () => {
    const icons = Array.from({ length: 8 }, (_, index) => `Icon${index}`);
    const user = `<script setup>import { useCount } from 'use'; import { useName } from './name.js'; const text = useCount() + useName()</script>
      <template><p>{{ text }}</p></template>`;
    const dir = createProject({
      'package.json': '{ "name": "lib", "sideEffects": ["**/*.css"] }',
      'src/index.js': `export { default as A } from './A.vue'; export { default as B } from './B.vue';
        export { default as Plain } from './Plain.vue'; export * as Icons from './icons.js';`,
      'src/A.vue': user,
      'src/B.vue': user,
      'src/Plain.vue': '<template><p /></template>',
      'src/name.js': `import * as Vue from 'vue'; export { Vue }; export const useName = () => Vue.ref('a').value;`,
      // VueUse 10 reaches Vue in this way, through vue-demi.
      'node_modules/use/package.json': '{ "name": "use", "sideEffects": false }',
      'node_modules/use/index.js': `import { ref } from './demi.js'; export const useCount = () => ref(0).value;`,
      'node_modules/use/demi.js': `import * as Vue from 'vue'; export * from 'vue'; export { Vue };`,
      'src/icons.js': icons.map((id) => `export { default as ${id} } from './${id}.vue';`).join(''),
      ...Object.fromEntries(
        icons.map((id) => [`src/${id}.vue`, `<template><p>${id.repeat(2000)}</p></template>`]),
      ),
    });
    const { output } = await buildLibrary({
      bundler,
      dir,
      library: { split: true },
      minimize: true,
    });
    write(dir, under('dist', output));
    const { measure } = createRequire(__filename)('../../support/consume.mjs');
    const sizeFrom = (index) => {
      const main = `import { createApp } from 'vue'; import { A, Icons, Plain } from '${index}';
        [A, Icons.Icon1, Plain].forEach((component) => createApp(component).mount('p'));`;
      write(dir, { 'main.js': main });
      return measure(dir);
    };
    const fromSource = await sizeFrom('./src/index.js');
    expect(await sizeFrom('./dist/index.mjs')).toBeLessThan(fromSource * 1.1);
  });

  it('an exported namespace gets a warning, and exports by name let a consumer take one', async () => {
    const withIndex = (index) => ({
      bundler,
      files: {
        'src/index.js': index,
        'src/form.js': `export { default as A } from './A.vue'; export { default as B } from './B.vue';`,
        'src/A.vue': '<template><p>only-a</p></template>',
        'src/B.vue': '<template><p>only-b</p></template>',
      },
    });
    const { warnings } = await build(librarySetup(withIndex(`export * as Form from './form.js';`)));
    expect(warnings).toEqual([expect.stringContaining('export the components by name')]);
    const { output } = await buildLibrary(withIndex(`export { A, B } from './form.js';`));
    const built = await consume(
      'esbuild',
      output,
      `import { A } from 'lib/index.mjs'; console.log(A)`,
    );
    expect(built['main.js'].match(/only-\w/g)).toEqual(['only-a']);
  });

  describe('an image in a template', () => {
    const files = {
      'src/index.js': `export { default } from './Dot.vue';`,
      'src/Dot.vue': '<template><img src="./dot.svg"></template>',
      'src/dot.svg': SVG,
    };
    const setup = { bundler, files };
    const renderOnServer = (output) => {
      const main = `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
        import Dot from 'lib/index.mjs'; console.log(await renderToString(createSSRApp(Dot)));`;
      return node(installLibrary(output, { 'main.mjs': main }), 'main.mjs');
    };

    it('gets a warning, whose rule makes it load in a browser and from a server', async () => {
      const { output, warnings } = await build(librarySetup(setup));
      expect(await renderOnServer(output)).toContain('src="file:');
      expect(heads(warnings)).toEqual([expect.stringContaining('src/dot.svg in src/Dot.vue')]);

      const edit = ({ module }) => module.rules.push(advised(warnings[0], 'Add'));
      const fixed = await buildLibrary({ ...setup, edit });
      const main = `import { createApp } from 'vue'; import Dot from 'lib/index.mjs'; ${MOUNT} mount(Dot)`;
      const page = await openConsumer(await consume('vite', fixed.output, main));
      await page.evaluate(
        (html) => {
          document.body.insertAdjacentHTML('beforeend', html);
          return Promise.all([...document.images].map((image) => image.decode()));
        },
        await renderOnServer(fixed.output),
      );
      const widths = await page.$$eval('img', (all) => all.map((image) => image.naturalWidth));
      expect(widths).toEqual([7, 7]);
    });

    it("gets the warning with an app's `publicPath: '/'` too", async () => {
      const edit = ({ output }) => (output.publicPath = '/');
      const { warnings } = await build(librarySetup({ ...setup, edit }));
      expect(warnings).toEqual([
        expect.stringMatching(/root of a consumer's site[^]*asset\/inline/),
      ]);
    });

    it('takes its address from an absolute `output.publicPath`', async () => {
      const edit = ({ output }) => (output.publicPath = '/kit/');
      const { output } = await buildLibrary({ ...setup, edit });
      expect(Object.keys(output)).toContain(
        /src="\/kit\/(.*?)"/.exec(await renderOnServer(output))[1],
      );
    });
  });

  it('a package.json that leads nowhere gets warnings, whose advice lets a consumer build', async () => {
    const publish = async (fields, library) => {
      const manifest = { 'package.json': JSON.stringify({ name: 'lib', ...fields }) };
      const { output, warnings } = await build(
        librarySetup({
          bundler,
          files: { ...COUNTER, ...manifest },
          library: { specifier: (file) => `#css/${file}`, ...library },
        }),
      );
      return { warnings, files: { ...under('dist', output), ...manifest } };
    };
    const exports = { '.': './dist/kit.mjs', './all.css': './dist/all.css' };
    const { warnings } = await publish({ exports });
    expect(heads(warnings).sort()).toEqual([
      'A consumer cannot import "#css/index.css", as `imports` in package.json lacks it.',
      'package.json sends a consumer to ./dist/kit.mjs, ./dist/all.css, which the build does not emit.',
    ]);

    const advice = warnings.join();
    const fixed = await publish(
      {
        imports: JSON.parse(`{${/Put `(.*?)`/.exec(advice)[1]}}`),
        exports: { ...exports, '.': /such as "(.*?)"/.exec(advice)[1] },
      },
      { combinedCss: /combinedCss: '(.*?)'/.exec(advice)[1] },
    );
    expect(fixed.warnings).toEqual([]);
    const main = `import 'lib/all.css'; ${SHOW_COUNTER('lib')}`;
    await expectCounting(await openConsumer(await consume('vite', fixed.files, main)));
  });

  it('a package that a consumer cannot load gets warnings, whose advice makes it work', async () => {
    const publish = async (fields, filename, externals) => {
      const manifest = {
        'package.json': JSON.stringify({ name: 'lib', type: 'commonjs', ...fields }),
        'src/package.json': '{}',
      };
      const edit = (config) => {
        Object.assign(config, { externals }).output.filename = filename;
      };
      const files = { ...COUNTER, ...manifest };
      const { output, warnings } = await build(librarySetup({ bundler, files, edit }));
      return { warnings, files: { ...under('dist', output), ...manifest } };
    };
    const wrong = { exports: { require: 'dist/index.js' }, files: ['dist/*.js'] };
    const { warnings } = await publish(wrong, '[name].js', { vue: 'Vue' });
    expect(warnings.map((warning) => warning.split('\n').at(-1)).sort()).toEqual([
      'Add "dist" to `files`.',
      "For ES and CommonJS output, list packages by name, as in `externals: ['vue']`.",
      'Rename that condition to "default".',
      "Set `output.filename: '[name].mjs'`, and name that file in package.json.",
      'Write "./dist/index.js".',
    ]);

    const right = { exports: { default: './dist/index.mjs' }, files: ['dist/*.js', 'dist'] };
    const fixed = await publish(right, '[name].mjs', ['vue']);
    expect(fixed.warnings).toEqual([]);
    await expectCounting(
      await openConsumer(await consume('vite', fixed.files, SHOW_COUNTER('lib'))),
    );
  });

  it('a worker loads for a consumer, once the advice of its warning is followed', async () => {
    const files = {
      'src/index.js': `export const start = () => new Worker(new URL('./work.js', import.meta.url), { type: 'module' });`,
      'src/work.js': `postMessage('done');`,
    };
    const { warnings } = await build(librarySetup({ bundler, files }));
    expect(warnings).toEqual([expect.stringContaining('worker')]);
    const [, option, value] = /Set `([\w.]+): (.*?)`/.exec(warnings[0]);
    const edit = (config) => {
      config.module.parser = { javascript: {} };
      new Function('config', `config.${option} = ${value}`)(config);
    };
    const { output } = await buildLibrary({ bundler, files, edit });
    const main = `import { start } from 'lib/index.mjs';
      window.answer = new Promise((resolve) => Object.assign(start(), { onmessage: ({ data }) => resolve(data), onerror: () => resolve('error') }));`;
    const page = await openConsumer(await consume('vite', output, main));
    expect(await page.evaluate('answer')).toBe('done');
  });
});
