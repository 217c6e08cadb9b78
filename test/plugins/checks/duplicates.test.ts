import CssMinimizer from 'css-minimizer-webpack-plugin';
import { open } from '../../support/browser';
import { build, buildClean, heads, watch } from '../../support/build';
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

const extender = (n, partial, target) =>
  `<template><p class="e${n}" /><p class="sized" /><div class="host" v-html="'<p></p>'" /></template>
<style lang="scss" scoped>$size: ${n}px; @import '${partial}'; .e${n} { @extend ${target} }</style>`;
const lessUser = (n, option) =>
  `<template><p class="l${n}" /><p class="base-${n}" /></template>
<style lang="less" scoped>@import ${option} './base.less'; .l${n} { .called(); }</style>`;
const COMPOSED = '.gap { margin-top: 3px } @keyframes shift { from, to { margin-top: 9px } }';
const LONG = repeat(100, (n) => `.long-${n} { font-family: ${'y'.repeat(80)}${n} }`);
const composer = (n, partial) =>
  `<template><p :class="$style.p${n}" /><p :class="$style.moved" /></template>
<style module lang="scss">@use '${partial}'; .p${n} { composes: gap } .moved { animation: shift 99s }</style>`;

const toned = (name, n, load) =>
  component(`${name}-${n}`, 'scoped', `${load}\n.${name}-${n} { top: $gap }`);

