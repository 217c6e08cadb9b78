import { BLUE, GREEN, RED, visit } from '../support/browser';
import { createCompiler } from '../support/build';
import { bundlers } from '../support/config';
import { freePort } from '../support/examples';
import { mountAll, write } from '../support/project';

const cases = bundlers.flatMap((bundler) =>
  ['extract', 'vue-style-loader'].map((output) => ({ bundler, output })),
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
    const { dir, compiler } = await createCompiler({
      bundler,
      output,
      mode: 'development',
      bundleVue: true,
      html: { templateContent: '<body></body>' },
      options: { layering: { layers: [{ name: 'app', path: 'src/**' }] } },
      files: mountAll({ 'src/App.vue': app(style), ...partial('red') }),
      edit: (config) =>
        Object.assign(config, { infrastructureLogging: { level: 'none' }, stats: 'none' }),
    });
    const Server =
      bundler === 'webpack'
        ? (await import('webpack-dev-server')).default
        : (await import('@rspack/dev-server')).RspackDevServer;
    const port = await freePort();
    const server = new Server(
      { host: '127.0.0.1', port, hot: true, static: false, client: { overlay: false } },
      compiler,
    );
    await server.start();
    try {
      const page = await visit(`http://127.0.0.1:${port}/`);
      await page.becomes('p', 'color', RED);
      await page.evaluate('window.stayed = true');
      for (const [value, expected] of [
        ['v-bind-m(tone)', GREEN],
        ['v-bind-m(other)', BLUE],
        ['red', RED],
      ]) {
        write(dir, partial(value));
        await page.becomes('p', 'color', expected);
      }
      write(dir, { 'src/App.vue': app(style, 'b') });
      await page.becomes('p', 'top', '2px');
      expect(await page.evaluate('window.stayed')).toBe(true);

      const failed = new Promise((resolve) =>
        compiler.hooks.done.tap('test', (stats) => stats.hasErrors() && resolve(true)),
      );
      write(dir, partial('v-bind-m(tone) } }'));
      await failed;
      write(dir, partial('v-bind-m(tone)'));
      await page.becomes('p', 'color', GREEN);
    } finally {
      await server.stop();
    }
  });
});
