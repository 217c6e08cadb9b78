import Terser from 'terser-webpack-plugin';
import { all, GREEN } from '../../support/browser';
import { build } from '../../support/build';
import { bundlers } from '../../support/config';
import { buildLibrary, consume, librarySetup, MOUNT, openConsumer } from '../../support/library';

const template = (id, attributes = `class="${id}"`) =>
  `<template><p id="${id}" ${attributes}><b>trace-${id}</b></p></template>`;
const green = (id) => `<style scoped>.${id} { color: green }</style>`;
const KINDS = [
  (id) => `<script setup>defineProps({ a: String })</script>${template(id)}${green(id)}`,
  (id) =>
    `<script setup lang="ts">withDefaults(defineProps<{ a?: number }>(), { a: 1 })</script>${template(id)}${green(id)}`,
  (id) =>
    `<script>export default { name: 'trace-${id}', data: () => ({}) }</script>${template(id)}${green(id)}`,
  (id) =>
    `<script>import { defineComponent } from 'vue'; export default defineComponent({ name: 'trace-${id}' })</script>${template(id)}${green(id)}`,
  (id) =>
    `<script>import base from './base.js'; export default { ...base, props: { ...base.props, ${id}: String } }</script>${template(id)}${green(id)}`,
  (id) => `${template(id, ':class="$style.a"')}<style module>.a { color: green }</style>`,
  (id) =>
    `<script>export default { data: () => ({ c: 'green' }) }</script>${template(id)}<style scoped>p { color: v-bind(c) }</style>`,
  (id) =>
    `<script setup>const x = 'b'</script>${template(id, 'cls="a" :cls="x"')}<style module>.a { top: 0 } .b { color: green }</style>`,
  (id) =>
    `<script setup>const c = 'green'</script>${template(id, 'class="bound"')}<style>@import './bound.css';</style>`,
  (id) =>
    `<script>export default { name: 'trace-${id}' }</script><script setup>const c = 'green'</script>${template(id)}<style scoped>p { color: v-bind(c) }</style>`,
];

function library(count) {
  const ids = Array.from({ length: count }, (_, index) => `c${index}x`);
  return {
    ...Object.fromEntries(
      ids.map((id, index) => [`src/${id}.vue`, KINDS[index % KINDS.length](id)]),
    ),
    'src/index.js': ids.map((id) => `export { default as ${id} } from './${id}.vue';`).join('\n'),
    'src/base.js': 'export default { props: { b: String } }',
    'src/bound.css': '.bound { color: v-bind-m(c) }',
  };
}
const pick = (id) => `import { ${id} } from 'lib/index.mjs'; console.log(${id})`;

describe.each(bundlers)('%s', (bundler) => {
  describe('a minified library of 200 components', () => {
    let output;
    beforeAll(
      async () =>
        ({ output } = await buildLibrary({ bundler, files: library(200), minimize: true })),
    );

    it.each(['terser', 'esbuild', 'rollup', 'webpack', 'rspack', 'vite'])(
      'leaves one of them under %s',
      async (consumer) => {
        const { 'main.js': code } = await consume(consumer, output, pick('c10x'));
        expect([...new Set(code.match(/c\d+x/g))]).toEqual(['c10x']);
        expect(code.length).toBeLessThan(1000);
      },
    );

    it('renders each kind as before', async () => {
      const ids = KINDS.map((_, index) => `c${index}x`);
      const main = `import { createApp } from 'vue'; import { ${ids} } from 'lib/index.mjs'; ${MOUNT} [${ids}].forEach(mount)`;
      const page = await openConsumer(await consume('esbuild', output, main));
      expect(await page.styles(ids)).toEqual(all(ids, GREEN));
      expect(page.problems).toEqual([]);
    });
  });

  it("keeps a script's own side effects", async () => {
    const files = {
      ...library(3),
      'src/c1x.vue': `<script>console.log('effect'); export default { name: 'c1x' }</script>`,
    };
    const { output } = await buildLibrary({ bundler, files, minimize: true });
    const { 'main.js': code } = await consume('esbuild', output, pick('c0x'));
    expect([code.includes('effect'), code.includes('c1x')]).toEqual([true, false]);
  });

  it('changes nothing with `treeShake: false`', async () => {
    const { output } = await buildLibrary({
      bundler,
      files: library(10),
      library: { treeShake: false },
    });
    expect((await consume('esbuild', output, pick('c0x')))['main.js']).toContain('c4x');
  });

  it("says how to keep the annotations that the user's minifier strips", async () => {
    const withFormat = (format) => (config) =>
      (config.optimization.minimizer = [
        new Terser({ parallel: false, terserOptions: { format } }),
      ]);
    const setup = { bundler, files: library(10), minimize: true };
    const { warnings } = await build(librarySetup({ ...setup, edit: withFormat({}) }));
    expect(warnings).toEqual([expect.stringContaining('preserve_annotations: true')]);
    const { output } = await buildLibrary({
      ...setup,
      edit: withFormat({ preserve_annotations: true }),
    });
    expect((await consume('esbuild', output, pick('c0x')))['main.js']).not.toMatch(/c[1-9]x/);
  });
});
