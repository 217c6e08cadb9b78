import { open } from '../../support/browser';
import { build } from '../../support/build';
import { mountAll } from '../../support/project';
import { readReport } from '../../support/report';

const card = (index) =>
  `<template><p id="card${index}" class="card" /></template><style scoped>.card { z-index: ${index} }</style>`;

/** Each rule has a `z-index` of its own, by which the page and the report are compared. */
const files = mountAll(
  {
    'src/Card1.vue': card(1),
    'src/Card2.vue': card(2),
    'src/Card3.vue': card(3),
    'src/Save.vue': `<template>
  <div class="bar">
    <button id="save" class="save primary no-rule" type="submit" />
    <i id="title" class="flex md:wide" cls="my-title" />
  </div>
</template>
<style scoped>
.save { z-index: 10 }
.bar :deep(.inner) > a:nth-child(even)::before { z-index: 11 }
.save:hover { z-index: 12 }
:slotted(.given) { z-index: 13 }
@keyframes fade { to { top: 0 } }
</style>
<style module>
.base { z-index: 20 }
.my-title { composes: base; z-index: 21 }
.my-title :global(.icon) { z-index: 22 }
</style>`,
    'src/Other.vue': `<template><i id="other" cls="my-title" /></template><style module>.my-title { z-index: 23 }</style>`,
    'src/file.module.css': '.from-file { z-index: 24 }',
    'src/global.css': `.save.primary { z-index: 30 }
.save.primary.large.loud { z-index: 31 }
.save.primary.save .icon { z-index: 32 }
button[type="submit"] { z-index: 33 }
.md\\:wide { z-index: 34; flex: 1 }
.flex { z-index: 35 }`,
  },
  `import './global.css'; import * as names from './file.module.css'; window.names = { ...names };`,
);

const namedExports = { auto: (file, query) => /module/.test(file + query) };

describe.each([
  { bundler: 'webpack', output: 'extract', minimize: true },
  { bundler: 'webpack', output: 'style-loader', mode: 'development' },
  { bundler: 'webpack', output: 'native' },
  { bundler: 'rspack', output: 'extract', cssLoaderOptions: { modules: namedExports } },
  { bundler: 'rspack', output: 'native', minimize: true },
])('on $bundler with $output', (stack) => {
  let app, report;
  beforeAll(async () => {
    const announce = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const options = { report: 'report.html', layering: { check: 'off' } };
    const { errors, output, dir } = await build({ ...stack, files, options });
    announce.mockRestore();
    expect(errors).toEqual([]);
    app = await open(output);
    report = await open({ 'index.html': readReport(dir) }, 'index.html#view=rules');
  });
  afterEach(() => expect(report.problems).toEqual([]));

  /** The `z-index` of each rule that a search lists, apart from the "Other rules" below them. */
  const search = (query) =>
    report.evaluate((value) => {
      const input = Object.assign(document.querySelector('input'), { value });
      input.dispatchEvent(new Event('input'));
      return [...document.querySelectorAll('.declaration:not(.related *)')].flatMap(
        ({ textContent }) => Number(/^z-index: (\d+)/.exec(textContent)?.[1]) || [],
      );
    }, query);
  const read = (id, property) => app.evaluate(`document.getElementById('${id}').${property}`);
  const getWinner = async (id) => Number(await app.style(`#${id}`, 'z-index'));

  it('finds each rule by the selector and by the text that the browser shows', async () => {
    const rules = await app.evaluate(() => {
      const list = (parent) =>
        [...(parent.cssRules ?? [])].flatMap((rule) => [rule, ...list(rule)]);
      return [...document.styleSheets]
        .flatMap(list)
        .filter(({ style }) => style?.zIndex)
        .map(({ selectorText, cssText, style }) => [selectorText, cssText, Number(style.zIndex)]);
    });
    expect(rules).toHaveLength(18);
    for (const [selector, text, value] of rules) {
      const found = await search(selector);
      expect([selector, found]).toEqual([selector, expect.arrayContaining([value])]);
      // No other component has a rule with this scope attribute or this generated class.
      if (value < 10 || value === 23 || value === 24) expect(found).toEqual([value]);
      expect([text, await search(text)]).toEqual([text, [value]]);
    }
  });

  it("puts the winner first for an element's tag and for its classes", async () => {
    for (const id of ['save', 'title', 'other', 'card2']) {
      const [first] = await search(`${await read(id, 'outerHTML')} z-index`);
      expect([id, first]).toEqual([id, await getWinner(id)]);
    }
    expect(await search(await read('save', 'outerHTML'))).toEqual([10, 30, 33]);
    expect(await report.locator('.fit').allInnerTexts()).toEqual(Array(3).fill('matches'));
    expect(await report.locator('.related .rule').count()).toBe(3);
    for (const id of ['save', 'title', 'other']) {
      const classes = await read(id, 'className');
      const forms = [
        classes,
        `class="${classes}"`,
        classes.replace(/(^| )/g, '.').replace(':', '\\:'),
      ];
      for (const form of forms) {
        expect([form, (await search(form))[0]]).toEqual([form, await getWinner(id)]);
      }
    }
  });

  it("tells the components' equal selectors apart, and finds a renamed animation", async () => {
    await search('.card');
    const attributes = await Promise.all(
      [3, 2, 1].map((index) =>
        read(`card${index}`, 'getAttributeNames().find((name) => /^data-v/.test(name))'),
      ),
    );
    expect(await report.locator('.browser-names').allInnerTexts()).toEqual(
      attributes.map((name) => `[${name}]`),
    );
    expect(await search(`card ${attributes[1]}`)).toEqual([2]);
    await search(
      await app.evaluate(() => {
        const list = (parent) =>
          [...(parent.cssRules ?? [])].flatMap((rule) => [rule, ...list(rule)]);
        return [...document.styleSheets]
          .flatMap(list)
          .find((rule) => rule instanceof CSSKeyframesRule).name;
      }),
    );
    expect(await report.locator('.selector').allInnerTexts()).toEqual(['@keyframes fade']);
  });
});
