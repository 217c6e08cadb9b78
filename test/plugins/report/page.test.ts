import { open } from '../../support/browser';
import { build, heads } from '../../support/build';
import { mountAll, write } from '../../support/project';
import { readReport } from '../../support/report';

const HOSTILE = '</script><img src=x onerror=alert(1)>';
const LONG = 'a-chunk-with-a-very-long-name-'.repeat(5);
const card = `<template><p /></template><style scoped lang="scss">\n@use './part';</style>`;
const many = Array.from({ length: 250 }, (_, index) => `src/many/s${index}.css`);
const files = mountAll(
  {
    ...Object.fromEntries(many.map((name, index) => [name, `.many-${index} { top: 0 }`])),
    'src/A.vue': card,
    'src/B.vue': card,
    'src/_part.scss': '.part { margin: 0 } .part-two { margin-top: 1px; color: red }',
    'src/base.css': `.base::after { content: "${HOSTILE}" }
.ui-button { top: 0 }
.ui-card { top: 0 }
.open { top: var(--open) }
/* vue-style-kit-allow */
.ui-tag { top: var(--allowed) }`,
    'src/one.css': '.tie { top: 1px }',
    'src/two.css': '.tie { top: 2px }',
    'baseline.json': JSON.stringify({
      version: 1,
      findings: { 'src/base.css': { pollution: ['.ui-card', '.ui-gone'] } },
    }),
  },
  `import './base.css'; ${many.map((name) => `import '../${name}';`).join('')}
  import(/* webpackChunkName: "${LONG}" */ './one.css'); import('./two.css');`,
);
const options = {
  report: 'report.html',
  baseline: 'baseline.json',
  checks: { undefinedVariables: 'warning' },
  pollution: { immutables: { selectors: ['ui-button', 'ui-card', 'ui-tag'] }, severity: 'warning' },
};

let result, html, printed, page;
beforeAll(async () => {
  printed = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  result = await build({ bundler: 'rspack', output: 'native', files, options });
  html = readReport(result.dir);
});
afterAll(() => printed.mockRestore());
afterEach(async () => {
  expect(page.problems).toEqual([]);
});

const visit = async (hash = '') => (page = await open({ 'index.html': html }, `index.html${hash}`));
const texts = (selector) => page.locator(selector).allInnerTexts();
const focused = () => page.evaluate(() => document.activeElement.textContent);

it('finds rules by class, property and file, and shows CSS as text', async () => {
  await visit('#view=rules');
  const search = async (query) => {
    await page.fill('input', query);
    return texts('.selector');
  };
  expect(await search('.part')).toEqual(['.part', '.part']);
  expect(await search('.part-t')).toEqual(['.part-two', '.part-two']);
  expect(await search('_part.scss color')).toEqual(['.part-two', '.part-two']);
  expect(await search('.open, .many-7 top')).toEqual(['.many-7', '.open']);
  await search('A.vue margin-top');
  expect(await texts('.declaration')).toEqual(['margin-top: 1px', 'margin: 0']);
  await search('.tie');
  expect((await texts('.tie'))[0]).toContain('the chunk that loads last wins');
  await search('.base');
  expect([await texts('.declaration'), await texts('img')]).toEqual([
    [`content: "${HOSTILE}"`],
    [],
  ]);
  await search(HOSTILE);
  expect(await page.innerText('main')).toBe(`Nothing here matches “${HOSTILE}”.`);
});

it("lists all findings, with the terminal's and the baseline's counts", async () => {
  await visit('#view=findings');
  expect(heads(result.warnings)).toEqual([
    expect.stringMatching(/^src\/base.css:4:14 /),
    expect.stringMatching(/^src\/base.css:2:1 /),
    expect.stringMatching(/^1 entry .* stale/),
  ]);
  expect(await texts('.choice')).toEqual([
    ...['All 6', 'Open 2', 'Accepted 3', 'Stale 1'],
    ...['All 6', 'undefinedVariables 2', 'pollution 4'],
  ]);
  await page.click('.choice:has-text("Accepted")');
  await page.click('.choice:has-text("pollution")');
  expect(await texts('.status')).toEqual(['accepted by the baseline', 'accepted by a comment']);
  expect(await focused()).toBe('pollution 2');
  await page.click('.choice:has-text("Stale")');
  expect(await texts('.message')).toEqual(['.ui-gone is no longer found']);
});

it('shows the waste with its importers, and what each entry and lazy chunk loads', async () => {
  await visit('#view=sizes');
  expect(await texts('.waste .place')).toEqual([
    'src/_part.scss',
    'src/A.vue:2:1',
    'src/B.vue:2:1',
  ]);
  expect(await texts('.loads .name')).toEqual(['main', LONG, './two.css']);
  const { length } = result.output['main.css'];
  expect((await texts('.loads .size'))[0]).toBe(`${(length / 1000).toFixed(1)} kB`);
  await page.click('.waste .importers a');
  expect(await page.innerText('main')).toMatch(/^src\/A.vue.*Inlines.*src\/_part.scss/s);
});

it("keeps the reader's place through Back, reload and Escape, by keyboard", async () => {
  await visit();
  await page.keyboard.press('/');
  await page.keyboard.type('many');
  expect(await page.locator('.bar').count()).toBe(8);
  await page.locator('.more').press('Enter');
  expect(await focused()).toBe((await texts('.bar a'))[8]);

  const link = page.locator('.bar a').nth(150);
  const name = await link.innerText();
  await link.focus();
  const readPlace = () =>
    page.evaluate(() => [
      scrollY,
      document.querySelectorAll('.bar').length,
      document.querySelector('input').value,
    ]);
  const place = await readPlace();
  expect(place[0]).toBeGreaterThan(1000);
  for (const leave of [() => page.goBack(), () => page.keyboard.press('Escape')]) {
    await page.keyboard.press('Enter');
    await page.reload();
    expect([await texts('.title'), await page.evaluate('scrollY')]).toEqual([[name], 0]);
    await leave();
    await page.waitForSelector('.layer');
    expect([await readPlace(), await focused()]).toEqual([place, name]);
  }
  await page.reload();
  expect(await readPlace()).toEqual(place);
  await page.keyboard.press('Escape');
  expect(await page.inputValue('input')).toBe('');
});

