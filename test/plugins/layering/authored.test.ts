import { all, GREEN, open, RED, serve } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { stacks } from '../../support/config';
import { mountAll } from '../../support/project';
import { dataOf, readReport } from '../../support/report';

const options = { layering: true };
const BLACK = 'rgb(0, 0, 0)';
const printPage = (ids) => ids.map((id) => `<p id="${id}" class="${id}" />`).join('');

/** Green while the first mention of the layer `name` does not count, and red while it does. */
const printContest = (name) =>
  `@layer ${name}-base { .${name} { color: red } } @layer ${name} { .${name} { color: green } }`;

describe('a layer that is first named under a condition', () => {
  const IDS = ['print', 'dark', 'supports', 'container', 'imported', 'apart', 'lazy', 'only'];
  const files = mountAll(
    {
      'src/App.vue': `<template><main>${printPage(IDS)}</main></template><style>
        @media print { @layer print { .print { color: blue } } } ${printContest('print')}
        @media (prefers-color-scheme: dark) { @supports (top: 0) { @layer dark { .dark { color: blue } } } } ${printContest('dark')}
        @supports (top: red) { @layer supports { .supports { color: blue } } } ${printContest('supports')}
        @container (width < 0) { @layer container { .container { color: blue } } } ${printContest('container')}
        ${printContest('apart')} .only { color: green }</style>`,
      'src/first.css': `@import './paper.css' layer(imported) print; ${printContest('imported')}
        @media print { @layer apart { .apart { color: blue } } }`,
      'src/paper.css': '.imported { color: blue }',
      'src/lazy.css': `@media print { @layer lazy { .lazy { color: blue } } @layer only { #only { color: red } } } ${printContest('lazy')}`,
    },
    `import './first.css'; window.loaded = import('./lazy.css');`,
  );

  async function readColors(setup) {
    const page = await open((await buildClean({ ...setup, files })).output);
    await page.evaluate('window.loaded');
    const colors = [await page.styles(IDS)];
    for (const [media, query] of [
      [{ colorScheme: 'dark' }, '(prefers-color-scheme: dark)'],
      [{ media: 'print' }, 'print'],
    ]) {
      await page.evaluate((text) => {
        window.list = matchMedia(text);
        window.changed = new Promise((resolve) => window.list.addEventListener('change', resolve));
      }, query);
      await page.emulateMedia(media);
      // The page's own listeners run in the same frame as this one, which may not be the next frame.
      await page.evaluate('changed.then(() => new Promise(requestAnimationFrame))');
      colors.push(await page.styles(IDS));
    }
    return colors;
  }

  let control;
  beforeAll(async () => {
    control = await readColors({ bundler: 'webpack', options: null });
    expect(control[0]).toEqual({ ...all(IDS, GREEN), container: RED });
    expect(control[2]).toEqual({ ...all(IDS, RED), supports: GREEN, only: GREEN });
  });

  it.each([
    { bundler: 'webpack', output: 'extract' },
    { bundler: 'rspack', output: 'native', minimize: true },
    { bundler: 'rspack', output: 'extract', mode: 'development' },
    { bundler: 'webpack', output: 'style-loader' },
  ])('keeps its place: $bundler, $output', async (stack) => {
    expect(await readColors({ ...stack, options })).toEqual(control);
  });
});

