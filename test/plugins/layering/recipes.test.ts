import { buildApart } from '../../support/apart';
import { GREEN, open } from '../../support/browser';
import { optionsOf } from '../../support/docs';
import { mountAll } from '../../support/project';

async function openRecipe(heading, files, more) {
  const setup = { bundler: 'rspack', output: 'native', bundleVue: true, files, ...more };
  const { output, errors, warnings } = await buildApart({
    ...setup,
    options: optionsOf('docs/layering.md', heading),
  });
  expect([...errors, ...warnings]).toEqual([]);
  const page = await open(output);
  expect(page.problems).toEqual([]);
  return page;
}

const BUTTONS = `<script setup>import { ElButton } from 'element-plus'</script>
<template><ElButton id="mine" disabled class="mine">a</ElButton><ElButton id="next" type="primary">b</ElButton><ElButton id="wide" class="px-10">c</ElButton></template>
<style>.mine { color: green }</style>`;

it('Element Plus with a reset', async () => {
  const files = mountAll(
    { 'src/App.vue': BUTTONS, 'src/reset.css': 'body, button { margin: 0 }' },
    `import 'element-plus/dist/index.css'; import './reset.css';`,
  );
  const page = await openRecipe('layering', files);
  expect([
    await page.style('body', 'margin'),
    await page.style('#next', 'margin-left'),
    await page.style('#mine'),
  ]).toEqual(['0px', '12px', GREEN]);
});

it('Tailwind 4 with a UI library', async () => {
  const files = mountAll(
    {
      'src/App.vue': BUTTONS,
      'src/tw.css': '@import "tailwindcss" source(none); @source inline("px-10 shadow");',
    },
    `import 'element-plus/dist/index.css'; import './tw.css';`,
  );
  const between = [
    {
      loader: 'postcss-loader',
      options: { postcssOptions: { plugins: ['@tailwindcss/postcss'] } },
    },
  ];
  const page = await openRecipe('Tailwind 4 with a UI library', files, { between });
  expect(await page.styles(['next', 'wide'], 'padding-left')).toEqual({
    next: '15px',
    wide: '40px',
  });
  expect([await page.style('#next', 'background-color'), await page.style('#mine')]).toEqual([
    'rgb(64, 158, 255)',
    GREEN,
  ]);
});

it('Vuetify 4', async () => {
  const page = await openRecipe('Vuetify 4', {
    // Vuetify 4.3 reads this as it loads.
    'src/env.js': 'window.process = { env: {} };',
    'src/index.js': `import './env.js'; import { createApp } from 'vue'; import 'vuetify/styles'; import { createVuetify } from 'vuetify'; import App from './App.vue';
      createApp(App).use(createVuetify()).mount(document.body.appendChild(document.createElement('div')));`,
    'src/App.vue': `<script setup>import { VBtn } from 'vuetify/components/VBtn'</script>
      <template><VBtn id="mine" color="primary" class="mine">a</VBtn><VBtn id="theirs" color="primary">b</VBtn></template>
      <style>.mine { background-color: green }</style>`,
  });
  expect(await page.styles(['mine', 'theirs'], 'background-color')).toEqual({
    mine: GREEN,
    theirs: 'rgb(24, 103, 192)',
  });
});
