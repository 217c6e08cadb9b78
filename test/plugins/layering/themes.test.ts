import { open } from '../../support/browser';
import { build, buildClean, heads, places } from '../../support/build';
import { mountAll } from '../../support/project';

const sfc = (html, css, script = '') =>
  `<script setup>${script}\n0</script><template>${html}</template><style scoped>${css}</style>`;
const importAll = (files) =>
  Object.keys(files)
    .filter((name) => /css$/.test(name) && !name.includes('/_'))
    .map((name) => `import '../${name}';`)
    .join('') + `document.documentElement.className = 'dark';`;
const toApp = (files) => mountAll(files, importAll(files));

async function readOrders({ output }) {
  const page = await open(output);
  return page.$$eval('[data-case]', (elements) =>
    Object.fromEntries(
      elements.map((element) => [element.dataset.case, getComputedStyle(element).order]),
    ),
  );
}

/** Each case is a global selector, a template, and a scoped selector for the element that has `X`. */
const PAIRS = {
  tag: ['html.dark body header', '<header X />', 'header'],
  otherClass: ['html.dark .wide', '<p class="wide box" X />', '.box'],
  id: ['#logo', '<i id="logo" class="logo" X />', '.logo'],
  ancestors: ['.list.plain li', '<ul class="list plain"><li class="row" X /></ul>', '.row'],
  boundClass: ['html.dark .tip.open', '<p class="tip" :class="{ open: true }" X />', '.tip'],
  otherTag: ['.plot .axis text.name', '<p class="name" X />', '.name'],
  otherParent: ['html.dark ol > .item', '<ul><li class="item" X /></ul>', '.item'],
  otherElement: ['html.dark body em', '<div><em /><b X /></div>', 'b'],
  weaker: ['html.dark aside', '<aside class="side" X />', '.side'],
};

it.each(['webpack', 'rspack'])(
  'names just the global rules whose loss Chromium shows: %s',
  async (bundler) => {
    const files = toApp({
      // This rule stays inside its own component, which does not render the one with the scoped `.side`.
      'src/Form.vue':
        '<template><form class="form" /></template><style>form.form .side { order: 1 }</style>',
      ...Object.fromEntries(
        Object.entries(PAIRS).flatMap(([name, [global, html, scoped]]) => [
          [`src/${name}.css`, `${global} { order: 1 }`],
          [
            `src/${name}.vue`,
            sfc(html.replace('X', `data-case="${name}"`), `${scoped} { order: 2 }`),
          ],
        ]),
      ),
    });
    const setup = { bundler, files, output: 'native' };
    const layered = await build({ ...setup, options: { layering: true } });
    const [before, after] = [await readOrders(await build(setup)), await readOrders(layered)];
    const changed = Object.keys(PAIRS).filter((name) => before[name] !== after[name]);
    expect(changed).toHaveLength(5);
    expect(places(layered.warnings)).toEqual(changed.map((name) => `src/${name}.css:1:1`).sort());
  },
);

describe('a theme with many rules', () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const files = toApp({
    'src/theme.css': ['html.dark .outer .a', ...names.slice(1).map((name) => `html.dark .${name}`)]
      .map((selector) => `${selector} { order: 1 }`)
      .join('\n'),
    'src/App.vue': sfc(
      names.map((name) => `<p class="${name}" />`).join(''),
      names.map((name) => `.${name} { order: 2 }`).join(''),
    ),
  });

  it('gets one warning, with a count and first the pairs that a template shows', async () => {
    const { warnings } = await build({ bundler: 'rspack', files, options: { layering: true } });
    expect(heads(warnings)).toEqual([
      expect.stringMatching(/^src\/theme.css:2:1 .*one of 6 selectors/),
    ]);
    expect(places(warnings)).toEqual([2, 3, 4, 5].map((line) => `src/theme.css:${line}:1`));
    expect(warnings[0]).toMatch(/2 more.*add 'src\/theme.css' to `layering.exclude`/s);
  });

  it('is accepted rule by rule, by a baseline of release 0.3.0', async () => {
    const layering = ['html.dark .outer .a', 'html.dark .b', 'html.dark .c', 'html.dark .d'].map(
      (selector) => `${selector} (loses)`,
    );
    const baseline = JSON.stringify({ version: 1, findings: { 'src/theme.css': { layering } } });
    const { warnings } = await build({
      bundler: 'rspack',
      files: { ...files, 'baseline.json': baseline },
      options: { layering: true, baseline: 'baseline.json' },
    });
    expect(heads(warnings)).toEqual([
      expect.stringMatching(/^src\/theme.css:5:1 .*one of 2 selectors/),
    ]);
  });
});

describe('`exclude`', () => {
  const names = ['file', 'partial', 'mixin', 'ownPartial', 'rest', 'package', 'weak'];
  const files = toApp({
    'src/themes/a.css': 'html.dark .file { order: 1 } .weak { order: 1 } .global { order: 1 }',
    'src/main.scss': `@use './themes/dark'; html.dark .rest { order: 1 } #page .global { order: 3 }`,
    'src/themes/_dark.scss': `@use '../mixins'; html.dark { .partial { order: 1 } }\n@include mixins.dark('.mixin') { order: 1 }`,
    'src/_mixins.scss': '@mixin dark($selector) { html.dark #{$selector} { @content } }',
    'src/themes/index.scss': `@use 'ui/all'; @use '../part';`,
    // In compressed output, Sass maps nothing to a line 1 that follows another file's line 1.
    'src/_part.scss': 'html.dark .ownPartial { order: 1 }',
    'node_modules/ui/_all.scss': 'html.dark .package { order: 1 }',
    'src/App.vue': sfc(
      `<div id="page">${[...names, 'global'].map((name) => `<p class="${name}" data-case="${name}" />`).join('')}</div>`,
      names.map((name) => `.${name} { order: 2 }`).join(''),
    ),
  });

  it.each([
    { bundler: 'webpack', output: 'extract', mode: 'development' },
    { bundler: 'rspack', output: 'native', minimize: true },
  ])(
    'takes files and partials out of the layer, but no package that they inline: %o',
    async (stack) => {
      const options = { layering: { exclude: 'src/themes/**', check: 'off' } };
      expect(await readOrders(await buildClean({ ...stack, files, options }))).toEqual({
        // An excluded rule meets a component's by specificity, and beats any other global rule.
        ...{ file: '1', partial: '1', mixin: '1', ownPartial: '1', weak: '2', global: '1' },
        ...{ rest: '2', package: '2' },
      });
    },
  );

  it('is an error beside `layers`', async () => {
    const options = { layering: { exclude: 'src/a.css', layers: [{ name: 'app' }] } };
    await expect(build({ bundler: 'rspack', files, options })).rejects.toThrow(
      /`exclude` of an entry/,
    );
  });
});

it('leaves native CSS that is imported as text unchanged', async () => {
  const { output } = await buildClean({
    bundler: 'webpack',
    output: 'native',
    options: { layering: true },
    files: {
      'src/index.js': `import text from './a.css'; window.text = text;`,
      'src/a.css': 'p{top:0}',
    },
    edit: (config) => void (config.module.parser = { 'css/auto': { exportType: 'text' } }),
  });
  expect(await (await open(output)).evaluate(() => window.text.trim())).toBe('p{top:0}');
});
