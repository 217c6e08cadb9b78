import { buildApart, node } from '../../support/apart';
import { all, GREEN } from '../../support/browser';
import { build, heads, places, watch } from '../../support/build';
import { bundlers, stacks } from '../../support/config';
import {
  buildLibrary,
  consume,
  imageLoads,
  installLibrary,
  librarySetup,
  MOUNT,
  openConsumer,
  SVG,
  under,
} from '../../support/library';
import { createProject, write } from '../../support/project';

const files = {
  'src/index.ts': `import './theme.css';
    export * from '@/tabs';
    export { Button } from './button';
    export { default as Tree } from './tree/Tree.vue';
    export { default as Shell } from './Shell.vue';
    export { count, bump } from './state';
    export type { Size } from './types';
    import './overrides.css';`,
  'src/theme.css': ':root { --tone: green } .tab { top: 9px }',
  'src/overrides.css': '.tab { left: 2px }',
  'src/types.ts': `export type Size = 'big'`,
  'src/state.ts': 'export let count: number = 0; export const bump = () => count++;',
  'src/tabs/index.ts': `export { default as Tabs } from './Tabs.vue'; export { default as Tab } from './Tab.vue';`,
  'src/tabs/key.ts': 'export const KEY: symbol = Symbol();',
  'src/tabs/Tabs.vue': `<script setup lang="ts">import { provide } from 'vue'; import { KEY } from './key'; import { next } from 'counter'; provide(KEY, 'provided ' + next())</script>
    <template><div cls="tabs"><slot /></div></template><style module>.tabs { --only-tabs: 1 }</style>`,
  'src/tabs/Tab.vue': `<script setup>import { inject } from 'vue'; import { KEY } from './key'; import * as counter from 'counter'; const text = inject(KEY) + ' ' + counter.next()</script>
    <template><p id="tab" class="tab">{{ text }}</p></template><style>.tab { color: var(--tone); top: 1px; left: 1px }</style>`,
  'src/button/index.ts': `export { default as Button } from './Button.vue'; import './skin.css';`,
  'src/button/Button.vue':
    '<template><p id="button" class="button" /></template><style>.button { color: red; background: url(../i.svg) }</style>',
  'src/button/skin.css': '.button { color: var(--tone) }',
  'src/tree/Tree.vue': `<script setup>import Branch from './Branch.vue'; defineProps({ depth: { default: 1 } })</script>
    <template><Branch v-if="depth" :depth="depth - 1" /><p v-else id="leaf" class="leaf" /></template>`,
  'src/tree/Branch.vue': `<script setup>import { Tree } from '../index'; defineProps(['depth'])</script>
    <template><Tree :depth="depth" /></template><style>.leaf { color: green }</style>`,
  'src/Shell.vue': `<script setup>import { defineAsyncComponent } from 'vue'; const Lazy = defineAsyncComponent(() => import('./Lazy.vue'))</script><template><Lazy /></template>`,
  'src/Lazy.vue':
    '<template><p id="lazy" cls="lazy" /></template><style module>.lazy { color: green }</style>',
  'src/i.svg': SVG,
  'node_modules/counter/package.json': '{ "name": "counter" }',
  'node_modules/counter/index.js': 'let count = 0; exports.next = () => ++count;',
};
const resolveTs = (config) => (config.resolve.extensions = ['.ts', '.js']);
const split = {
  files,
  entry: { index: './src/index.ts' },
  library: { split: true },
  edit: resolveTs,
};

const USE_ALL = `import { createApp, h } from 'vue'; import { Button, bump, count, Shell, Tab, Tabs, Tree } from 'lib/index.mjs';
  ${MOUNT} [Button, Tree, Shell, () => h(Tabs, () => h(Tab))].forEach(mount); bump(); document.title = count;`;
const RENDER = `require.extensions['.css'] = () => {}; const { h, createSSRApp } = require('vue'); const lib = require('lib/index.js'); lib.bump();
  require('vue/server-renderer').renderToString(createSSRApp(() => [h(lib.Tabs, () => h(lib.Tab)), h(lib.Tree), h(lib.Shell), lib.count])).then(console.log)`;
const namesIn = (output, suffix) => Object.keys(output).filter((name) => name.endsWith(suffix));

