import CssMinimizer from 'css-minimizer-webpack-plugin';
import { open } from '../../support/browser';
import { build, buildClean } from '../../support/build';
import { page as emptyPage } from '../../support/config';

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const rules = (name, count = 120) =>
  repeat(count, (n) => `.${name}-${n} { margin-top: ${n + 1}px; padding-left: ${n + 2}px }`);
const component = (name, attributes, css) =>
  `<template><p class="${name}" /></template>\n<style lang="scss" ${attributes}>\n${css}\n</style>`;
const mount = (...names) =>
  `import { createApp } from 'vue';\n` +
  names
    .map(
      (name, n) =>
        `import C${n} from './${name}.vue'; createApp(C${n}).mount(document.body.appendChild(document.createElement('div')));`,
    )
    .join('\n');
const show = (name) => `document.body.insertAdjacentHTML('beforeend', '<p class="${name}"></p>');`;
const three = (name, text) =>
  Object.fromEntries([1, 2, 3].map((n) => [`src/${name}${n}.vue`, text(n)]));
const lazily = (name, extension) =>
  `window.loaded = Promise.all([${[1, 2, 3].map((n) => `import(/* webpackChunkName: "${name}-${n}" */ './${name}${n}.${extension}')`)}]);`;

const FONT = `@font-face { font-family: Icons; src: url(data:font/woff2;base64,${'AbCd'.repeat(1500)}) }`;
const SPIN = `@keyframes spin { ${repeat(20, (n) => `${n * 5}% { top: ${n + 1}px }`)} }`;
const COMMON = `${FONT}\n${SPIN}\n@media (min-width: 1px) { ${rules('part')} }`;
const MIXIN = `@mixin grid { ${rules('grid')} }`;
const LIBRARY = rules('ui', 200);
const moduleUser = (n, script, style) =>
  `<script setup>${script}</script><template><p :class="${script ? 'shared' : '$style'}['mod-${n}']" /></template>\n${style}`;

/** Each case is an entry of one build. `fixed` is the files after following the message. */
const CASES = {
  partial: {
    files: {
      'src/partial.js': mount('A1', 'A2', 'A3'),
      'src/_common.scss': `$gap: 1px;\n${COMMON}`,
      ...three('A', (n) =>
        component(`part-${n}`, 'scoped', `@use './common';\n@use './grid';\n@include grid.grid;`),
      ),
    },
    message: /src\/_common.scss:\d+:\d+ `src\/_common.scss` is compiled 3 times/,
    fix: /Import its rules once, in the entry.*\n {2}src\/A1.vue:3:1\n {2}src\/A2.vue:3:1\n {2}src\/A3.vue:3:1\n/s,
    fixed: {
      'src/partial.js': `import './rules.scss';${mount('A1', 'A2', 'A3')}`,
      'src/rules.scss': COMMON,
      'src/_common.scss': '$gap: 1px;',
    },
  },
  modules: {
    files: {
      'src/modules.js': mount('M1', 'M2', 'M3'),
      'src/_mod.scss': repeat(
        60,
        (n) => `.mod-${n} { margin-top: ${n + 1}px; font-family: ${'x'.repeat(60)}${n} }`,
      ),
      ...three('M', (n) => moduleUser(n, '', `<style module lang="scss">@use './mod';</style>`)),
    },
    message: /`src\/_mod.scss` is compiled 3 times/,
    fix: /Move its rules to one `.module` file/,
    fixed: {
      'src/mod.module.scss': `@use './mod';`,
      ...three('M', (n) =>
        moduleUser(
          n,
          `import * as all from './mod.module.scss'; const shared = Reflect.get(all, 'default') ?? all;`,
          '',
        ),
      ),
    },
  },
  library: {
    files: {
      'src/library.js': `import(/* webpackChunkName: "library-1" */ './view.js');\nimport './theme.scss';${show('ui-3')}`,
      'src/view.js': `\nimport 'ui/dist/ui.css';`,
      'src/theme.scss': `@use '../node_modules/ui/src/ui' with ($tone: green);`,
      'node_modules/ui/src/_ui.scss': `$tone: red !default;\n.ui { color: $tone }\n${LIBRARY}`,
      'node_modules/ui/dist/ui.css': `.ui{color:red}${LIBRARY.replace(/\s/g, '')}`,
    },
    message: /src\/view.js:2:8 `ui` ships twice, as `src\/theme.scss` inlines the same rules/,
    fix: /Remove this import of its CSS/,
    fixed: { 'src/view.js': 'export {};' },
  },
  sheet: {
    files: {
      'src/sheet.js': lazily('sheet', 'js') + show('table-4'),
      'src/table.css': rules('table'),
      ...Object.fromEntries([1, 2, 3].map((n) => [`src/sheet${n}.js`, `import './table.css';`])),
    },
    message:
      /src\/table.css:1:1 `src\/table.css` is copied into 3 chunks, and each that loads undoes/,
    fix: /Import it in the entry script.*src\/sheet1.js:1:8\n.*src\/sheet3.js:1:8/s,
    fixed: { 'src/sheet.js': `import './table.css';${lazily('sheet', 'js')}${show('table-4')}` },
  },
  block: {
    files: {
      'src/block.js': lazily('block', 'js'),
      'src/Shared.vue': component('own-5', 'scoped', rules('own')),
      ...Object.fromEntries([1, 2, 3].map((n) => [`src/block${n}.js`, mount('Shared')])),
    },
    message: /`src\/Shared.vue` is copied into 3 chunks: /,
    fix: /`optimization.splitChunks.cacheGroups`: `(.*?)`.*src\/block1.js:2:16\n.*src\/block3.js:2:16/s,
    fixed: {},
  },
};

