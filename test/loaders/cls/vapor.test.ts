import path from 'node:path';
import { buildApart } from '../../support/apart';
import { all, GREEN, open } from '../../support/browser';
import { createProject, root } from '../../support/project';

const style = (attribute = 'module') => `<style ${attribute}>.a { color: green }</style>`;
const COMPONENTS = {
  literal: `<script setup vapor>const on = true</script><template><p id="literal" :cls="{ a: on }" /></template>${style()}`,
  computed: `<script setup vapor>const name = 'a'</script><template><p id="computed" :cls="name" /></template>${style('module="own"')}`,
  second: `<script setup vapor>import { useCssModule } from 'vue'; const name = useCssModule('own').a</script>
    <template><p id="second" :cls="name" /></template><style module>.b { top: 0 }</style>${style('module="own"')}`,
  bare: `<template vapor><p id="bare" cls="a" /></template>${style()}`,
  bound: `<script setup vapor>const tone = 'green'</script><template><p id="bound" cls="a" /></template>
    <style module>.a { color: v-bind-m(tone) }</style>`,
};
const ids = Object.keys(COMPONENTS);
const files = {
  ...Object.fromEntries(ids.map((id) => [`src/${id}.vue`, COMPONENTS[id]])),
  'src/index.js': `import { createVaporApp } from 'vue';
    ${ids.map((id) => `import ${id} from './${id}.vue';`).join('')}
    for (const one of [${ids}]) createVaporApp(one).mount(document.body.appendChild(document.createElement('div')))`,
};

it.each(['extract', 'native'])(
  'styles Vapor components of Vue 3.6, with %s CSS',
  async (output) => {
    const dir = createProject(files, { parent: path.join(root, 'test/hosts/vue-next/.tmp') });
    const result = await buildApart({ bundler: 'webpack', dir, output, bundleVue: true });
    expect([...result.errors, ...result.warnings]).toEqual([]);
    expect(await (await open(result.output)).styles(ids)).toEqual(all(ids, GREEN));
  },
);
