import { readFileSync } from 'node:fs';
import path from 'node:path';
import { buildApart } from '../support/apart';
import { all, GREEN, open } from '../support/browser';
import { heads, places } from '../support/build';
import { cssLoaderBuilds, bundlers } from '../support/config';
import {
  everyFeature as options,
  expectKitchen,
  kitchen,
  MISTAKES,
  spoiled,
} from '../support/kitchen';
import { consume } from '../support/library';
import { createProject, root, write } from '../support/project';

const hostOf = (name) => path.join(root, 'test/hosts', name);
const projectIn = (host, files) =>
  createProject(files, { parent: path.join(hostOf(host), '.tmp') });
const vueOf = (host, file) =>
  readFileSync(path.join(hostOf(host), 'node_modules/vue/dist', file), 'utf8');
// Older css-loaders show `auto` no query, so a rule of their own takes the module blocks.
const setupIn = (host, files, more) => ({
  dir: projectIn(host, files),
  modulesByRule: true,
  ...more,
});

function library(count, script) {
  const ids = Array.from({ length: count }, (_, index) => `c${index}x`);
  const component = (id) =>
    `${script}<template><p id="${id}" cls="a">{{ text }}</p></template>
    <style module>.a { color: green }</style><docs># No rule takes this</docs>`;
  return {
    ...Object.fromEntries(ids.map((id) => [`src/${id}.vue`, component(id)])),
    'src/index.js': ids.map((id) => `export { default as ${id} } from './${id}.vue';`).join(''),
  };
}

async function expectLibrary(host, bundler, files, mount) {
  const es = await buildApart(setupIn(host, files, { bundler, format: 'es', minimize: true }));
  // webpack 5.74 exports through an object, which no consumer can take apart.
  const isPinned = host === 'oldest' && bundler === 'webpack';
  expect([...es.errors, ...es.warnings]).toEqual(
    isPinned ? [expect.stringContaining('through one object')] : [],
  );
  const built = await consume(
    'esbuild',
    es.output,
    `import { c1x } from 'lib/index.mjs'; console.log(c1x)`,
  );
  expect([...new Set(built['main.js'].match(/c\d+x/g))]).toEqual(
    isPinned ? ['c0x', 'c1x', 'c2x'] : ['c1x'],
  );
  expect(built['main.css']).toContain('green');

  const split = await buildApart(
    setupIn(host, files, { bundler, format: 'cjs', library: { split: true } }),
  );
  expect([split.errors, split.warnings, split.output['c1x.js']]).toEqual([
    [],
    [],
    expect.stringContaining('require("./c1x.css")'),
  ]);

  const umd = await buildApart(setupIn(host, files, { bundler, format: 'umd', minimize: true }));
  const html = `<p></p><script src="vue.js"></script><script src="index.js"></script><script>${mount}</script>`;
  const vue = vueOf(host, host === 'vue2' ? 'vue.min.js' : 'vue.global.prod.js');
  expect(
    await (await open({ ...umd.output, 'vue.js': vue, 'index.html': html })).style('#c1x'),
  ).toBe(GREEN);
}

describe('the oldest webpack, Rspack and Vue 3', () => {
  it.each(cssLoaderBuilds)('have every app feature on $bundler, $mode', async (build) => {
    const result = await buildApart(setupIn('oldest', kitchen, { ...build, options }));
    const vue = vueOf('oldest', 'vue.global.prod.js');
    await expectKitchen({
      ...result,
      output: { ...result.output, 'vue.js': vue, 'vue.prod.js': vue },
    });
    const { errors, warnings } = await buildApart(
      setupIn('oldest', spoiled, { ...build, options }),
    );
    expect(places([...errors, ...warnings])).toEqual(MISTAKES);
  });

  it.each(bundlers)('build a library on %s', async (bundler) => {
    await expectLibrary(
      'oldest',
      bundler,
      library(3, '<script setup>const text = 1</script>'),
      'Vue.createApp(Lib.c1x).mount("p")',
    );
  });

  it("share a module from Rspack's `experiments.cache` as a cold build does", async () => {
    const usesState = `<script setup>import { text } from './state.js'</script>`;
    const files = {
      ...library(2, '<script setup>const text = 1</script>'),
      'src/c0x.vue': library(1, usesState)['src/c0x.vue'],
      'src/state.js': `export const text = Symbol('state').description;`,
    };
    const split = {
      bundler: 'rspack',
      mode: 'development',
      format: 'cjs',
      library: { split: true },
    };
    const cold = setupIn('oldest', files, split);
    const storage = { type: 'filesystem', directory: path.join(cold.dir, '.cache') };
    const cached = { ...cold, experiments: { cache: { type: 'persistent', storage } } };
    await buildApart(cached);
    write(cold.dir, { 'src/c1x.vue': library(2, usesState)['src/c1x.vue'] });
    const { output, warnings } = await buildApart(cached);
    const holders = Object.keys(output).filter((name) => output[name].includes("Symbol('state')"));
    expect([holders, warnings]).toEqual([['state.js'], []]);
  });
});

describe('Vue 2.7 with vue-loader 15', () => {
  const app = {
    'src/index.js': `import Vue from 'vue'; import App from './App.vue'; import '../lib/ui.css';
      new Vue(App).$mount(document.body.appendChild(document.createElement('div')))`,
    'src/App.vue': `<script>import Pug from './Pug.vue'; export default { components: { Pug }, data: () => ({ name: ['b'] }) }</script>
<template>
  <div>
    <p id="cls" cls="a" />
    <p id="dynamic" class="g" :cls="name" />
    <Pug />
  </div>
</template>
<style module>.a, .b { color: green }</style>`,
    'src/Pug.vue':
      '<template lang="pug">\n  p#css(cls="a")\n</template><style module>.a { color: green }</style>',
    'lib/ui.css': kitchen['lib/ui.css'],
  };

  it.each(cssLoaderBuilds)('has cls and layers on $bundler, $mode', async (build) => {
    const { output, errors } = await buildApart(setupIn('vue2', app, { ...build, options }));
    expect(errors).toEqual([]);
    const vue = vueOf('vue2', 'vue.min.js');
    const page = await open({ ...output, 'vue.js': vue, 'vue.prod.js': vue });
    const ids = ['cls', 'dynamic', 'css'];
    expect(await page.styles(ids)).toEqual(all(ids, GREEN));
  });

  it.each(bundlers)('reports pollution, a typo and v-bind-m on %s', async (bundler) => {
    const text = `${app['src/App.vue'].replace('cls="a"', 'cls="z"')}\n<style>\n  .lib { top: 0 }\n  p { top: v-bind-m(name) }\n</style>`;
    const { errors, warnings } = await buildApart(
      setupIn('vue2', { ...app, 'src/App.vue': text }, { bundler, options }),
    );
    expect(
      heads([...errors, ...warnings.filter((text) => text.includes('[vue-style-kit]'))]),
    ).toEqual([
      expect.stringMatching(/^src\/App.vue:12:12 .* needs Vue 3/),
      expect.stringMatching(/^src\/App.vue:11:3 `.lib`/),
      expect.stringMatching(/^src\/App.vue:4:22 `z`/),
    ]);
  });

  it.each(bundlers)('builds a library that tree-shakes on %s', async (bundler) => {
    const files = library(3, '<script>export default { data: () => ({ text: 1 }) }</script>');
    await expectLibrary('vue2', bundler, files, 'new Vue(Lib.c1x).$mount("p")');
  });
});
