import { GREEN, open } from '../../support/browser';
import { build } from '../../support/build';
import { optionsOf } from '../../support/docs';
import { mountAll } from '../../support/project';

async function openRecipe(heading, files, more) {
  const setup = { bundler: 'rspack', output: 'native', bundleVue: true, files, ...more };
  const { output, errors, warnings } = await build({
    ...setup,
    options: optionsOf('docs/layering.md', heading),
  });
  expect([...errors, ...warnings]).toEqual([]);
  const page = await open(output);
  expect(page.problems).toEqual([]);
  return page;
}

const between = [
  { loader: 'postcss-loader', options: { postcssOptions: { plugins: ['@tailwindcss/postcss'] } } },
];

const BUTTONS = `<script setup>import { ElButton } from 'element-plus'</script>
<template><ElButton id="mine" disabled class="mine">a</ElButton><ElButton id="next" type="primary">b</ElButton><ElButton id="wide" class="px-10">c</ElButton></template>
<style>.mine { color: green }</style>`;

it('Element Plus by glob', async () => {
  const files = mountAll({ 'src/App.vue': BUTTONS }, `import 'element-plus/dist/index.css';`);
  const page = await openRecipe('Layers by glob', files);
  expect([await page.style('#next', 'margin-left'), await page.style('#mine')]).toEqual([
    '12px',
    GREEN,
  ]);
});

it('Tailwind 4 with a UI library', async () => {
  const files = mountAll(
    {
      'src/App.vue': BUTTONS,
      'src/tw.css': '@import "tailwindcss" source(none); @source inline("px-10 shadow");',
    },
    `import 'element-plus/dist/index.css'; import './tw.css';`,
  );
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

it('the first example changes only what a component sets, under four libraries at once', async () => {
  const files = {
    'src/env.js': 'window.process = { env: {} };',
    'src/tw.css': '@import "tailwindcss" source(none); @source inline("px-10 shadow");',
    'src/app.css':
      'button { margin: 0 } :root { --el-color-primary: red } .v-btn { letter-spacing: 3px; color: navy }',
    'src/index.js': `import './env.js'; import { createApp } from 'vue'; import 'element-plus/dist/index.css'; import 'bootstrap/dist/css/bootstrap.css';
      import './tw.css'; import 'vuetify/styles'; import { createVuetify } from 'vuetify'; import App from './App.vue'; import './app.css';
      createApp(App).use(createVuetify()).mount(document.body.appendChild(document.createElement('div')));`,
    'src/App.vue': `<script setup>import { ElButton } from 'element-plus/es/components/button/index.mjs'; import { VBtn } from 'vuetify/components/VBtn'</script>
      <template><div v-for="mine in [true, false]" :id="mine ? 'mine' : 'theirs'">
        <ElButton :class="{ mine }" type="primary" plain disabled>a</ElButton><ElButton class="px-10 shadow">b</ElButton>
        <button :class="{ mine }" class="btn btn-primary p-5" disabled>c</button><VBtn :class="{ mine }" color="surface-variant">d</VBtn>
      </div></template>
      <style scoped>.mine { background-color: green }</style>`,
  };
  const readPage = async (page) => {
    await page.waitForFunction(() => document.getAnimations().length === 0);
    return page.$$eval('body, #theirs *', (elements) =>
      elements.map((element) => {
        const style = getComputedStyle(element);
        return [...style].map((name) => `${name}: ${style.getPropertyValue(name)}`).sort();
      }),
    );
  };
  const setup = { bundler: 'rspack', output: 'native', bundleVue: true, files, between };
  const plain = await open((await build({ ...setup, options: {} })).output);
  const layered = await openRecipe('layering', files, { between });
  expect(await readPage(layered)).toEqual(await readPage(plain));
  const readMine = (page) =>
    page.$$eval('.mine', (all) => all.map((one) => getComputedStyle(one).backgroundColor));
  expect(await readMine(plain)).not.toEqual([GREEN, GREEN, GREEN]);
  expect(await readMine(layered)).toEqual([GREEN, GREEN, GREEN]);
});
