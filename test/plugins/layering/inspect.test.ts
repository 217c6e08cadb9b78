import { BLUE, GREEN, open, RED, serve } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { mountAll } from '../../support/project';

const UI = `.ui .button, .ui .other { color: red; transition: color 10s; margin-inline-start: 5px }
.ui .button::before { content: 'a'; top: 1px }
.ui .field::placeholder { color: red }
.ui .picture { background-image: url(./a.svg) }
.ui .framed { border: var(--frame); border-top-style: dotted }
.ui .themed { --tone: red }
.ui .same { color: green }
.ui .wiped { order: 3 }
.ui .tall { height: 10px }
@media print { .ui .button { z-index: 1 } }`;

const APP = `<template><div class="ui" style="--frame: 3px solid red">
  <p class="button"><b><i>a</i></b></p><p class="button" /><p class="button" style="color: gray; margin: 0" />
  <input class="field" placeholder="a" /><p class="picture" /><p class="framed" /><p class="same" />
  <p class="themed"><b style="color: var(--tone)" /></p><p class="wiped" /><p class="late" />
  <div id="scroller" style="height: 50px; overflow: auto"><p class="tall" /></div>
</div></template>
<style>
.button { color: green; margin-left: 1px; z-index: 2 }
.button::before { top: 2px }
.field::placeholder { color: blue }
.picture { background-image: none }
.framed { border-left-width: 1px }
.themed { --tone: blue }
.same { color: rgb(0 128 0) }
.wiped { all: unset }
.tall { height: 500px }
p.late.late { color: green }
</style>`;