/** What only looks like a copy. */
const INNOCENT = {
  'src/innocent.js': `import './themes.scss'; import 'skin/light.css'; import 'skin/dark.css';${mount('B1', 'B2', 'B3')}`,
  'src/_grid.scss': MIXIN,
  'src/_small.scss': '.small { top: 0 }',
  'src/_toned.scss': repeat(120, (n) => `.toned-${n} { margin-top: $size; padding-left: $size }`),
  'src/themes.scss': `${rules('twice')}\n${rules('twice')}`,
  'node_modules/skin/light.css': repeat(300, (n) => `.skin-${n} { color: #111 }`),
  'node_modules/skin/dark.css': repeat(300, (n) => `.skin-${n} { color: #eee }`),
  'src/grid.less': `.columns() { ${rules('less')} }`,
  ...three(
    'B',
    (n) =>
      component(
        'b',
        'scoped',
        `@use './small';\n@use './grid';\n@include grid.grid;\n$size: ${n}px;\n@import './toned';`,
      ) + `<style lang="less" scoped>@import './grid.less'; .columns();</style>`,
  ),
};

const names = Object.keys(CASES);
const merge = (key) => Object.assign({}, ...Object.values(CASES).map((one) => one[key]));

function buildAll(run, { minimize, ...stack }, files, cacheGroups = {}) {
  return run({
    ...stack,
    files: { ...INNOCENT, ...files },
    html: false,
    options: { checks: { duplicates: 'warning' } },
    loaders: { 'sass-loader': { sassOptions: { silenceDeprecations: ['import'] } } },
    edit(config) {
      config.entry = Object.fromEntries(
        [...names, 'innocent'].map((name) => [name, `./src/${name}.js`]),
      );
      config.output.pathinfo = false;
      const off = { default: false, defaultVendors: false };
      config.optimization = { minimize, splitChunks: { cacheGroups: { ...off, ...cacheGroups } } };
      if (minimize && stack.bundler === 'webpack') {
        config.optimization.minimizer = [new CssMinimizer({ parallel: false })];
      }
    },
  });
}

