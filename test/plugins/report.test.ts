import { existsSync } from 'node:fs';
import path from 'node:path';
import { open } from '../support/browser';
import { build, buildClean, heads } from '../support/build';
import { stacks } from '../support/config';
import { mountAll } from '../support/project';
import { dataOf, readReport } from '../support/report';

const HOSTILE = '</script><img src=x onerror=alert(1)>';
const card = `<template><p /></template><style scoped lang="scss">@use './part';</style>`;
const files = mountAll(
  {
    'src/A.vue': card,
    'src/B.vue': card,
    'src/_part.scss': '.part { top: 0 }',
    'src/base.css': `button { content: "${HOSTILE}" }\n.ui-button { top: 0 }`,
    'src/lazy.css': '.lazy { top: 0 }',
    'free.css': '.free { top: 0 }',
    'node_modules/ui/ui.css': '.ui-button.big { content: "ui" }',
  },
  `import 'ui/ui.css'; import './base.css'; import '../free.css'; import(/* webpackChunkName: "later" */ './lazy.css');`,
);
const options = {
  report: 'report.html',
  pollution: { immutables: { selectors: ['ui-button'] }, severity: 'warning' },
  layering: {
    layers: [
      { name: 'vendor', path: 'node_modules/**' },
      { name: 'app', path: 'src/**' },
    ],
  },
};
const openReport = (dir) => open({ 'index.html': readReport(dir) });

let printed;
beforeEach(() => (printed = jest.spyOn(process.stderr, 'write').mockReturnValue(true)));
afterEach(() => printed.mockRestore());

describe.each(stacks)('the report on $bundler, $output', (stack) => {
  it('draws the layers, their files and chunks, and a picked file', async () => {
    const { dir } = await build({ ...stack, files, options });
    expect(printed).toHaveBeenCalledWith(
      `[vue-style-kit] The report is at ${path.join(dir, 'report.html')}\n`,
    );
    const page = await openReport(dir);
    const layers = await page.$$eval('.layer', (all) =>
      all.map((layer) => [
        layer.querySelector('h3').firstChild.data,
        ...[...layer.querySelectorAll('.name')].map((name) => name.textContent).sort(),
      ]),
    );
    expect(layers).toEqual([
      ['vendor', 'ui/ui.css'],
      ['app', 'src/A.vue', 'src/B.vue', 'src/base.css', 'src/lazy.css'],
      ['Unlayered', 'free.css'],
    ]);
    expect(await page.innerText('[data-file="src/lazy.css"]')).toContain('later');
    expect(await page.innerText('#overrides')).toMatch(/src\/base.css\s+overrides\s+ui\/ui.css/);
    expect(await page.innerText('#repeated')).toMatch(
      /src\/_part.scss\s+in 2 stylesheets, \d+ B wasted/,
    );

    await page.focus('.file[data-file="free.css"]');
    await page.keyboard.press('Enter');
    expect(await page.innerText('aside:focus')).toContain('are in no layer');
    await page.click('.file[data-file="src/base.css"]');
    expect(await page.innerText('aside')).toMatch(/layering: warning.*pollution: warning/s);
    expect(await page.innerText('.winner')).toContain(HOSTILE);
    expect(await page.innerText('.loser')).toContain('.ui-button.big');
    expect([await page.locator('img').count(), page.problems]).toEqual([0, []]);
  });

  it('works with layering off, outside the output, and changes no CSS', async () => {
    const setup = { ...stack, files, edit: (config) => (config.output.pathinfo = false) };
    const { dir, output } = await buildClean({ ...setup, options: { report: true } });
    const { layers, repeated } = dataOf(
      readReport(dir, 'node_modules/.cache/vue-style-kit/report.html'),
    );
    expect([layers, repeated.length]).toEqual([[{ name: '', isListed: false }], 1]);
    expect(output['main.css']).toBe((await buildClean(setup)).output['main.css']);
  });
});

it('warns if the report cannot be written', async () => {
  const { dir, errors, warnings } = await build({
    bundler: 'rspack',
    files,
    options: { report: 'free.css/report.html' },
  });
  expect([errors, heads(warnings)]).toEqual([
    [],
    [expect.stringMatching(/^Cannot write the report/)],
  ]);
  expect(existsSync(path.join(dir, 'free.css/report.html'))).toBe(false);
});

it('shows a few of 1,000 files, and finds any by the filter, in light and dark', async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `src/s${index}.css`);
  const many = {
    'src/index.js': names.map((name) => `import '../${name}';`).join(''),
    ...Object.fromEntries(names.map((name) => [name, '.a { top: 0 }'])),
  };
  const page = await openReport(
    (
      await buildClean({
        bundler: 'rspack',
        output: 'native',
        files: many,
        options: { report: 'report.html' },
      })
    ).dir,
  );
  expect(await page.locator('.file').count()).toBe(6);
  await page.click('#layers .more');
  expect(await page.locator('.file').count()).toBe(1000);
  await page.fill('#filter', 'S999');
  expect(await page.locator('.file .name').allInnerTexts()).toEqual(['src/s999.css']);
  const light = await page.style('body', 'background-color');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await page.style('body', 'background-color')).not.toBe(light);
});
