import { BLUE, GREEN, RED } from '../../support/browser';
import { bundlers } from '../../support/config';
import { withDevServer } from '../../support/dev-server';
import { mountAll } from '../../support/project';

const cases = bundlers.flatMap((bundler) =>
  ['extract', 'vue-style-loader', 'native'].map((output) => ({ bundler, output })),
);
const app = (style, name = 'a') => `<script setup>const tone = 'green', other = 'blue'</script>
<template><p class="p" cls="${name}" /></template>
<style module>.a { top: 1px } .b { top: 2px }</style>${style}`;

describe.each(cases)('the dev server of $bundler with $output', ({ bundler, output }) => {
  it.each([
    ['<style scoped lang="scss">@use "./part";</style>'],
    ['<style>@import "./part.css";</style>'],
  ])('follows bindings and classes without a reload, under %s', async (style) => {
    const partial = (value) => ({ 'src/part.css': `.p { color: ${value} }` });
    const options = { layering: { layers: [{ name: 'app', path: 'src/**' }] } };
    const files = mountAll({ 'src/App.vue': app(style), ...partial('red') });
    await withDevServer({ bundler, output, options, files }, async (page, edit, editAndFail) => {
      await page.becomes('p', 'color', RED);
      await page.evaluate('window.stayed = true');
      for (const [value, expected] of [
        ['v-bind-m(tone)', GREEN],
        ['v-bind-m(other)', BLUE],
        ['red', RED],
      ]) {
        edit(partial(value));
        await page.becomes('p', 'color', expected);
      }
      edit({ 'src/App.vue': app(style, 'b') });
      await page.becomes('p', 'top', '2px');
      expect(await page.evaluate('window.stayed')).toBe(true);

      await editAndFail(partial('v-bind-m(tone) } }'));
      edit(partial('v-bind-m(tone)'));
      await page.becomes('p', 'color', GREEN);
    });
  });

  describe('with a parent that counts clicks', () => {
    const child = (
      classes,
    ) => `<script setup>import { ref } from 'vue'; const tone = 'green', clicks = ref(0)</script>
      <template><p cls="a" :cls="'b' + ''" @click="clicks++">{{ clicks }}</p></template>
      <style module>${classes}</style><style scoped lang="scss">@use './part';</style>`;
    const files = mountAll({
      'src/App.vue': `<script setup>import { ref } from 'vue'; import Child from './parts/Child.vue'; const clicks = ref(0)</script>
        <template><button @click="clicks++">{{ clicks }}</button><Child :key="clicks" /></template>`,
      'src/parts/Child.vue': child('.a { top: 1px }'),
      'src/parts/_part.scss': 'p { color: v-bind-m(tone) }',
    });

    it('mounts a component again after its module block gains a class', async () => {
      await withDevServer({ bundler, output, files }, async (page, edit) => {
        await page.becomes('p', 'top', '1px');
        edit({ 'src/parts/Child.vue': child('.a { top: 1px } .b { top: 2px }') });
        await page.becomes('p', 'top', '2px');
        await page.click('button');
        expect([await page.innerText('button'), await page.innerText('p')]).toEqual(['1', '0']);
      });
    });

    it('keeps all state through a Sass error in a partial that has a binding', async () => {
      // A build that emits its errors reloads the page, with or without this plugin.
      const setup = { bundler, output, files, emitOnErrors: false };
      await withDevServer(setup, async (page, edit, editAndFail) => {
        await page.click('button');
        await page.click('p');
        await editAndFail({ 'src/parts/_part.scss': 'p { color: v-bind-m(tone); top: $missing }' });
        edit({ 'src/parts/_part.scss': 'p { color: v-bind-m(tone); left: 3px }' });
        await page.becomes('p', 'left', '3px');
        expect(await page.style('p')).toBe(GREEN);
        expect([await page.innerText('button'), await page.innerText('p')]).toEqual(['1', '1']);
      });
    });
  });
});
