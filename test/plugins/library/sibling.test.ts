import { all, GREEN } from '../../support/browser';
import { build, heads } from '../../support/build';
import { bundlers, modes } from '../../support/config';
import {
  buildLibrary,
  consume,
  consumers,
  imageLoads,
  installLibrary,
  librarySetup,
  MOUNT,
  openConsumer,
  SVG,
} from '../../support/library';
import { node } from '../../support/apart';

const files = {
  'src/index.js': `export { default as Button } from './Button.vue'; export { default as Card } from './Card.vue';
    export { default as plain } from './plain.js'; export const lazy = () => import('./Lazy.vue');`,
  'src/plain.js': 'export default 1',
  'src/base.css': '.base { color: red; top: 1px }',
  'src/Button.vue': `<script setup>import './base.css'; const tone = 'green'</script>
<template><p id="button" class="base button" /><p id="module" cls="m" /></template>
<style>.button { color: green; background: url(./icon.svg) }</style>
<style module>.m { color: v-bind-m(tone) }</style>`,
  'src/Card.vue': `<script setup>import './base.css'; import Button from './Button.vue'</script>
<template><Button /><p id="card" class="base button card" /></template>
<style>.card { color: green; background: none; --only-card: 1 }</style>`,
  'src/Lazy.vue': `<template><p id="lazy" class="base lazy" /></template><style>.lazy { color: green }</style>`,
  'src/icon.svg': SVG,
};
const entry = {
  index: './src/index.js',
  'components/button': './src/Button.vue',
  'components/card': './src/Card.vue',
  plain: './src/plain.js',
};
const main = (path) => `import { createApp } from 'vue'; import { Card, lazy } from 'lib/${path}';
  ${MOUNT} mount(Card); lazy().then((found) => mount(found.default));`;
const styles = (output) => Object.keys(output).filter((name) => name.endsWith('.css'));

async function expectStyled(built) {
  const page = await openConsumer(built);
  await page.becomes('#lazy', 'color', GREEN);
  const ids = ['button', 'module', 'card'];
  expect(await page.styles(ids)).toEqual(all(ids, GREEN));
  expect(await page.style('#card', 'top')).toBe('1px');
  expect(await page.style('#card', 'background-image')).toBe('none');
  expect(await imageLoads(page, '#button')).toBe(true);
  expect(page.problems).toEqual([]);
}