describe('what the layer of global rules cannot keep', () => {
  const IDS = ['x', 'print', 'scoped', 'important', 'kept', 'nested'];
  let remote;
  const createFiles = ({ order = '', keyword = 'revert-layer' } = {}) => ({
    'src/index.js': `import { createApp } from 'vue'; import './first.css'; import App from './App.vue';
      createApp(App).mount(document.body.appendChild(document.createElement('div')));
      window.load = { a: () => import('./a.css'), b: () => import('./b.css'), again: () => import('../src/a.css') };`,
    'src/first.css': `${order}@import url(${remote}/empty.css);
@media print { @layer print { .print { color: blue } } } ${printContest('print')}`,
    'src/a.css': '@layer a { .x { color: green } }',
    'src/b.css': '@layer b { .x { color: red } }',
    'src/App.vue': `<template><main>${printPage(IDS)}</main></template><style>
.scoped, .important, .kept { color: red } p.kept { color: revert-layer; content: 'revert-layer' !important }
p.important { color: ${keyword} !important }
@layer print { .nested { color: red } p.nested { color: revert-layer !important } }
</style><style scoped>
.scoped { color: ${keyword} }
</style>`,
  });

  async function readColors({ output }, sequence) {
    const page = await open(output);
    for (const name of sequence) await page.evaluate(`load.${name}()`);
    return page.styles(IDS);
  }

  let control;
  beforeAll(async () => {
    remote = await serve({ 'empty.css': '/* */' });
    control = await build({ bundler: 'rspack', files: createFiles(), options: null });
  });

  describe.each([stacks[0], stacks.at(-1)])('$bundler, $output', (stack) => {
    let result;
    beforeAll(async () => {
      const printed = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
      const withReport = { ...options, report: 'report.html' };
      result = await build({ ...stack, files: createFiles(), options: withReport });
      printed.mockRestore();
    });

    it('gets a warning at its place, whose fix gives the page of a build with no plugin', async () => {
      expect(result.errors).toEqual([]);
      expect(heads(result.warnings)).toEqual([
        expect.stringMatching(/^src\/App.vue:3:1 `p.important` has an important `revert-layer`/),
        expect.stringMatching(/^src\/b.css:1:1 `@layer b` .* which chunk loads first/),
        expect.stringMatching(/^src\/first.css:2:16 `@layer print` .* a condition/),
      ]);
      expect(result.warnings[0].match(/App.vue:\d+/g)).toEqual(['App.vue:3', 'App.vue:6']);

      const before = await readColors(control, 'ab');
      expect(before).toEqual({ ...all(IDS, BLACK), x: RED, print: GREEN });
      expect((await readColors(result, 'ab')).x).toBe(before.x);

      const [, keyword] = /Write `(\w+)`/.exec(result.warnings[0]);
      const [, statement] = /write `(@layer .*?;)`/.exec(result.warnings[1]);
      expect(result.warnings[2]).toContain(statement);
      // The order is the user's to choose: here that of a screen.
      const order = statement.replace('print, print-base', 'print-base, print');
      const fixed = await buildClean({ ...stack, files: createFiles({ order, keyword }), options });
      expect(await readColors(fixed, 'ab')).toEqual(before);
      expect(await readColors(fixed, 'ba')).toEqual(before);
    });

    it("is in the report with the page's order of layers, and each lazy chunk once", async () => {
      const html = readReport(result.dir);
      const { layers, loads } = dataOf(html);
      const declared = /^@layer (.*?);/.exec(result.output['main.css'])[1].split(', ');
      expect(layers).toEqual([...declared, '']);
      expect(loads.filter(({ isLazy }) => isLazy)).toHaveLength(2);

      const report = await open({ 'index.html': html }, 'index.html#view=rules&query=.x');
      expect((await readColors(result, 'ba')).x).toBe(RED);
      expect(await report.locator('.declaration').allInnerTexts()).toEqual([
        'color: red',
        'color: green',
      ]);
      expect(await report.locator('.tie').first().innerText()).toContain(
        'layering has fixed their order',
      );
    });
  });

  it('is not found in lazy chunks that can load in one order only', async () => {
    const files = {
      'src/index.js': `import './first.css'; import('./outer.js');`,
      'src/outer.js': `import './b.css'; import('./a.css'); import('./also.css');`,
      'src/first.css': 'body { color: blue }',
      'src/b.css': '@layer b { body { top: 1px } }',
      'src/a.css': '@layer a { body { top: 2px } }',
      'src/also.css': '@layer a { body { left: 0 } } @layer b { body { left: 1px } }',
    };
    const { output } = await buildClean({ bundler: 'rspack', files, options });
    await (await open(output)).becomes('body', 'top', '2px');
  });
});
