import { all, GREEN, open } from '../../support/browser';
import { build } from '../../support/build';
import { mostBuilds } from '../../support/config';
import {
  buildLibrary,
  imageLoads,
  installLibrary,
  librarySetup,
  SVG,
  under,
} from '../../support/library';
import { node } from '../../support/apart';

const TEXT = '`${a}` \\\\ </script> é 日本 😀';
const files = {
  'src/index.js': `export { default as Button } from './Button.vue'; export const lazy = () => import('./Lazy.vue');`,
  'src/Button.vue': `<script setup>import './weak/w.css'</script>
<template><p id="button" class="button" /><p id="module" cls="m" /></template>
<style>
/* a comment */
.button { color: green; background: url(./icon.svg) }
.button::after { content: "${TEXT}" }
</style>
<style module>.m { color: green }</style>`,
  'src/weak/w.css': '#button, #lazy { color: red }',
  'src/Lazy.vue': `<template><p id="lazy" class="lazy" /></template><style>.lazy { color: green; background: url(./icon.svg) }</style>`,
  'src/icon.svg': SVG,
};
const options = {
  layering: {
    layers: [
      { name: 'weak', path: 'src/weak/**' },
      { name: 'lib', path: 'src/**' },
    ],
  },
};
const USE = `const mount = (c) => Vue.createApp(c).mount(document.body.appendChild(document.createElement('div')));
  mount(Lib.Button); Lib.lazy().then((found) => mount(found.default));`;

/** A page far from the script, in an encoding that is not the script's. */
async function openPage(
  output,
  { head = '', script = '<script src="/pkg/v1/index.js"></script>', policy } = {},
) {
  const html = `<!doctype html><meta charset="windows-1252">${head}<body><script src="/vue.prod.js"></script>
    <script>before = null; before = Object.keys(window)</script>${script}<script src="/use.js"></script>`;
  const site = { ...under('pkg/v1', output), 'use.js': USE, 'some/where/page.html': html };
  const page = await open(
    site,
    'some/where/page.html',
    policy && { 'content-security-policy': policy },
  );
  await page.becomes('#lazy', 'color', GREEN);
  expect(await page.styles(['button', 'module'])).toEqual(all(['button', 'module'], GREEN));
  expect(page.problems).toEqual([]);
  return page;
}