async function expectWhole(built) {
  const page = await openConsumer(built);
  await page.becomes('#lazy', 'color', GREEN);
  const ids = ['tab', 'button', 'leaf'];
  expect(await page.styles(ids)).toEqual(all(ids, GREEN));
  expect([
    await page.innerText('#tab'),
    await page.title(),
    await page.style('#tab', 'top'),
  ]).toEqual(['provided 1 2', '1', '1px']);
  expect([await imageLoads(page, '#button'), page.problems]).toEqual([true, []]);
}

describe.each(stacks)('split on $bundler, $output', (stack) => {
  let output;
  beforeAll(async () => {
    const library = { split: true, combinedCss: 'css/all.css' };
    ({ output } = await buildLibrary({
      ...stack,
      ...split,
      library,
      minimize: true,
      devtool: 'source-map',
    }));
  });

  it('names each module and its CSS after the source, with maps', () => {
    expect(Object.keys(output)).toEqual(
      expect.arrayContaining([
        'Lazy.css',
        'Lazy.mjs',
        'button/Button.css',
        'tabs/Tab.css',
        'tabs/Tab.css.map',
        'tabs/Tab.mjs',
        'tabs/key.mjs',
        'state.mjs',
      ]),
    );
    expect(output['tabs/Tab.mjs.map']).toContain('src/tabs/Tab.vue');
    expect(output['tabs/Tab.css']).toMatch(/^\.tab\{/);
  });

  it.each(['webpack', 'vite'])('shares state and keeps the cascade for %s', async (consumer) => {
    await expectWhole(await consume(consumer, output, USE_ALL));
  });

  it("gives a consumer of one component only that, between the index's two stylesheets", async () => {
    const built = await consume(
      'rspack',
      output,
      `import { createApp } from 'vue'; import { Tab } from 'lib/index.mjs'; ${MOUNT} mount(Tab)`,
    );
    expect(Object.values(built).join()).not.toMatch(/only-tabs|button|leaf|lazy/);
    const page = await openConsumer(built);
    expect([await page.style('#tab'), await page.style('#tab', 'inset')]).toEqual([
      GREEN,
      '1px auto auto 2px',
    ]);
  });

  it('combines the CSS, each rule once and in the order of the source', () => {
    const css = output['css/all.css'];
    expect(
      css
        .match(
          /--tone:|only-tabs|top:1px|color:red|\.button\{color:var|\.leaf|left:2px|green\}\s*(?:\/\*#.*)?$/g,
        )
        .map((text) => text.slice(0, 9)),
    ).toEqual([
      '--tone:',
      'only-tabs',
      'top:1px',
      'color:red',
      '.button{c',
      '.leaf',
      'left:2px',
      expect.stringMatching(/^green/),
    ]);
    expect(css).toMatch(/url\("\.\.\/\w+\.svg"\)/);
  });

  it('works as CommonJS, through a cycle', async () => {
    const { output } = await buildLibrary({ ...stack, ...split, format: 'cjs' });
    expect(await node(installLibrary(output), '-e', RENDER)).toMatch(
      /provided 1 2.*id="leaf".*id="lazy".*1</,
    );
  });
});

describe.each(bundlers)('%s', (bundler) => {
  it.each([
    ['in development', { mode: 'development' }],
    ...(bundler === 'rspack'
      ? [
          [
            "in Rspack's own runtime mode",
            { experiments: { runtimeMode: 'rspack' }, minimize: true },
          ],
        ]
      : []),
    ['minified, with named module ids', { mode: 'development', minimize: true }],
    [
      'with injected CSS',
      {
        library: { split: true, css: 'inject' },
        edit: (config) => {
          resolveTs(config);
          config.module.rules[3].type = 'asset/inline';
        },
      },
    ],
  ])('splits %s', async (_, more) => {
    await expectWhole(
      await consume('vite', (await buildLibrary({ bundler, ...split, ...more })).output, USE_ALL),
    );
  });

  it('gives one small component of 200 for under 1 kB more, whatever `filename` is', async () => {
    const ids = Array.from({ length: 200 }, (_, index) => `c${index}x`);
    const many = {
      ...Object.fromEntries(
        ids.map((id) => [
          `src/${id}.vue`,
          `<template><p cls="a">${id}</p></template><style module>.a { --${id}: 1 }</style>`,
        ]),
      ),
      'src/index.js': `${ids.map((id) => `import ${id} from './${id}.vue';`).join('')} export { ${ids} };
        export default { install(app) { for (const one of [${ids}]) app.component(one.name, one) } };`,
    };
    const edit = (config) => (config.output.filename = 'index.mjs');
    const { output } = await buildLibrary({
      bundler,
      output: 'native',
      files: many,
      library: { split: true },
      edit,
    });
    for (const consumer of ['webpack', 'rspack', 'vite']) {
      const built = await consume(
        consumer,
        output,
        `import { c7x } from 'lib/index.mjs'; console.log(c7x)`,
      );
      expect([built['main.js'].match(/c\d+x/g).at(-1), built['main.css'].match(/c\d+x/g)]).toEqual([
        'c7x',
        ['c7x'],
      ]);
      expect(built['main.js'].length).toBeLessThan(1000);
    }
  });

  const small = {
    'src/index.js': `export { default as A } from './A.vue';`,
    'src/A.vue': `<script setup>import { mark } from './shared.js'</script><template><p>{{ mark }}</p></template><style>.a { top: 0 }</style>`,
    'src/B.vue': `<script setup>import { mark } from './shared.js'</script><template><b>{{ mark }}</b></template><style>.b { top: 0 }</style>`,
    'src/shared.js': `export const mark = Symbol('the-mark');`,
  };
  const withB = {
    'src/index.js': `${small['src/index.js']} export { default as B } from './B.vue';`,
  };
  const holders = ({ output }) =>
    Object.keys(output).filter((name) => output[name].includes('the-mark'));

  it('follows new exports and newly shared modules in watch mode', async () => {
    await watch(
      librarySetup({ bundler, format: 'cjs', files: small, library: { split: true } }),
      async (first, edit) => {
        expect(holders(first)).toEqual(['A.js']);
        const second = await edit(withB);
        expect([holders(second), namesIn(second.output, '.css'), second.warnings]).toEqual([
          ['shared.js'],
          ['A.css', 'B.css'],
          [],
        ]);
        expect(holders(await edit({ 'src/index.js': small['src/index.js'] }))).toContain('A.js');

        await edit({ 'src/index.js': `${small['src/index.js']} export * as D from './D.vue';` });
        const { output } = await edit({ 'src/D.vue': small['src/B.vue'] });
        expect([output['D.js'], output['A.js']]).toEqual([
          expect.stringContaining('require("./D.css")'),
          expect.not.stringContaining('.css");require('),
        ]);
      },
    );
  });

  it('keeps an `export *` through a rebuild', async () => {
    const sources = { ...small, 'src/index.js': `export * from './shared.js';` };
    await watch(
      librarySetup({ bundler, files: sources, library: { split: true } }),
      async (_, edit) => {
        const { output } = await edit({ 'src/shared.js': 'export const other = 1;' });
        expect(output['index.mjs']).toContain('export * from "./shared.mjs"');
      },
    );
  });

  it.each([false, true])('adds no export to a module that has none, split %s', async (split) => {
    const files = {
      'package.json': '{ "name": "lib" }',
      'src/index.js': `export * from './setup.js'; export * from './a.js';`,
      'src/setup.js': `globalThis.setup = 'ran'; export {}`,
      'src/a.js': `import './setup.js'; export const a = globalThis.setup;`,
    };
    const { output } = await buildLibrary({ bundler, files, library: { split } });
    const main = `import * as lib from 'lib/index.mjs'; document.title = Object.entries(lib)`;
    expect(await (await openConsumer(await consume('vite', output, main))).title()).toBe('a,ran');
  });

  it('gives one component of an index that has `export *` of externals, and those exports', async () => {
    const index = `export * from 'vue'; export * from 'icons'; ${withB['src/index.js']} export const sizes = ['big'];`;
    const { output } = await buildLibrary({
      bundler,
      files: { ...small, 'src/index.js': index },
      library: { split: true },
      edit: ({ externals }) => (externals.icons = 'module lib/icons.mjs'),
    });
    const published = { ...output, 'icons.mjs': `export const home = 'home'` };
    const main = `import { A, home, sizes } from 'lib/index.mjs'; document.title = [typeof A, home, sizes]`;
    const built = await consume('vite', published, main);
    expect(built['main.css'].match(/\.\w+/g)).toEqual(['.a']);
    expect(await (await openConsumer(built)).title()).toBe('object,home,big');
  });

  it('follows them from a warm cache', async () => {
    const setup = {
      bundler,
      format: 'cjs',
      dir: createProject(small),
      library: { split: true },
      cache: true,
    };
    await buildApart(setup);
    write(setup.dir, withB);
    expect(holders(await buildApart(setup))).toEqual(['shared.js']);
  });

  it.each(['es', 'cjs'])(
    "shares a module and the index's CSS between hand-written entries, as %s",
    async (format) => {
      const entry = { index: './src/index.js', a: './src/A.vue', b: './src/B.vue' };
      const sources = {
        ...small,
        'src/index.js': `import './theme.css'; ${withB['src/index.js']}`,
        'src/theme.css': '.theme { top: 0 }',
      };
      const result = await buildLibrary({ bundler, format, entry, files: sources });
      expect(holders(result)).toHaveLength(1);
      if (format === 'cjs') return;
      const built = await consume(
        'webpack',
        result.output,
        `import { A } from 'lib/index.mjs'; console.log(A)`,
      );
      expect(built['main.css'].match(/\.\w+ ?\{/g)).toEqual(['.theme {', '.a {']);
    },
  );

  it('gives CommonJS output the namespace of JSON, and a shared image', async () => {
    const files = {
      'src/index.js': `export * as json from './data.json'; export { default as url } from './i.svg';`,
      'src/data.json': '{ "v": 1 }',
      'src/i.svg': SVG,
    };
    const { output } = await buildLibrary({
      bundler,
      format: 'cjs',
      files,
      library: { split: true },
      edit: ({ module }) => (module.rules[3].type = 'asset/inline'),
    });
    const main = `const { json, url } = require('lib'); console.log([json.v, json.default.v, url.slice(0, 14)].join())`;
    const printed = await node(installLibrary(output, { 'main.cjs': main }), 'main.cjs');
    expect(printed.trim()).toBe('1,1,data:image/svg');
  });

  it("keeps the exports of an own CommonJS module in its file, as 'commonjs-static'", async () => {
    const { output } = await buildLibrary({
      bundler,
      format: 'cjs',
      files: { 'src/index.js': `export * from './own.cjs'`, 'src/own.cjs': 'exports.v = 1' },
      library: { split: true },
      edit: ({ output }) => (output.library.type = 'commonjs-static'),
    });
    const script = `console.log([require('lib').v, require('lib/own.js').v].join())`;
    expect((await node(installLibrary(output), '-e', script)).trim()).toBe('1,1');
  });

  it('warns of a module that it could not share', async () => {
    const hidden = (text) =>
      text.replace(`import { mark } from './shared.js'`, "import { mark } from '!!./shared.js'");
    const sources = {
      ...small,
      ...withB,
      'src/A.vue': hidden(small['src/A.vue']),
      'src/B.vue': hidden(small['src/B.vue']),
    };
    const { warnings } = await build(
      librarySetup({ bundler, format: 'cjs', files: sources, library: { split: true } }),
    );
    expect(heads(warnings)).toEqual([
      expect.stringMatching(/^src\/shared.js will exist once in each/),
    ]);
  });

  it('builds with a fixed CSS file name, or says what to set', async () => {
    const withFixedName =
      (isFirst) =>
      (config, { Extract }) => {
        config.plugins.splice(2, 1);
        config.plugins.splice(isFirst ? 0 : 2, 0, new Extract({ filename: 'lib.css' }));
      };
    const setup = { bundler, files: { ...small, ...withB }, library: { split: true } };
    for (const isFirst of [false, true]) {
      const built = await build(librarySetup({ ...setup, edit: withFixedName(isFirst) }));
      const fails = isFirst && bundler === 'rspack';
      expect(fails ? built.errors : built.warnings).toContainEqual(
        expect.stringMatching(/lib\.css[^]*`library\.combinedCss/),
      );
      if (!fails) {
        expect([built.errors, namesIn(built.output, '.css')]).toEqual([[], ['A.css', 'B.css']]);
      }
    }
  });

  it('combines a rule that each component compiles into one, where it last stood', async () => {
    const component = (css) => `<style lang="less">@import './base.less'; ${css}</style>`;
    const sources = {
      ...withB,
      'src/base.less': '.base { top: 1px } @media print { .base { top: 2px } }',
      'src/A.vue': `<template><p /></template>${component('.base { top: 3px }')}`,
      'src/B.vue': `<template><p /></template>${component('.b { top: 4px }')}`,
    };
    const library = { split: true, combinedCss: 'all.css' };
    const { output } = await buildLibrary({ bundler, files: sources, library });
    expect(output['all.css'].match(/\dpx/g)).toEqual(['3px', '1px', '2px', '4px']);
  });

  it('imports the CSS of what it takes from a barrel in one order on every build', async () => {
    const ids = [...'ABCDEFGH'];
    const files = {
      ...Object.fromEntries(
        ids.map((id) => [
          `src/${id}.vue`,
          `<template><p /></template><style>.${id} { top: 0 }</style>`,
        ]),
      ),
      'src/All.vue': `<script>import { ${ids} } from './index.js'; export default { data: () => [${ids}] }</script><style>.all { top: 0 }</style>`,
      'src/index.js': [...ids, 'All']
        .map((id) => `export { default as ${id} } from './${id}.vue';`)
        .join(''),
    };
    const setup = { bundler, dir: createProject(files), library: { split: true } };
    const listCss = async () =>
      (await buildLibrary(setup)).output['All.mjs'].match(/\w+(?=\.css")/g);
    expect([await listCss(), await listCss()]).toEqual(Array(2).fill([...ids, 'All']));
  });

  it('keeps the effect of a listed index whose code a lazy chunk shares', async () => {
    const files = {
      ...small,
      'src/index.js': `import A from './A.vue'; A.install = 'installed'; export { A };
        export { state } from './state.js'; export const lazy = () => import('./lazy.js');`,
      'src/state.js': 'export const state = {};',
      'src/lazy.js': `import { state } from './state.js'; export const read = () => state;`,
      'package.json': '{ "name": "lib", "sideEffects": ["**/*.css", "./dist/index.mjs"] }',
    };
    const entry = { index: './src/index.js', a: './src/A.vue' };
    const { output } = await buildLibrary({ bundler, output: 'native', files, entry });
    const published = { ...under('dist', output), 'package.json': files['package.json'] };
    const main = `import { A } from 'lib/dist/index.mjs'; document.title = A.install`;
    const page = await openConsumer(await consume('webpack', published, main));
    expect(await page.title()).toBe('installed');
  });

  it.each([
    ['a shared dependency', /counter/],
    ["the library's own modules", /src.*\.ts$/],
  ])('warns of a cache group that takes %s, with advice that works', async (_, test) => {
    const vendor = { test, name: 'vendor', chunks: 'all', enforce: true };
    const withGroups = (cacheGroups) => (config) => {
      resolveTs(config);
      config.optimization.splitChunks = { cacheGroups };
    };
    const { warnings } = await build(
      librarySetup({ bundler, ...split, edit: withGroups({ vendor }) }),
    );
    expect(warnings).toEqual([expect.stringMatching(/to vendor\.mjs[^]*Remove that cache group/)]);
    const { output } = await buildLibrary({ bundler, ...split, edit: withGroups({}) });
    await expectWhole(await consume('vite', output, USE_ALL));
  });

  it('prints the `sideEffects` that keeps an entry with no exports', async () => {
    const publish = async (sideEffects) => {
      const manifest = { 'package.json': JSON.stringify({ name: 'lib', sideEffects }) };
      const files = {
        ...small,
        ...manifest,
        'src/theme.js': `import './theme.css'`,
        'src/theme.css': 'body { color: green }',
        'src/de.js': `document.title = 'Deutsch'`,
      };
      const entry = { index: './src/index.js', theme: './src/theme.js', de: './src/de.js' };
      const { output, warnings } = await build(librarySetup({ bundler, files, entry }));
      return { warnings, published: { ...under('dist', output), ...manifest } };
    };
    const [advice] = (await publish(['**/*.css'])).warnings;
    const { warnings, published } = await publish(
      JSON.parse(/Set `"sideEffects": (.*)`/.exec(advice)[1]),
    );
    expect(warnings).toEqual([]);
    const main = `import 'lib/dist/theme.mjs'; import 'lib/dist/de.mjs';`;
    const page = await openConsumer(await consume('vite', published, main));
    expect([await page.title(), await page.style('body', 'color')]).toEqual(['Deutsch', GREEN]);
  });

  // Rspack's ES output gives no address that a consumer can follow, so there the image is inlined.
  it('finds an image that several folders import, and one also names in `new URL()`', async () => {
    const files = {
      'src/index.js': `export { default as a } from './a.js'; export { default as b } from './in/b.js';`,
      'src/a.js': `import url from './i.svg'; export default [url]`,
      'src/in/b.js': `import url from '../i.svg'; export default [url, new URL('../i.svg', import.meta.url).href]`,
      'src/i.svg': SVG,
    };
    const edit = ({ module }) => bundler === 'rspack' && (module.rules[3].type = 'asset/inline');
    const { output, warnings } = await build(
      librarySetup({ bundler, files, library: { split: true }, edit }),
    );
    const onServer = expect.stringContaining('Server rendering then gives a `file:` address');
    expect(warnings).toEqual(bundler === 'webpack' ? [onServer] : []);
    const main = `import { a, b } from 'lib/index.mjs'; window.urls = [...a, ...b];`;
    const page = await openConsumer(await consume('vite', output, main));
    const texts = await page.evaluate(() =>
      Promise.all(window.urls.map(async (url) => (await fetch(url)).text())),
    );
    expect(texts).toEqual(Array(3).fill(expect.stringContaining('<svg')));
  });

  it('refuses an entry of several scripts', async () => {
    const entry = { index: ['./src/A.vue', './src/index.js'] };
    const setup = { bundler, files: small, entry, library: { split: true } };
    const { errors } = await build(librarySetup(setup));
    expect(errors).toEqual([expect.stringContaining('needs an entry of one script')]);
  });

  it('refuses UMD', async () => {
    await expect(
      buildLibrary({ bundler, format: 'umd', files: small, library: { split: true } }),
    ).rejects.toThrow('ES or CommonJS build only');
  });

  it.each([
    [
      'a wrapping call',
      {
        'src/index.js': `import _A from './A.vue'; import _B from './B.vue'; const wrap = (c) => ((c.install = 1), c);\nexport const A = wrap(_A), B = /*#__PURE__*/ wrap(_B);`,
      },
      ['src/index.js:2:18'],
    ],
    [
      'a namespace',
      {
        'src/all.js': withB['src/index.js'],
        'src/index.js': `import * as all from './all.js'; export * from './all.js'; export default { install: () => Object.values(all) }`,
      },
      ['src/index.js:1:1'],
    ],
    [
      'an exported namespace, and not of another import from that module,',
      {
        'src/all.js': `${withB['src/index.js']} export const x = 1;`,
        'src/index.js': `import { x } from './all.js';\n// export * as Old from './all.js';\nexport * as Form from './all.js'; export const y = x;`,
      },
      ['src/index.js:3:1'],
    ],
    [
      'a lazy import',
      {
        ...withB,
        'src/B.vue': `<script setup>\nimport('./C.vue')</script><template><p /></template>`,
        'src/C.vue': '<template><p /></template>',
      },
      bundler === 'webpack' ? ['src/B.vue:2:1'] : [],
    ],
  ])('names the line of %s that keeps unused code in a single file', async (_, more, expected) => {
    const { warnings } = await build(librarySetup({ bundler, files: { ...small, ...more } }));
    expect(places(warnings)).toEqual(expected);
  });
});

it('refuses a chunk that two runtimes of Rspack would share, with advice that works', async () => {
  const setup = (runtimeChunk) =>
    librarySetup({
      bundler: 'rspack',
      library: { split: true },
      files: {
        'src/index.js': `export { load } from './load.js'; export const all = require.context('./lang');`,
        'src/load.js': 'export const load = (name) => import(`./lang/${name}.json`);',
        'src/lang/de.json': '{ "day": "Tag" }',
      },
      edit: (config) => (config.optimization.runtimeChunk = runtimeChunk),
    });
  const { errors } = await build(setup('multiple'));
  expect(errors).toEqual([expect.stringContaining('holds modules for several entries')]);

  const advised = await build(setup(/runtimeChunk: '(\w+)'/.exec(errors[0])[1]));
  expect(advised.errors).toEqual([]);
  const main = `import { load } from 'lib/load.mjs'; const { day } = (await load('de')).default;
    console.log(day, (await import('lib/index.mjs')).all('./de.json').day);`;
  const printed = await node(installLibrary(advised.output, { 'main.mjs': main }), 'main.mjs');
  expect(printed.trim()).toBe('Tag Tag');
});

it('runs a CommonJS package before the script that extends it through a global', async () => {
  const user = `import core from 'core'; import 'core/plugin.js'; export default () => core.plugin`;
  const files = {
    'src/index.js': `export { default as a } from './a.js'; export { default as b } from './b.js';`,
    'src/a.js': user,
    'src/b.js': user,
    'node_modules/core/package.json': '{ "name": "core" }',
    'node_modules/core/index.js': 'module.exports = globalThis.Core = {}',
    'node_modules/core/plugin.js': `Core.plugin = 'added'`,
  };
  for (const split of [false, true]) {
    const { output } = await buildLibrary({ bundler: 'webpack', files, library: { split } });
    const main = `import { a } from 'lib/index.mjs'; document.title = a()`;
    expect(await (await openConsumer(await consume('vite', output, main))).title()).toBe('added');
  }
});