/** A shared chunk has no name, and only the case `block` makes one. */
const countBytes = (output, name) =>
  Object.entries(output)
    .filter(([file]) => file.endsWith('.css'))
    .filter(
      ([file]) => ([...names, 'innocent'].find((one) => file.startsWith(one)) ?? 'block') === name,
    )
    .reduce((sum, [, css]) => sum + css.length, 0);

async function readPage(output, name) {
  const link = output[`${name}.css`] ? `<link rel="stylesheet" href="${name}.css">` : '';
  const html = emptyPage('production', `${link}<script src="${name}.js"></script>`);
  const page = await open({ ...output, 'index.html': html });
  await page.evaluate('window.loaded');
  const margins = await page.$$eval('p', (all) => all.map((p) => getComputedStyle(p).marginTop));
  await page.close();
  return margins;
}

describe.each([
  { bundler: 'webpack', output: 'extract', minimize: true },
  { bundler: 'rspack', output: 'extract', minimize: false, mode: 'development' },
  { bundler: 'rspack', output: 'native', minimize: true },
])('duplicates on $bundler, $output, minimize: $minimize', (stack) => {
  let before, after;
  beforeAll(async () => {
    before = await buildAll(build, stack, merge('files'));
    const advice = CASES.block.fix.exec(before.warnings.join())[1];
    const cacheGroups = new Function(`return { ${advice} }`)();
    after = await buildAll(
      buildClean,
      stack,
      { ...merge('files'), ...merge('fixed') },
      cacheGroups,
    );
  });

  it('takes no mixin, theme or small file for a copy', () => {
    expect([before.errors, before.warnings.length]).toEqual([[], names.length]);
  });

  it.each(names)('names the %s, whose fix saves those bytes and keeps the page', async (name) => {
    const { message, fix } = CASES[name];
    expect(before.warnings).toContainEqual(expect.stringMatching(message));
    const warning = before.warnings.find((one) => message.test(one));
    expect(warning).toMatch(fix);
    const claimed = 1000 * Number(/([\d.]+) kB wasted/.exec(warning)[1]);
    const saved = countBytes(before.output, name) - countBytes(after.output, name);
    expect(claimed / saved).toBeGreaterThan(0.9);
    expect(claimed / saved).toBeLessThan(1.1);

    const margins = await readPage(before.output, name);
    expect(margins[0]).toMatch(/^[2-6]px$/);
    expect(await readPage(after.output, name)).toEqual(margins);
  });
});

it.each([true, false])('counts only the copies that ship, with minimize: %s', async (minimize) => {
  const { warnings, output } = await build({
    bundler: 'rspack',
    minimize,
    options: { checks: { duplicates: 'warning' } },
    loaders: { 'sass-loader': { additionalData: `@use '@/all';` } },
    files: {
      'src/index.js': mount('A1', 'A2', 'A3'),
      'src/_all.scss': rules('all'),
      ...three('A', (n) => component('a', '', `.a${n} { top: 0 }`)),
    },
  });
  expect(output['main.css'].match(/\.all-7\b/g)).toHaveLength(minimize ? 1 : 3);
  expect(warnings).toEqual(
    minimize ? [] : [expect.stringMatching(/compiled 3 times.*`additionalData`/s)],
  );
});

it('gives the bytes of Element Plus, imported and inlined, that Lightning CSS leaves', async () => {
  const buildWith = (imports) =>
    build({
      bundler: 'rspack',
      output: 'native',
      minimize: true,
      options: { checks: { duplicates: 'warning' } },
      files: {
        'src/index.js': `${imports} import './theme.scss';`,
        'src/theme.scss': `@use 'element-plus/theme-chalk/src/index.scss';`,
      },
    });
  const [twice, once] = [
    await buildWith(`import 'element-plus/dist/index.css';`),
    await buildWith(''),
  ];
  const claimed = 1000 * Number(/([\d.]+) kB wasted/.exec(twice.warnings[0])[1]);
  const saved = twice.output['main.css'].length - once.output['main.css'].length;
  expect(Math.abs(claimed / saved - 1)).toBeLessThan(0.1);
  expect(once.warnings).toEqual([]);
});