describe.each(mostBuilds)('$bundler, $output, $mode', ({ mode, ...stack }) => {
  const setup = { ...stack, mode, files, options, format: 'umd', minimize: mode === 'production' };
  let output;
  beforeAll(async () => ({ output } = await buildLibrary(setup)));

  it('styles a page in any folder from one script, with the text intact', async () => {
    expect(Object.keys(output).filter((name) => name.endsWith('.css'))).toEqual([]);
    const page = await openPage(output);
    expect([await imageLoads(page, '#button'), await imageLoads(page, '#lazy')]).toEqual([
      true,
      true,
    ]);
    expect(await page.$eval('#button', (p) => getComputedStyle(p, '::after').content)).toBe(
      `"${TEXT}"`,
    );
    expect((await page.textContent('style')).includes('a comment')).toBe(mode === 'development');
    const added = await page.evaluate(
      'Object.keys(window).filter((name) => !before.includes(name))',
    );
    expect(added.filter((name) => !/Chunk|^__VUE/.test(name))).toEqual(['Lib']);
  });

  it('adds each sheet once when the script is loaded twice', async () => {
    const page = await openPage(output, {
      script: '<script src="/pkg/v1/index.js"></script>'.repeat(2),
    });
    expect(await page.locator('style').count()).toBe(2);
  });

  it('loads in Node, async chunks and all', async () => {
    const script = `const lib = require('lib/index.js'); lib.lazy().then((found) => console.log(typeof lib.Button, typeof found.default))`;
    expect(await node(installLibrary(output), '-e', script)).toBe('object object\n');
  });

  const policy = "style-src 'nonce-abc'";
  it.each([
    ['the loading script', { script: '<script nonce="abc" src="/pkg/v1/index.js"></script>' }],
    ['a meta tag', { head: '<meta property="csp-nonce" nonce="abc">' }],
    ["a meta tag's content", { head: '<meta name="csp-nonce" content="abc">' }],
    ['a global __webpack_nonce__', { head: '<script>__webpack_nonce__ = "abc"</script>' }],
  ])('takes the nonce from %s', async (_, page) => {
    await openPage(output, { ...page, policy });
  });

  it.each([
    ['the option', { library: { nonce: 'abc' } }],
    [
      '__webpack_nonce__ in the entry',
      {
        files: { ...files, 'src/index.js': `__webpack_nonce__ = 'abc'; ${files['src/index.js']}` },
      },
    ],
  ])('takes the nonce from %s', async (_, more) => {
    await openPage((await buildLibrary({ ...setup, ...more })).output, { policy });
  });

  it("passes style-src 'none' with adopted sheets", async () => {
    const { output } = await buildLibrary({ ...setup, library: { injectAs: 'adopted' } });
    const script = '<script src="/pkg/v1/index.js"></script>'.repeat(2);
    const page = await openPage(output, { script, policy: "style-src 'none'" });
    expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(2);
    expect(await imageLoads(page, '#button')).toBe(true);
  });

  it('warns that an adopted sheet ignores a remote import', async () => {
    const remote = { ...files, 'src/weak/w.css': '@import url(https://127.0.0.1/a.css);' };
    const { warnings } = await build(
      librarySetup({ ...setup, files: remote, library: { injectAs: 'adopted' } }),
    );
    expect(warnings).toEqual([expect.stringContaining('an adopted stylesheet ignores')]);
  });

  it('injects from ES modules too', async () => {
    const { output } = await buildLibrary({ ...setup, format: 'es', library: { css: 'inject' } });
    const html = `<script type="importmap">{ "imports": { "vue": "/vue.mjs" } }</script><body>
      <script type="module">import * as Vue from 'vue'; import * as Lib from '/pkg/index.mjs'; ${USE}</script>`;
    const page = await open({ ...under('pkg', output), 'index.html': html });
    await page.becomes('#lazy', 'color', GREEN);
    expect([await page.style('#button'), await imageLoads(page, '#lazy')]).toEqual([GREEN, true]);
  });
});

describe("Rspack's own runtime mode", () => {
  const setup = { bundler: 'rspack', experiments: { runtimeMode: 'rspack' }, options };
  const index = `__webpack_nonce__ = 'abc'; ${files['src/index.js']}`;
  const withNonce = { ...setup, files: { ...files, 'src/index.js': index } };
  const policy = "style-src 'nonce-abc'";

  it('takes the nonce from __webpack_nonce__, and from the loading script', async () => {
    const assigned = await buildLibrary({ ...withNonce, format: 'umd' });
    await openPage(assigned.output, { policy });
    const plain = await buildLibrary({ ...setup, files, format: 'umd' });
    const script = '<script nonce="abc" src="/pkg/v1/index.js"></script>';
    await openPage(plain.output, { policy, script });
  });

  it('loads in Node with its CSS in files, async chunks and all', async () => {
    const library = { css: 'extract' };
    const { output } = await buildLibrary({ ...setup, files, format: 'umd', library });
    const script = `require('lib/index.js').lazy().then((found) => console.log(typeof found.default))`;
    expect(await node(installLibrary(output), '-e', script)).toBe('object\n');
  });

  it('takes the nonce from __webpack_nonce__ in ES output', async () => {
    const { output } = await buildLibrary({ ...withNonce, library: { css: 'inject' } });
    const html = `<script type="importmap">{ "imports": { "vue": "/vue.mjs" } }</script><body>
      <script type="module">import * as Vue from 'vue'; import * as Lib from '/index.mjs'; ${USE}</script>`;
    const headers = { 'content-security-policy': policy };
    const page = await open({ ...output, 'index.html': html }, 'index.html', headers);
    await page.becomes('#lazy', 'color', GREEN);
    expect([await page.style('#button'), page.problems]).toEqual([GREEN, []]);
  });
});
