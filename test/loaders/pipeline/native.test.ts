import path from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { buildApart, node } from '../../support/apart';
import { BLACK, BLUE, GREEN, open } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { builds, bundlers, modes, onlyVueRule } from '../../support/config';
import { everyFeature, expectKitchen, kitchen } from '../../support/kitchen';
import { installLibrary, librarySetup, SVG } from '../../support/library';
import { createProject, mountAll, root } from '../../support/project';
import { hasStyle, itShows } from '../../support/shared-build';

const example = (name, text, check, more) => ({
  files: { [`src/${name}.vue`]: text, ...more },
  check,
});

const BLOCKS = {
  'a scoped block': example(
    'Scoped',
    `<script setup>import Other from './parts/Other.vue'</script>
    <template><div><p id="scoped" class="s" /><Other /></div></template><style scoped>.s { color: green }</style>`,
    async (page) =>
      expect(await page.styles(['scoped', 'other'])).toEqual({ scoped: GREEN, other: BLACK }),
    { 'src/parts/Other.vue': '<template><div><p id="other" class="s" /></div></template>' },
  ),
  'blocks in their order': example(
    'Order',
    `<template><p id="order" class="o" /></template><style>.o { color: red }</style>
    <style lang="scss">.o { color: blue }</style><style lang="postcss">.o { color: green }</style>`,
    hasStyle('#order', GREEN),
  ),
  'several named modules': example(
    'Named',
    `<template><p id="one" :class="one.a" /><p id="two" :class="two.b" /></template>
    <style module="one">.a { color: green }</style><style module="two">.b { color: blue }</style>`,
    async (page) => expect(await page.styles(['one', 'two'])).toEqual({ one: GREEN, two: BLUE }),
  ),
  useCssModule: example(
    'Use',
    `<script setup>import { useCssModule } from 'vue'; const names = useCssModule()</script>
    <template><p id="use" :class="names.a" /></template><style module>.a { color: green }</style>`,
    hasStyle('#use', GREEN),
  ),
  'any class name': example(
    'Names',
    `<template><p id="names" cls="default my-name class 1st é" /></template>
    <style module>.default { top: 1px } .my-name { left: 1px } .class { right: 1px } .\\31 st { bottom: 1px } .é { color: green }</style>`,
    async (page) =>
      expect([await page.style('#names', 'inset'), await page.style('#names')]).toEqual([
        '1px',
        GREEN,
      ]),
  ),
  'composes, from the block, a file and global': example(
    'Composes',
    `<template><p id="composes" cls="a" /></template><style module>.b { top: 1px }
    .a { composes: b; composes: base from './base.module.css'; composes: g from global }</style><style>.g { left: 1px }</style>`,
    async (page) =>
      expect([await page.style('#composes', 'inset'), await page.style('#composes')]).toEqual([
        '1px auto auto 1px',
        GREEN,
      ]),
    { 'src/base.module.css': '.base { color: green }' },
  ),
  'CSS variables, a container and a grid area by their own names': example(
    'Idents',
    `<template><div cls="a"><p id="idents" class="inner" /></div></template>
    <style module>.a { --own: 2px; container: box / inline-size; grid-template-areas: "head"; color: var(--outer) }</style>
    <style>:root { --outer: green } @container box (min-width: 1px) { .inner { top: var(--own) } }</style>`,
    async (page) => {
      expect([await page.style('#idents'), await page.style('#idents', 'top')]).toEqual([
        GREEN,
        '2px',
      ]);
      expect(await page.style(':has(> #idents)', 'grid-template-areas')).toBe('"head"');
    },
  ),
  'local keyframes': example(
    'Frames',
    `<template><p id="frames" cls="a" /></template>
    <style module>.a { animation: hold 99s } @keyframes hold { from, to { color: green } }</style>
    <style>@keyframes hold { from, to { color: red } }</style>`,
    hasStyle('#frames', GREEN),
  ),
  'v-bind() in a block that is scoped and a module': example(
    'Bind',
    `<script setup>const tone = 'green'</script><template><p id="bind" cls="a" /></template>
    <style scoped module>.a { color: v-bind(tone) }</style>`,
    hasStyle('#bind', GREEN),
  ),
  'a file that a module block imports, as global CSS': example(
    'Imports',
    `<template><p id="imports" class="imported" /></template><style module>@import './imported.css'; .a { top: 0 }</style>`,
    hasStyle('#imports', GREEN),
    { 'src/imported.css': '.imported { color: green }' },
  ),
  'a src behind an alias, with a url() beside it': example(
    'Src',
    '<template><p id="src" cls="a" /></template><style module src="@/deep/src.css" />',
    async (page) => expect(await page.style('#src', 'background-image')).toMatch(/\w\.svg"/),
    { 'src/deep/src.css': '.a { background: url(./i.svg) }', 'src/deep/i.svg': SVG },
  ),
  'a lazy component': example(
    'Lazy',
    `<script setup>import { defineAsyncComponent } from 'vue'; const Late = defineAsyncComponent(() => import('./parts/Late.vue'))</script>
    <template><Late /></template>`,
    (page) => page.becomes('#late', 'color', GREEN),
    {
      'src/parts/Late.vue':
        '<template><p id="late" cls="a" /></template><style module>.a { color: green }</style>',
    },
  ),
  'a custom element': example(
    'Host',
    `<script setup>import { defineCustomElement, h } from 'vue'; import Inner from './parts/Inner.ce.vue';
    customElements.define('x-inner', defineCustomElement(Inner)); const Tag = () => h('x-inner')</script>
    <template><Tag /><b id="outside" /></template>`,
    async (page) =>
      expect(await page.styles(['inside', 'outside'])).toEqual({ inside: GREEN, outside: BLACK }),
    {
      'src/parts/Inner.ce.vue': `<script setup>const tone = 'green'</script><template><b id="inside" /></template><style lang="scss">b { color: v-bind-m(tone) }</style>`,
    },
  ),
};

describe.each(builds)('$bundler, $output, $mode styles', (setup) =>
  itShows(BLOCKS, { ...setup, bundleVue: true }),
);

const app = mountAll({
  'src/App.vue':
    '<template><p cls="my-a" /></template>\n<style module>\n.my-a { color: green }\n</style>\n<style scoped>\n.b { top: 0 }\n</style>',
});
const colorOf = async ({ output }) => (await open(output)).style('p');

describe.each(bundlers)('%s on native CSS', (bundler) => {
  const native = { bundler, output: 'native' };

  it.each([
    ['no rule but the one for .vue', { edit: onlyVueRule }],
    [
      'every feature off',
      {
        files: mountAll({
          'src/App.vue': app['src/App.vue'].replace('cls="my-a"', `:class="$style['my-a']"`),
        }),
        options: { cls: false, cssVars: false },
      },
    ],
    [
      'the two experiments set by hand',
      { inlineMatch: true, edit: (config) => void (config.experiments.css = true) },
    ],
  ])('needs no set-up: %s', async (_, setup) => {
    expect(await colorOf(await buildClean({ ...native, files: app, ...setup }))).toBe(GREEN);
  });

  it.each([
    ['postcss-loader', { between: ['postcss-loader'] }],
    ['thread-loader', { between: [{ loader: 'thread-loader', options: { workers: 1 } }] }],
    ['a warm cache', { cache: true }],
  ])('has every app feature with %s', async (_, more) => {
    const setup = { ...native, ...more, dir: createProject(kitchen), options: everyFeature };
    if (more.cache) await buildApart(setup);
    await expectKitchen(await buildApart(setup));
  });

  it.each([
    ['module.generator', (module, generator) => (module.generator = { 'css/auto': generator })],
    [
      'a rule',
      (module, generator) => module.rules.push({ test: /\.css$/, type: 'css/auto', generator }),
    ],
  ])('keeps the localIdentName of %s', async (_, place) => {
    const edit = (config) => {
      onlyVueRule(config);
      place(config.module, { localIdentName: 'x-[name]-[local]' });
    };
    expect((await buildClean({ ...native, files: app, edit })).output['main.css']).toContain(
      '.x-App-my-a',
    );
  });

  it('leads source maps to the lines of the .vue file', async () => {
    const { output } = await buildClean({ ...native, files: app, devtool: 'source-map' });
    const lines = output['main.css'].split('\n');
    const origins = ['color', 'top'].map((word) => {
      const index = lines.findIndex((line) => line.includes(`${word}:`));
      const at = { line: index + 1, column: lines[index].indexOf(`${word}:`) };
      const { source, line } = originalPositionFor(new TraceMap(output['main.css.map']), at);
      return `${/src\/[\w.]+/.exec(source)}:${line}`;
    });
    expect(origins).toEqual(['src/App.vue:3', 'src/App.vue:6']);
  });

  it.each(modes)("renders on the server with the client's class names, in %s", async (mode) => {
    const setup = { ...native, mode, dir: createProject(app), edit: onlyVueRule };
    const edit = (config) => {
      onlyVueRule(config);
      config.target = 'node';
    };
    const server = await buildClean(
      librarySetup({ ...setup, entry: './src/App.vue', format: 'cjs', library: false, edit }),
    );
    const script = `require('vue/server-renderer').renderToString(require('vue').createSSRApp(require('lib/main.js').default)).then(console.log)`;
    const [, name] = /class="(.*?)"/.exec(await node(installLibrary(server.output), '-e', script));
    expect(await (await open((await buildClean(setup)).output)).getAttribute('p', 'class')).toBe(
      name,
    );
  });

  it('names the rule that a language lacks', async () => {
    const files = mountAll({
      'src/App.vue': '<template><p /></template><style lang="less">p { top: 0 }</style>',
    });
    expect((await build({ ...native, files, edit: onlyVueRule })).errors).toEqual([
      expect.stringContaining("{ test: /\\.less$/, type: 'css/auto', use: 'less-loader' }"),
    ]);
  });

  it('says what an old bundler needs, and builds with that', async () => {
    const files = { ...app, 'src/index.js': `import App from './App.vue'; console.log(App)` };
    const dir = createProject(files, { parent: path.join(root, 'test/hosts/oldest/.tmp') });
    const setup = { ...native, dir, onlyVueRule: true };
    expect(heads((await buildApart(setup)).errors)).toEqual([
      expect.stringMatching(
        /need (?:webpack 5.114|Rspack 2.3).0 or later, or `experiments.css: true`/,
      ),
    ]);
    const { errors, output } = await buildApart({ ...setup, experiments: { css: true } });
    expect(errors).toEqual([]);
    expect(output['main.js']).toContain(/\.(\w+) \{ color: green/.exec(output['main.css'])[1]);
  });

  it('serves Vue 2.7', async () => {
    const files = {
      ...app,
      'src/index.js': `import Vue from 'vue'; import App from './App.vue';
        new Vue(App).$mount(document.body.appendChild(document.createElement('div')))`,
    };
    const dir = createProject(files, { parent: path.join(root, 'test/hosts/vue2/.tmp') });
    const result = await buildApart({ ...native, dir, onlyVueRule: true, bundleVue: true });
    expect(result.errors).toEqual([]);
    expect(await colorOf(result)).toBe(GREEN);
  });

  it("leaves a query to the user's own loader", async () => {
    const files = {
      'src/index.js': `import text from './a.css?raw'; document.title = text`,
      'src/a.css': 'p{top:0}',
      'raw.js': 'module.exports = (text) => `export default ${JSON.stringify(text)}`',
    };
    const edit = (config) => {
      onlyVueRule(config);
      config.module.rules.push({ test: /\.css$/, resourceQuery: /raw/, loader: './raw.js' });
    };
    expect(await (await open((await buildClean({ ...native, files, edit })).output)).title()).toBe(
      'p{top:0}',
    );
  });

  it('leaves an import with inline loaders to them', async () => {
    const files = {
      'src/index.js': `import './a.css'; import 'style-loader!css-loader!./b.css'; document.body.innerHTML = '<p></p>'`,
      'src/a.css': 'p { color: green }',
      'src/b.css': 'p { top: 1px }',
    };
    const page = await open((await buildClean({ ...native, files, edit: onlyVueRule })).output);
    expect([await page.style('p'), await page.style('p', 'top')]).toEqual([GREEN, '1px']);
  });
});