const files = mountAll(
  {
    'src/App.vue': APP,
    'src/own.css': '@layer theme { .ui .framed { left: 1px } } .framed { left: 2px }',
    'node_modules/ui/ui.css': UI,
    'node_modules/ui/a.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  },
  `import 'ui/ui.css'; import './own.css';
  document.head.appendChild(document.createElement('style')).sheet.insertRule('.late { color: blue }');`,
);
const layers = [
  { name: 'theme' },
  { name: 'vendor', path: '**/node_modules/**' },
  { name: 'app', path: 'src/*.vue' },
];

const readPage = (page) =>
  page.evaluate(() => ({
    html: document.documentElement.outerHTML,
    sheets: [...document.styleSheets].map(({ disabled, cssRules }) => [disabled, cssRules.length]),
    adopted: document.adoptedStyleSheets.length,
    scrollTop: document.querySelector('#scroller').scrollTop,
    animations: document.getAnimations().length,
    color: getComputedStyle(document.querySelector('.button')).color,
  }));

describe.each([
  { bundler: 'webpack', output: 'style-loader', mode: 'development' },
  { bundler: 'rspack', output: 'native', mode: 'development' },
  { bundler: 'rspack', output: 'extract', mode: 'none', minimize: true },
])('$bundler, $output', (stack) => {
  it('names each changed winner once, and leaves the page as it was', async () => {
    const { output } = await buildClean({
      ...stack,
      files,
      options: { layering: { layers, inspect: true, check: 'off' } },
      edit: (config) => void (config.output.cssFilename = 'css/[name].css'),
    });
    const page = await open(output);
    await page.evaluate(() => (document.querySelector('#scroller').scrollTop = 200));
    const untouched = await readPage(page);
    const [changes, again] = await page.evaluate(() =>
      Promise.all([window.compareLayers(), window.compareLayers()]),
    );

    const vendor = (selector, value) => ({ selector: `.ui ${selector}`, layer: 'vendor', value });
    const app = (selector, value) => ({ selector, layer: 'app', value });
    const image = expect.stringMatching(/^url\("http:\/\/[\d.:]+\/\w+\.svg"\)$/);
    // Lightning CSS turns a logical property into two rules with `:lang()`.
    const logical = { ...vendor('', '5px'), selector: expect.stringMatching(/^\.ui \.button/) };
    const expected = [
      ['color', 2, vendor('.button', RED), app('.button', GREEN)],
      ['margin-left', 2, logical, app('.button', '1px')],
      ['top', 3, vendor('.button::before', '1px'), app('.button::before', '2px')],
      ['color', 1, vendor('.field::placeholder', RED), app('.field::placeholder', BLUE)],
      ['background-image', 1, vendor('.picture', image), app('.picture', 'none')],
      ['border-left-width', 1, vendor('.framed', '3px'), app('.framed', '1px')],
      ['--tone', 1, vendor('.themed', 'red'), app('.themed', expect.stringMatching(/blue|#00f/))],
      ['order', 1, vendor('.wiped', '3'), app('.wiped', '0')],
      ['height', 1, vendor('.tall', '10px'), app('.tall', '500px')],
      ['color', 1, app('p.late.late', GREEN), { selector: '.late', value: BLUE }],
    ].map(([property, count, before, after]) => ({ property, count, before, after }));
    const sorted = (list) =>
      list.toSorted((a, b) =>
        (a.property + a.after.selector).localeCompare(b.property + b.after.selector),
      );
    expect(sorted(changes)).toEqual(sorted(expected));
    expect([again, await readPage(page), page.problems]).toEqual([changes, untouched, []]);

    const href = `${await serve({ 'far.css': 'p { top: 0 }' })}/far.css`;
    await page.evaluate(async (href) => {
      const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
      await new Promise((resolve) => (document.head.appendChild(link).onload = resolve));
      await window.compareLayers();
    }, href);
    expect(page.problems).toEqual([expect.stringContaining(`cannot read ${href}`)]);
  });
});

it('is in a bundle only with the option, and gets a warning in production', async () => {
  const buildWith = (layering) =>
    build({ bundler: 'rspack', files: { 'src/index.js': '' }, options: { layering } });
  const [off, on] = [await buildWith(true), await buildWith({ inspect: true })];
  expect([off.output['main.js'], off.warnings]).toEqual([
    (await buildWith(false)).output['main.js'],
    [],
  ]);
  expect(on.output['main.js']).toContain('compareLayers');
  expect(heads(on.warnings)).toEqual([expect.stringMatching(/inspect` is on in a production/)]);
});

const ROWS = 100;
const ELEMENT_PLUS = `<script setup>import { ElButton, ElCard, ElInput, ElLink, ElPagination, ElTag } from 'element-plus'</script>
<template><ElCard class="card" header="a">
  <ElButton class="go" type="primary" plain>a</ElButton><ElButton class="go" disabled>b</ElButton><ElButton class="go" round>c</ElButton>
  <ElInput class="field" placeholder="d" /><ElLink class="link" type="success" disabled>e</ElLink><ElTag class="tag" size="small" round>f</ElTag><ElPagination :total="50" />
</ElCard></template>
<style scoped>
.go { color: teal; margin: 0; padding: 3px; border-radius: 1px; background-color: gold }
.link { color: purple; cursor: help }
.tag { font-size: 20px; --el-tag-text-color: navy }
.card :deep(button) { opacity: 0.9; cursor: move }
:deep(li) { color: olive; font-weight: 300 }
</style>`;

/** Runs in the page. */
const readStyles = (properties) =>
  [...document.querySelectorAll('.card:first-child, .card:first-child *')].map((element) =>
    properties.map((name) => getComputedStyle(element).getPropertyValue(name)),
  );

it('finds what a comparison of two builds finds, on 3,000 elements of Element Plus', async () => {
  const files = mountAll({ 'src/App.vue': ELEMENT_PLUS });
  files['src/index.js'] += `import 'element-plus/dist/index.css';`;
  const openWith = async (layering) => {
    const setup = { bundler: 'rspack', output: 'native', bundleVue: true, files };
    const page = await open((await build({ ...setup, options: { layering } })).output);
    await page.waitForFunction(() => document.getAnimations().length === 0);
    return page;
  };
  const [plain, layered] = [await openWith(false), await openWith({ inspect: true })];
  await layered.evaluate((rows) => {
    const card = document.querySelector('.card');
    card.after(...Array.from({ length: rows - 1 }, () => card.cloneNode(true)));
  }, ROWS);
  expect(await layered.locator('body *').count()).toBeGreaterThan(3000);
  const changes = await layered.evaluate(() => window.compareLayers());

  // Of the properties that the component sets, these are not inherited.
  const own = /^(?:margin|padding|border-.*-radius|background-color|opacity)/;
  const properties = await plain.evaluate(() => [...getComputedStyle(document.body)]);
  const [before, after] = await Promise.all(
    [plain, layered].map((page) => page.evaluate(readStyles, properties)),
  );
  const differences = before.flatMap((values, element) =>
    properties.flatMap((name, index) =>
      values[index] === after[element][index]
        ? []
        : `${name}: ${values[index]} to ${after[element][index]}`,
    ),
  );
  const found = changes.flatMap(({ property, count, before, after }) =>
    Array(count / ROWS).fill(`${property}: ${before.value} to ${after.value}`),
  );
  const isCompared = (text) => own.test(text) && !/block|inline|start|end/.test(text);
  const pairs = (list) =>
    [...new Set(list.filter((text) => /^(?:color|cursor):/.test(text)))].sort();
  expect(found.filter(isCompared).length).toBeGreaterThan(5);
  expect(found.filter(isCompared).sort()).toEqual(differences.filter(isCompared).sort());
  // An inherited value is listed where it is set, so only its distinct changes can be compared.
  // The tag's colour follows from a variable, which is the cause that is listed.
  const byVariable = 'color: rgb(64, 158, 255) to rgb(0, 0, 128)';
  expect(found).toContain('--el-tag-text-color: #409eff to navy');
  expect(pairs([...found, byVariable])).toEqual(pairs(differences));
});