/** Each case is an entry of one build. `fixed` is the files after following the message. */
const PARTIALS = {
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
  outer: {
    files: {
      'src/outer.js': `import './main.scss';${mount('Filter')}`,
      'src/main.scss': `@import './picker';\n@import '../node_modules/frame/all';\n${rules('main')}`,
      'src/_picker.scss': rules('picker'),
      'node_modules/frame/_all.scss': `@import 'forms';\n@import 'helpers';`,
      'node_modules/frame/_forms.scss': rules('form'),
      'node_modules/frame/_helpers.scss': rules('helper', 130),
      'src/Filter.vue': component('form-2', 'scoped', `@import './main.scss';`),
    },
    message: /`src\/main.scss` is compiled 2 times/,
    fix: /already loads its rules, so remove each import below.*\nImported at:\n {2}src\/Filter.vue:3:1\nTo accept/,
    fixed: { 'src/Filter.vue': component('form-2', 'scoped', '') },
  },
  loaded: {
    files: {
      'src/loaded.js': `import './site.scss';${mount('S1', 'S2', 'S3')}`,
      'src/site.scss': `$gap: 1px;\n${rules('site')}`,
      ...three('S', (n) => toned('site', n, `@use './site' as *;`)),
    },
    message: /`src\/site.scss` is compiled 4 times/,
    fix: /already loads its rules.*If a stylesheet needs its variables or mixins, move those to a file with no rules/,
    fixed: {
      'src/site.scss': rules('site'),
      'src/_gaps.scss': '$gap: 1px;',
      ...three('S', (n) => toned('site', n, `@use './gaps' as *;`)),
    },
  },
  package: {
    files: {
      'src/package.js': mount('K1', 'K2', 'K3'),
      'node_modules/look/_index.scss': `@forward 'variables';\n${rules('look')}`,
      'node_modules/look/_variables.scss': '$gap: 1px;',
      ...three('K', (n) => toned('look', n, `@use 'look' as *;`)),
    },
    message: /`node_modules\/look\/_index.scss` is compiled 3 times/,
    fix: /Import its rules once, in the entry.*Point the imports below at the files of look that have only its variables/,
    fixed: {
      'src/package.js': `import 'look/_index.scss';${mount('K1', 'K2', 'K3')}`,
      ...three('K', (n) => toned('look', n, `@use 'look/variables' as *;`)),
    },
  },
  again: {
    isDroppedByMinifier: true,
    files: {
      'src/again.js': `import './page.scss';${show('list-3')}`,
      'src/page.scss': `@import './lists';\n@import './footer';`,
      'src/_footer.scss': `@import './lists';\n.footer { top: 0 }`,
      'src/_lists.scss': rules('list'),
    },
    message: /`src\/_lists.scss` is compiled 2 times/,
    fix: /Import it once, and remove the other imports/,
    fixed: { 'src/_footer.scss': '.footer { top: 0 }' },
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
  extend: {
    files: {
      'src/extend.js': mount('E1', 'E2', 'E3'),
      'src/_boxes.scss': `.box { margin-top: 3px }\n.sized { margin-top: $size }\n.host :deep(p) { margin-top: 7px }\n${rules('boxed')}`,
      ...three('E', (n) => extender(n, './boxes', '.box')),
    },
    message: /`src\/_boxes.scss` is compiled 3 times/,
    fix: /`@extend` `.box`.*write `@extend %box`.*the one at src\/_boxes.scss:2:1.*without `:deep\(\)`/,
    fixed: {
      'src/extend.js': `import './boxed.css';${mount('E1', 'E2', 'E3')}`,
      'src/boxed.css': `.box { margin-top: 3px }\n.host p { margin-top: 7px }\n${rules('boxed')}`,
      'src/_tools.scss': '%box { margin-top: 3px }\n.sized { margin-top: $size }',
      ...three('E', (n) => extender(n, './tools', '%box')),
    },
  },
  reference: {
    files: {
      'src/reference.js': mount('L1', 'L2', 'L3'),
      'src/base.less': `.called { margin-top: 3px }\n${rules('base')}`,
      ...three('L', (n) => lessUser(n, '')),
    },
    message: /`src\/base.less` is compiled 3 times/,
    fix: /Change the imports below to `@import \(reference\)`.*`.called`/,
    fixed: {
      'src/reference.js': `import './base.less';${mount('L1', 'L2', 'L3')}`,
      ...three('L', (n) => lessUser(n, '(reference)')),
    },
  },
  composes: {
    files: {
      'src/composes.js': mount('P1', 'P2', 'P3'),
      'src/_many.scss': `${COMPOSED}\n${LONG}`,
      ...three('P', (n) => composer(n, './many')),
    },
    message: /`src\/_many.scss` is compiled 3 times/,
    fix: /Keep the rules for `.gap`, `@keyframes shift` in that file too/,
    fixed: {
      'src/composes.js': `import * as all from './many.module.scss'; window.all = all;${mount('P1', 'P2', 'P3')}`,
      'src/many.module.scss': LONG,
      'src/_few.scss': COMPOSED,
      ...three('P', (n) => composer(n, './few')),
    },
  },
};

/** These have a build of their own, as the terminal shows at most 12 findings in full. */
const WHOLE_FILES = {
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
  // The rules for `.css` and `.scss` each give css-loader an options object of their own.
  twice: {
    isDroppedByMinifier: true,
    files: {
      'src/twice.js': `import 'kit/index.css';\nimport './between.css';\nimport './app.scss';${show('kit-3')}`,
      'src/between.css': '.kit-3 { margin-top: 99px }',
      'src/app.scss': `\n@import 'kit/index.css';`,
      'node_modules/kit/index.css': rules('kit', 200),
    },
    message: /src\/twice.js:1:8 `node_modules\/kit\/index.css` ships twice/,
    fix: /Keep the import at src\/app.scss:2:1, and remove the import shown here.\nTo accept it, set/,
    fixed: { 'src/twice.js': `import './between.css';\nimport './app.scss';${show('kit-3')}` },
  },
  routes: {
    files: {
      'src/routes.js': lazily('routes', 'js') + show('pack-2'),
      'src/routes1.js': `import 'pack/index.css';`,
      'src/routes2.js': `import './inlines.scss';`,
      'src/routes3.js': mount('Route'),
      'src/inlines.scss': `@use '../node_modules/pack/index';`,
      'src/Route.vue': `<template><p class="pack-2" /></template><style scoped src="pack/index.css" />`,
      'node_modules/pack/index.css': rules('pack'),
    },
    message: /`node_modules\/pack\/index.css` ships 3 times/,
    fix: /Import it once, in the entry script.*Route.vue.*inlines.scss:1:1\n.*routes1.js:1:8/s,
    fixed: {
      'src/routes.js': `import 'pack/index.css';${lazily('routes', 'js')}${show('pack-2')}`,
      'src/routes1.js': 'export {};',
      'src/inlines.scss': '',
      'src/Route.vue': `<template><p class="pack-2" /></template>`,
    },
  },
  media: {
    files: {
      'src/media.js': `import './screens.css';${show('wide-2')}`,
      'src/screens.css': `@import './wide.css' print;\n@import './wide.css' (width > 40em);`,
      'src/wide.css': rules('wide', 200),
    },
    message: /`src\/wide.css` ships twice/,
    fix: /one `@import` whose conditions cover them all.*screens.css:1:1\n.*screens.css:2:1/s,
    fixed: { 'src/screens.css': `@import './wide.css' print, (width > 40em);` },
  },
};

const CASES = { ...PARTIALS, ...WHOLE_FILES };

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
const merge = (cases, key) => Object.assign({}, ...Object.values(cases).map((one) => one[key]));

function buildAll(run, { minimize, ...stack }, cases, changes = {}, cacheGroups = {}) {
  return run({
    ...stack,
    files: { ...INNOCENT, ...merge(cases, 'files'), ...changes },
    html: false,
    options: { checks: { duplicates: 'warning' } },
    loaders: { 'sass-loader': { sassOptions: { silenceDeprecations: ['import'] } } },
    edit(config) {
      config.entry = Object.fromEntries(
        [...Object.keys(cases), 'innocent'].map((name) => [name, `./src/${name}.js`]),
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

const STACKS = [
  { bundler: 'webpack', output: 'extract', minimize: true },
  { bundler: 'rspack', output: 'extract', minimize: false, mode: 'development' },
  { bundler: 'rspack', output: 'native', minimize: true },
];

describe.each(
  STACKS.flatMap((stack) => [
    { kind: 'partials', cases: PARTIALS, stack },
    { kind: 'whole files', cases: WHOLE_FILES, stack },
  ]),
)('$kind on $stack.bundler, $stack.output, minimize: $stack.minimize', ({ cases, stack }) => {
  const found = Object.keys(cases).filter(
    (name) => !(stack.minimize && cases[name].isDroppedByMinifier),
  );
  let before, after;
  beforeAll(async () => {
    before = await buildAll(build, stack, cases);
    const advice = cases.block?.fix.exec(before.warnings.join())[1] ?? '';
    const cacheGroups = new Function(`return { ${advice} }`)();
    after = await buildAll(buildClean, stack, cases, merge(cases, 'fixed'), cacheGroups);
  });

  it('takes no mixin, theme or small file for a copy', () => {
    expect([before.errors, before.warnings.length]).toEqual([[], found.length]);
  });

  it.each(found)('names the %s, whose fix saves those bytes and keeps the page', async (name) => {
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

describe('advice that changes the config ships the rules once and keeps the page:', () => {
  const setup = { bundler: 'rspack', html: false, options: { checks: { duplicates: 'warning' } } };
  const countCopies = ({ output }) => Object.values(output).join().split('.all-77').length - 1;

  async function expectOneCopy(before, after) {
    expect([countCopies(before) >= 3, countCopies(after)]).toEqual([true, 1]);
    const margins = await readPage(before.output, 'main');
    expect(margins[0]).toBe('2px');
    expect(await readPage(after.output, 'main')).toEqual(margins);
  }

  it.each([
    {
      what: 'loads variables',
      says: /Import its rules once, in the entry.*and point the loader's options \(`additionalData`\) at that file/,
      entry: '',
      fixedData: `@use '@/gaps' as *;`,
      css: 'p { top: $gap }',
    },
    {
      what: 'loads what the entry has already',
      says: /already loads its rules, so remove it from the loader's options \(`additionalData`\)/,
      entry: `import './_all.scss';`,
      fixedData: '',
      css: 'p { top: 0 }',
    },
  ])('`additionalData` that $what', async ({ says, entry, fixedData, css }) => {
    const withData = (data, files) => {
      // Sass lets no file load itself, so only the style blocks get the line.
      const additionalData = (text, { resourcePath }) =>
        resourcePath.endsWith('.vue') ? data + text : text;
      return {
        ...setup,
        loaders: { 'sass-loader': { additionalData } },
        files: { ...three('A', (n) => component(`all-${n}`, 'scoped', css)), ...files },
      };
    };
    const before = await build(
      withData(`@use '@/all' as *;`, {
        'src/index.js': entry + mount('A1', 'A2', 'A3'),
        'src/_all.scss': `$gap: 1px;\n${rules('all')}`,
      }),
    );
    expect(before.warnings).toEqual([expect.stringMatching(says)]);
    const after = await buildClean(
      withData(fixedData, {
        'src/index.js': `import './_all.scss';${mount('A1', 'A2', 'A3')}`,
        'src/_all.scss': rules('all'),
        'src/_gaps.scss': '$gap: 1px;',
      }),
    );
    await expectOneCopy(before, after);
  });

  it('a cache group for CSS that a script injects', async () => {
    const withGroups = (cacheGroups) => ({
      ...setup,
      output: 'style-loader',
      files: {
        'src/index.js': lazily('view', 'js'),
        'src/Shared.vue': component('all-1', 'scoped', rules('all')),
        ...Object.fromEntries([1, 2, 3].map((n) => [`src/view${n}.js`, mount('Shared')])),
      },
      edit(config) {
        config.optimization.splitChunks = { cacheGroups: { default: false, ...cacheGroups } };
      },
    });
    const before = await build(withGroups({}));
    const [, advice] = /cacheGroups`: `(.*?)`/.exec(before.warnings.join());
    const after = await buildClean(withGroups(new Function(`return { ${advice} }`)()));
    await expectOneCopy(before, after);
  });
});

it('lists every importer and extended class, where `@extend` makes the copies differ', async () => {
  const ofKind = (kind) => repeat(200, (n) => `.${kind} i${n} { top: ${n}px }`);
  const { warnings } = await build({
    bundler: 'rspack',
    options: { checks: { duplicates: 'warning' } },
    loaders: { 'sass-loader': { sassOptions: { silenceDeprecations: ['import'] } } },
    files: {
      'src/index.js': mount('U1', 'U2', 'U3'),
      'src/_kinds.scss': `${ofKind('round')}\n${ofKind('flat')}`,
      ...three('U', (n) => extender(n, './kinds', n < 3 ? '.round' : '.flat')),
    },
  });
  expect(warnings).toEqual([
    expect.stringMatching(/compiled 3 times.*`@extend` `.flat`, `.round`.*U1.vue.*U2.vue.*U3.vue/s),
  ]);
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

it.each(['webpack', 'rspack'])(
  'sizes an inlined font alike in a watch run, on %s',
  async (bundler) => {
    const files = {
      'src/index.js': mount('A1', 'A2', 'A3'),
      'src/_font.scss': `@font-face { font-family: Icons; src: url(./icons.ttf) }`,
      'src/icons.ttf': 'x'.repeat(9000),
      ...three('A', () => component('a', 'scoped', `@use './font';`)),
    };
    const checks = { duplicates: 'warning' };
    const setup = { bundler, mode: 'development', rules: [{ test: 'ttf$', type: 'asset/inline' }] };
    const once = await build({ ...setup, files, options: { checks } });
    expect(heads(once.warnings)).toEqual([expect.stringMatching(/3 times: 24.\d kB wasted/)]);
    await watch({ ...setup, files, options: { checks } }, async (first, edit) => {
      expect(heads(first.warnings)).toEqual(heads(once.warnings));
      expect((await edit({ 'src/icons.ttf': 'x'.repeat(4500) })).warnings[0]).toMatch(/12.\d kB/);
    });

    // With style-loader the font ships once, and the entry is still right for production.
    const findings = { 'src/_font.scss': { duplicates: ['src/_font.scss (partial)'] } };
    await buildClean({
      ...setup,
      output: 'style-loader',
      files: { ...files, 'baseline.json': JSON.stringify({ version: 1, findings }) },
      options: { checks, baseline: 'baseline.json' },
    });
  },
);

it('accepts an outer file by the entry that release 0.3.0 stored for a file inside it', () => {
  const findings = {
    'src/Filter.vue': { duplicates: ['node_modules/frame/_helpers.scss (partial)'] },
  };
  return buildClean({
    bundler: 'rspack',
    loaders: { 'sass-loader': { sassOptions: { silenceDeprecations: ['import'] } } },
    files: {
      ...CASES.outer.files,
      'src/index.js': `import './outer.js';`,
      'src/main.scss': `@import '../node_modules/frame/all';`,
      'baseline.json': JSON.stringify({ version: 1, findings }),
    },
    options: { checks: { duplicates: 'warning' }, baseline: 'baseline.json' },
  });
});

describe('a file that a script and a lazy block both import', () => {
  const files = {
    'src/index.js': `import 'kit/index.css'; import('./Lazy.vue');`,
    'src/Lazy.vue': `<template><p /></template>\n<style lang="scss">\n@import 'kit/index.css';\n</style>`,
    'node_modules/kit/index.css': rules('kit'),
  };
  const checks = { duplicates: 'warning' };

  it.each(['style-loader', 'vue-style-loader'])('is named with %s', async (output) => {
    const { warnings } = await build({ bundler: 'webpack', output, files, options: { checks } });
    expect(heads(warnings)).toEqual([
      expect.stringMatching(/^src\/Lazy.vue:3:1 `node_modules\/kit\/index.css` ships twice/),
    ]);
  });

  it('stays accepted by the entry that release 0.3.0 stored', () => {
    const findings = { 'src/App.js': { duplicates: ['kit (chunks)'] } };
    return buildClean({
      bundler: 'webpack',
      files: {
        ...files,
        'src/index.js': `import './App.js'; import('./Lazy.vue');`,
        'src/App.js': `import 'kit/index.css';`,
        'baseline.json': JSON.stringify({ version: 1, findings }),
      },
      options: { checks, baseline: 'baseline.json' },
    });
  });
});

it('takes the allow comment before the first rule of a file that is copied', async () => {
  const imports = `import './open.css'; import './allowed.css';`;
  const { warnings } = await build({
    bundler: 'rspack',
    options: { checks: { duplicates: 'warning' } },
    edit: (config) => (config.optimization.splitChunks = false),
    files: {
      'src/index.js': `import('./a.js'); import('./b.js');`,
      'src/a.js': imports,
      'src/b.js': imports,
      'src/open.css': rules('open'),
      'src/allowed.css': `/* vue-style-kit-allow */\n${rules('allowed')}`,
    },
  });
  expect(heads(warnings)).toEqual([expect.stringContaining('`src/open.css` is copied into 2')]);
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