describe.each(bundlers)('%s', (bundler) => {
  describe.each([
    ['one entry', undefined],
    ['an entry for each component', entry],
  ])('with %s', (_, entry) => {
    let output;
    beforeAll(
      async () => ({ output } = await buildLibrary({ bundler, files, entry, minimize: true })),
    );

    it.each(consumers)('arrives styled through %s', async (consumer) => {
      await expectStyled(await consume(consumer, output, main('index.mjs')));
    });

    it('neither injects nor fetches CSS', () => {
      const code = Object.entries(output).filter(([name]) => name.endsWith('.mjs'));
      expect(code.join()).not.toMatch(/createElement\(|stylesheet/);
    });
  });

  it('arrives styled from a development build', async () => {
    const { output } = await buildLibrary({ bundler, files, mode: 'development' });
    await expectStyled(await consume('esbuild', output, main('index.mjs')));
  });

  it('gives a consumer only the CSS of what it imports', async () => {
    const { output } = await buildLibrary({ bundler, files, entry });
    expect(styles(output)).toEqual(
      expect.arrayContaining(['components/button.css', 'components/card.css']),
    );
    expect(
      Object.values(output)
        .join()
        .match(/\.base\b/g),
    ).toHaveLength(1);
    expect(output['index.mjs']).not.toContain('base button');
    expect(output['plain.mjs']).not.toContain('.css');
    const use = (from) => `import ${from}; console.log(Button)`;
    for (const consumer of consumers) {
      // esbuild keeps all CSS that an index leads to.
      const from =
        consumer === 'esbuild'
          ? `Button from 'lib/components/button.mjs'`
          : `{ Button } from 'lib/index.mjs'`;
      const built = await consume(consumer, output, use(from));
      expect(built['main.css']).toContain('.button');
      expect(Object.values(built).join()).not.toMatch(/only-card|button card/);
    }
  });

  it.each([
    ['duplicated', { test: /nothing/ }],
    ['shared', { test: /base\.css|shared\.js/ }],
    ['CSS-only', { test: /base\.css/, type: 'css/mini-extract' }],
  ])('keeps a %s stylesheet at its place in the cascade', async (_, group) => {
    const user = (name) =>
      `import './${name}-early.css'; import show from './shared.js'; import './${name}.css'; export default show`;
    const { output } = await buildLibrary({
      bundler,
      entry: { a: './src/a.js', 'deep/b': './src/b.js' },
      files: {
        'src/shared.js': `import './base.css'; export default () => document.body.innerHTML = '<p id="a" class="base a"></p><p id="b" class="base b"></p>'`,
        'src/base.css': files['src/base.css'],
        'src/a.js': user('a'),
        'src/b.js': user('b'),
        'src/a-early.css': '.a { top: 2px }',
        'src/b-early.css': '.b { left: 2px }',
        'src/a.css': '.a { color: green }',
        'src/b.css': '.b { color: green }',
      },
      edit(config) {
        const shared = { name: 'shared', chunks: 'all', enforce: true, ...group };
        config.optimization.splitChunks = { cacheGroups: { shared } };
      },
    });
    expect(styles(output)).toEqual(expect.arrayContaining(['a.css', 'deep/b.css']));
    for (const consumer of consumers) {
      const script = `import a from 'lib/a.mjs'; import b from 'lib/deep/b.mjs'; a(); b()`;
      const page = await openConsumer(await consume(consumer, output, script));
      expect([consumer, await page.styles(['a', 'b'])]).toEqual([consumer, all(['a', 'b'], GREEN)]);
      expect(await page.styles(['a', 'b'], 'top')).toEqual(all(['a', 'b'], '1px'));
    }
  });

  it("moves the CSS beside its chunk whatever the extract plugin's patterns", async () => {
    const edit = (config, { Extract }) => {
      config.plugins[2] = new Extract({
        filename: 'css/x/[name].[contenthash].css',
        chunkFilename: 'c/[id].css',
      });
      Object.assign(config.output, {
        filename: 'js/[name].[contenthash:8].mjs',
        assetModuleFilename: 'media/[name][ext]',
      });
    };
    const { output, warnings } = await build(librarySetup({ bundler, files, edit }));
    expect(warnings).toEqual([
      expect.stringContaining("Remove the extraction plugin's `filename`"),
    ]);
    const scripts = Object.keys(output).filter((name) => name.endsWith('.mjs'));
    expect(styles(output).filter((name) => !scripts.includes(name.replace(/css$/, 'mjs')))).toEqual(
      [],
    );
    await expectStyled(
      await consume('vite', output, main(scripts.find((name) => name.startsWith('js/index')))),
    );
  });

  it.each([
    ['style-loader', { output: 'style-loader' }],
    ['no CSS rule', { output: 'style-loader', edit: (config) => config.module.rules.splice(4) }],
  ])('sets extraction up for a config with %s', async (_, setup) => {
    const { output } = await buildLibrary({ bundler, files, ...setup });
    await expectStyled(await consume('esbuild', output, main('index.mjs')));
  });

  it.each(modes)(
    'requires the CSS from CommonJS, after a hashbang and directives, in %s',
    async (mode) => {
      const banner = '#!/usr/bin/env node\n"use client";';
      const edit = (config, { api }) =>
        config.plugins.push(
          new api.BannerPlugin({ banner, raw: true, entryOnly: true, test: /\.js$/ }),
        );
      const { output } = await buildLibrary({ bundler, mode, files, entry, format: 'cjs', edit });
      expect(output['components/button.js']).toMatch(
        /^#!\/usr\/bin\/env node\n"use client";\s*require\("\.\.\/.*require\("\.\/button\.css"\);/,
      );
      const script = `const seen = []; require.extensions['.css'] = (_, file) => seen.push(file);
      require('lib/index.js').lazy().then((found) => console.log(seen.length, typeof found.default))`;
      expect(await node(installLibrary(output), '-e', script)).toBe('4 object\n');
    },
  );

  it('rewrites the path with `specifier`', async () => {
    const { output } = await buildLibrary({
      bundler,
      files,
      entry,
      library: { specifier: (name) => `lib/${name}` },
    });
    expect(output['components/button.mjs']).toContain('import "lib/components/button.css"');
    await expectStyled(await consume('webpack', output, main('index.mjs')));
  });

  it("loads in plain Node with 'extract'", async () => {
    const { output } = await buildLibrary({ bundler, files, entry, library: { css: 'extract' } });
    expect(styles(output)).toContain('components/button.css');
    const script = `import('lib/index.mjs').then(async (lib) => console.log(typeof lib.Card, typeof (await lib.lazy()).default))`;
    expect(await node(installLibrary(output), '-e', script)).toBe('object object\n');
  });

  it.each([
    ['["**/*.css"]', []],
    ['false', [expect.stringContaining('`"sideEffects": false` in package.json')]],
  ])('keeps its own styles under "sideEffects": %s', async (value, expected) => {
    const manifest = { 'package.json': `{ "name": "lib", "sideEffects": ${value} }` };
    const { output, warnings } = await build(
      librarySetup({ bundler, files: { ...files, ...manifest } }),
    );
    expect(heads(warnings)).toEqual(expected);
    await expectStyled(await consume('esbuild', output, main('index.mjs')));
  });

  it('asks nothing of `sideEffects` where the CSS is injected', async () => {
    const manifest = { 'package.json': '{ "name": "lib", "sideEffects": false }' };
    const setup = { bundler, files: { ...files, ...manifest }, library: { css: 'inject' } };
    expect((await build(librarySetup(setup))).warnings).toEqual([]);
  });

  it("refuses 'sibling' for a script", async () => {
    await expect(
      buildLibrary({ bundler, files, format: 'umd', library: { css: 'sibling' } }),
    ).rejects.toThrow("Use 'inject' or 'extract'");
  });
});

it("warns about Rspack's `library.type: 'module'`", async () => {
  const edit = (config) => (config.output.library.type = 'module');
  const { warnings } = await build(librarySetup({ bundler: 'rspack', files, edit }));
  expect(warnings).toEqual([expect.stringContaining("Use `type: 'modern-module'`")]);
});
