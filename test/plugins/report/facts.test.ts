import { existsSync } from 'node:fs';
import path from 'node:path';
import { open } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { mountAll } from '../../support/project';
import { dataOf, readReport } from '../../support/report';

let printed;
beforeEach(() => (printed = jest.spyOn(process.stderr, 'write').mockReturnValue(true)));
afterEach(() => printed.mockRestore());

/** Every `z-index` is for the one `<p>`, and no two are equal. */
const files = mountAll(
  {
    'src/App.vue': `<template><p id="it" class="it" cls="own" /></template>
<style scoped lang="scss">
@use './part';
.it { z-index: 1 }
p { z-index: 2 !important }
</style>
<style module>.own { z-index: 3 } :global(.it) { z-index: 4 }</style>`,
    'src/_part.scss': `\n.it { z-index: 5 }\n@font-face { font-family: Big; src: url(data:font/woff2;base64,${'AbCd'.repeat(2000)}) }`,
    'src/z.css': `@import './wide.css' screen;\n.it { z-index: 6 } @scope (body) { .it { z-index: 21 } }\n#it { z-index: 7 }\n.it { z-index: 8 !important }`,
    'src/wide.css': '.it { z-index: 9 }',
    'src/a.scss': `@use '../node_modules/ui/inlined';\n.it { z-index: 10 }\n@media (min-width: 1px) { p.it { z-index: 11 } }`,
    'src/layers.css': `@layer two, one;
@layer one { #it { z-index: 12 } .it { z-index: 13 !important } @layer inner { #it#it { z-index: 14 } } }
@layer two { #it.it { z-index: 15 } p { z-index: 16 !important } }`,
    'src/lazy.css': '.it { z-index: 17 }',
    'node_modules/ui/ui.css': '#it.it { z-index: 18 } p { z-index: 19 !important }',
    'node_modules/ui/_inlined.scss': '#it { z-index: 20 }',
  },
  `\nimport 'ui/ui.css'; import './z.css'; import './a.scss'; import './layers.css'; window.loaded = import(/* webpackChunkName: "later" */ './lazy.css');`,
);
const layers = [
  { name: 'vendor', path: 'node_modules/**' },
  { name: 'app', path: 'src/**' },
];

/** Runs in the app: notes the winner and removes it, until none is left. */
function peelWinners() {
  const listRules = (parent) =>
    [...(parent.cssRules ?? [])].flatMap((one) => [one, ...listRules(one)]);
  const rules = [...document.styleSheets].flatMap(listRules);
  const winners = [];
  for (let value; (value = getComputedStyle(document.querySelector('p')).zIndex) !== 'auto';) {
    winners.push(Number(value));
    rules.find(({ style }) => style?.zIndex === value).style.removeProperty('z-index');
  }
  return winners;
}

describe.each([
  { bundler: 'webpack', output: 'extract', layering: false },
  { bundler: 'webpack', output: 'style-loader', layering: false },
  { bundler: 'webpack', output: 'native', layering: { layers, check: 'off' }, mode: 'development' },
  { bundler: 'rspack', output: 'extract', layering: { layers, check: 'off', inlined: 'origin' } },
  { bundler: 'rspack', output: 'native', layering: { check: 'off' } },
])('the report on $bundler, $output, layering: $layering', ({ layering, ...stack }) => {
  let output, html, data;
  beforeAll(async () => {
    const announce = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const result = await build({ ...stack, files, options: { layering, report: 'report.html' } });
    announce.mockRestore();
    expect(result.errors).toEqual([]);
    output = result.output;
    html = readReport(result.dir);
    data = dataOf(html);
  });

  it('lists the rules in the order in which Chromium lets them win', async () => {
    const app = await open(output);
    await app.evaluate('window.loaded');
    const winners = await app.evaluate(peelWinners);
    const report = await open({ 'index.html': html }, 'index.html#view=rules&query=z-index');
    const shown = await report.locator('.declaration').allInnerTexts();
    expect(winners).toHaveLength(21);
    expect(shown.map((text) => Number(/\d+/.exec(text)))).toEqual(winners);
  });

  it('gives each rule its place, conditions and chunks, and each file its importers', () => {
    const describe = (value) => {
      const rule = data.rules.find(({ declarations }) => declarations[0]?.[1] === value);
      const chunks = data.stylesheets[rule.stylesheet].chunks.map((n) => data.chunks[n].name);
      return [`${data.files[rule.file].name}:${rule.line}`, ...rule.conditions, ...chunks];
    };
    expect(['5', '9', '11', '17', '20'].map(describe)).toEqual([
      ['src/_part.scss:2', 'main'],
      ['src/wide.css:1', '@media screen', 'main'],
      ['src/a.scss:3', '@media (min-width: 1px)', 'main'],
      ['src/lazy.css:1', 'later'],
      ['node_modules/ui/_inlined.scss:1', 'main'],
    ]);
    const importers = (name) =>
      data.files
        .find((file) => file.name === name)
        .importers.map(({ file, line }) => `${file}:${line}`);
    const names = ['src/_part.scss', 'src/wide.css', 'node_modules/ui/ui.css', 'src/App.vue'];
    expect(names.map(importers)).toEqual([
      ['src/App.vue:3'],
      ['src/z.css:1'],
      ['src/index.js:2'],
      ['src/index.js:3'],
    ]);
  });

  if (stack.output === 'style-loader' || stack.mode) return;
  it('has the bytes of the emitted CSS', () => {
    expect(data.chunks.flatMap(({ assets }) => assets)).toEqual(
      ['main.css', 'later.css'].map((name) => ({ name, bytes: output[name].length })),
    );
    const part = data.rules.filter(({ file }) => data.files[file].name === 'src/_part.scss');
    const emitted = output['main.css'].match(
      /\.it\[[^{]*\{\s*z-index: ?5\s*\}|@font-face\s*\{.*?\}/gs,
    );
    expect(emitted).toHaveLength(2);
    const bytes = part.reduce((sum, rule) => sum + rule.bytes, 0);
    expect(Math.abs(bytes - emitted.join('').length)).toBeLessThan(10);
  });
});

it('is written outside the output, says where, and changes no CSS', async () => {
  const setup = { bundler: 'rspack', files };
  const { dir, output } = await buildClean({ ...setup, options: { report: true } });
  const file = path.join(dir, 'node_modules/.cache/vue-style-kit/report.html');
  expect(printed).toHaveBeenCalledWith(`[vue-style-kit] The report is at ${file}\n`);
  expect(existsSync(file)).toBe(true);
  expect(output['main.css']).toBe((await buildClean(setup)).output['main.css']);
});

it('warns if the report cannot be written', async () => {
  const { errors, warnings } = await build({
    bundler: 'rspack',
    files: { 'src/index.js': '' },
    options: { report: 'src/index.js/report.html' },
  });
  expect([errors, heads(warnings)]).toEqual([
    [],
    [expect.stringMatching(/^Cannot write the report/)],
  ]);
});

it('lists a collision that a comment accepts, which the terminal leaves out', async () => {
  const { dir } = await buildClean({
    bundler: 'rspack',
    options: { report: 'report.html', pollution: { collisions: 'error' } },
    files: {
      'src/index.js': `import './a.css'; import './b.css';`,
      'src/a.css': '/* vue-style-kit-allow */ .card { top: 0 }',
      'src/b.css': '.card { top: 1px }',
    },
  });
  expect(dataOf(readReport(dir)).findings).toMatchObject([
    { file: 'src/a.css', check: 'collisions', status: 'comment' },
  ]);
});