it('fits a narrow window, beside a long chunk name, and has a dark theme', async () => {
  await visit('#query=one.css');
  await page.setViewportSize({ width: 340, height: 600 });
  expect((await page.locator('.bar a').boundingBox()).height).toBeLessThan(25);
  await page.fill('input', '');
  for (const tab of await page.locator('#tabs a').all()) {
    await tab.click();
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(340);
  }
  const light = await page.style('body', 'background-color');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await page.style('body', 'background-color')).not.toBe(light);
});

it('says when it was built, and that the build failed', async () => {
  await visit();
  expect(await page.innerText('#summary')).toContain(String(new Date().getFullYear()));
  expect(await texts('[role=alert]')).toEqual([]);
  write(result.dir, { 'src/index.js': `import './missing.css';` });
  await build({ bundler: 'rspack', output: 'native', dir: result.dir, options });
  page = await open({ 'index.html': readReport(result.dir) });
  expect(await page.innerText('[role=alert]')).toMatch(
    /This build failed, with 1 error.*missing.css/s,
  );
});

describe('an app with lazy components, a font, mixins and a long list of findings', () => {
  const lazy = (name) => `import(/* webpackChunkName: "${name}" */ './lazy/${name}.vue');`;
  const component = `<template><p class="card" /></template>
<style scoped lang="scss">@use '../font'; @use '../calls'; .card { top: 0 }</style>`;
  const names = Array.from({ length: 60 }, (_, index) => `ui-${index}`);
  let report, fontBytes;
  beforeAll(async () => {
    const { dir, output } = await build({
      bundler: 'rspack',
      edit: (config) => config.module.rules.push({ test: /\.ttf$/, type: 'asset/inline' }),
      files: {
        'src/index.js': `import './a.css'; ${lazy('A')} ${lazy('B')}`,
        'src/a.css': `/* vue-style-kit-allow */\n${names.map((name) => `.${name} { top: 0 }`).join('\n')}`,
        'src/lazy/A.vue': component,
        'src/lazy/B.vue': component,
        'src/_font.scss': `@font-face { font-family: Big; src: url('@/big.ttf') }`,
        'src/big.ttf': 'font'.repeat(3000),
        'src/_calls.scss': `@use './mixins';\n@include mixins.all;`,
        'src/_mixins.scss': '@mixin grid { .grid { top: 0 } }\n@mixin all { @include grid; }',
        'baseline.json': JSON.stringify({
          version: 1,
          findings: { 'src/a.css': { pollution: ['.ui-0'] } },
        }),
      },
      options: { ...options, pollution: { immutables: { selectors: names }, severity: 'warning' } },
    });
    fontBytes = (output['A.css'] + output['B.css']).match(/@font-face.*?\}/gs).join('').length;
    report = readReport(dir);
  });
  const visitApp = async (hash) =>
    (page = await open({ 'index.html': report }, `index.html${hash}`));

  it("does not say that two components' scoped rules tie", async () => {
    await visitApp('#view=rules&query=.card');
    expect([await texts('.selector'), await texts('.tie:not(:empty)')]).toEqual([
      ['.card', '.card'],
      [],
    ]);
  });

  it("counts an inlined font in its file's size", async () => {
    await visitApp('#query=_font');
    expect(fontBytes).toBeGreaterThan(32_000);
    expect(await texts('.size')).toEqual([`${(fontBytes / 1000).toFixed(1)} kB`]);
  });

  it('finds a partial that only calls a mixin, and the file of the mixin', async () => {
    await visitApp('#query=_calls');
    await page.click('.bar a');
    expect(await texts('.selector')).toEqual(['.grid', '.grid']);
    expect((await texts('.facts'))[0]).toMatch(
      /^src\/_calls.scss:2:1\s+from the mixin at src\/_mixins.scss:1:15/,
    );
    await visitApp('#query=_mixins');
    await page.click('.importers a');
    expect(await page.innerText('main')).toMatch(
      /^src\/_mixins.scss.*Imported by.*_calls.*\.grid/s,
    );
  });

  it('lists a finding once after it has moved from the baseline to a comment', async () => {
    await visitApp('#view=findings&query=`.ui-0`');
    expect(await texts('.status')).toEqual(['accepted by a comment']);
    expect(await page.innerText('.finding')).toContain('VUE_STYLE_KIT_BASELINE=prune');
  });

  it("keeps the reader's place and filters through Escape, Tab, Enter and the tabs", async () => {
    const hash = '#view=findings&status=open&check=pollution';
    await visitApp(hash);
    await page.evaluate('scrollTo(0, 2000)');
    for (const key of ['Escape', '/', 'Escape', 'Tab', 'Tab', 'Shift+Tab', '/', 'Enter']) {
      await page.keyboard.press(key);
      expect([key, await page.evaluate('[scrollY, location.hash]')]).toEqual([key, [2000, hash]]);
    }
    await page.fill('input', 'ui-1');
    await page.keyboard.press('Enter');
    await page.click('#tabs a:has-text("Rules")');
    await page.click('#tabs a:has-text("Findings")');
    expect(await texts('.choice[aria-current=true]')).toEqual(['Open 11', 'pollution 11']);
  });
});
