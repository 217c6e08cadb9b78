import { all, GREEN, open } from '../../support/browser';
import { bundlers } from '../../support/config';
import { buildLibrary, consume, imageLoads, MOUNT, openConsumer, SVG } from '../../support/library';

const component = (
  id,
  script = '',
  child = '',
) => `<script setup>import '../base.css'; ${script}</script>
<template>${child}<p id="${id}" class="base ${id}" /></template>
<style>.${id} { color: green; background: url(../i.svg) }</style>`;
const files = {
  'src/index.js': `export * from './a'; export * from './b'; export const lazy = () => import('./lazy/Lazy.vue');`,
  'src/a/index.js': `export { default as A } from './A.vue'`,
  'src/a/A.vue': component('a'),
  'src/b/index.js': `export { default as B } from './B.vue'`,
  'src/b/B.vue': component('b', `import { A } from '../a'`, '<A />'),
  'src/lazy/Lazy.vue': component('lazy'),
  'src/base.css': '.base { color: red; top: 1px }',
  'src/i.svg': SVG,
};
const entries = {
  index: './src/index.js',
  'a/index': './src/a/index.js',
  'b/index': './src/b/index.js',
};
const named = files['src/index.js'].replace('*', '{ A }').replace('*', '{ B }');
const USE = 'mount(Lib.B); Lib.lazy().then((found) => mount(found.default));';

async function expectStyled(page) {
  await page.becomes('#lazy', 'color', GREEN);
  expect(await page.styles(['a', 'b'])).toEqual(all(['a', 'b'], GREEN));
  expect([await page.style('#b', 'top'), await imageLoads(page, '#lazy')]).toEqual(['1px', true]);
  expect(page.problems).toEqual([]);
}
const output = (values) => (config) => Object.assign(config.output, values);

describe.each(bundlers)('%s', (bundler) => {
  it.each([
    ['entries that re-export', { entry: entries }],
    [
      'named re-exports in development',
      { entry: entries, mode: 'development', files: { ...files, 'src/index.js': named } },
    ],
    [
      'hashed entries',
      {
        entry: entries,
        edit: output({
          filename: ({ chunk }) =>
            chunk.name === 'index' ? 'index.mjs' : '[name].[contenthash].mjs',
        }),
      },
    ],
    [
      '`treeShake: false`',
      { entry: entries, library: { treeShake: false }, files: { ...files, 'src/index.js': named } },
    ],
    [
      'native CSS',
      { output: 'native', entry: entries, files: { ...files, 'src/index.js': named } },
    ],
    ['a runtime chunk', { edit: (config) => (config.optimization.runtimeChunk = 'single') }],
    ['a fixed public path', { edit: output({ publicPath: '' }) }],
    [
      'layers',
      {
        entry: entries,
        minimize: true,
        options: { layering: { layers: [{ name: 'lib', path: 'src/**' }] } },
      },
    ],
  ])('serves an ES consumer with %s', async (_, setup) => {
    const built = await buildLibrary({ bundler, files, ...setup });
    const main = `import { createApp } from 'vue'; import * as Lib from 'lib/index.mjs'; ${MOUNT} ${USE}`;
    await expectStyled(await openConsumer(await consume('vite', built.output, main)));
  });

  const script = (type) => (config) => {
    config.externals = { vue: 'var Vue' };
    config.output.library.type = type;
  };
  it.each([
    ["the type 'var'", { edit: script('var') }],
    ["the type 'window'", { edit: script('window') }],
    ['native CSS', { output: 'native', minimize: true }],
    ['the eval devtool', { mode: 'development', devtool: 'eval' }],
    ['style-loader', { output: 'style-loader' }],
    [
      "lazy code that reads like Rspack's runtime",
      { files: { ...files, 'src/lazy/Lazy.vue': component('lazy', 'new Set().add({})') } },
    ],
    [
      'chunks in a folder',
      {
        edit: output({
          chunkFilename: 'deep/er/[id].js',
          assetModuleFilename: 'media/[name][ext]',
        }),
      },
    ],
  ])('serves a script tag with %s', async (_, setup) => {
    const built = await buildLibrary({ bundler, files, format: 'umd', ...setup });
    expect(Object.keys(built.output).filter((name) => name.endsWith('.css'))).toEqual([]);
    const html = `<body><script src="/vue.js"></script><script src="/index.js"></script><script>const { createApp } = Vue; ${MOUNT} ${USE}</script>`;
    await expectStyled(await open({ ...built.output, 'in/page.html': html }, 'in/page.html'));
  });
});
