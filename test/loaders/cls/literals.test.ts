import { buildApart } from '../../support/apart';
import { GREEN, open } from '../../support/browser';
import { build, buildClean } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject, mountAll, write } from '../../support/project';

const STYLE = `<style module lang="scss">
.a { top: 0; &-b { left: 0 } } .c { composes: a; composes: base from './base.css' }
</style>`;
const SCRIPT = `<script setup>const on = true, name = 'c'</script>`;

/** The attributes with `cls`, and the same with `$style`. */
const PAIRS = [
  ['cls="a a-b"', `:class="[$style.a, $style['a-b']]"`],
  ['class="g" cls="c"', 'class="g" :class="$style.c"'],
  ['cls="a" class="g"', 'class="g" :class="$style.a"'],
  [`:class="{ g: on }" cls="a"`, ':class="[{ g: on }, $style.a]"'],
  [`cls="a" :cls="{ c: on, 'a-b': !on }"`, ':class="[$style.a, $style.c]"'],
  [`:cls="on ? 'c' : 'a'"`, ':class="$style.c"'],
  ['cls="missing"', ':class="$style.missing"'],
];
const template = (list) => `<template>${list.map((one) => `<p ${one} />`).join('')}</template>`;
const base = {
  'src/base.css':
    '.base { color: green; background: url(//127.0.0.1/a.png) } .base { background: none }',
};
const literal = {
  ...base,
  'src/App.vue': SCRIPT + template(PAIRS.map(([cls]) => cls)) + STYLE,
  'src/Pug.vue': `<template lang="pug">p.g(cls="c")</template>${STYLE}`,
};
const options = { cls: { unknownClass: 'off' } };
const readClasses = async ({ output }) =>
  (await open(output)).$$eval('p', (all) => all.map((one) => one.getAttribute('class')));

describe.each(bundlers)('%s on native CSS, in production', (bundler) => {
  const setup = { bundler, output: 'native', options, minimize: true };
  // `useCssModule()` does not work in Vue's global build.
  const bundled = { ...setup, bundleVue: true, minimize: false };

  it('gives the classes that `$style` gives, with no look-up and no class map', async () => {
    const control = {
      ...base,
      'src/App.vue': SCRIPT + template(PAIRS.map(([, style]) => style)) + STYLE,
      'src/Pug.vue': `<template lang="pug">p.g(:class="$style.c")</template>${STYLE}`,
    };
    const expected = await readClasses(await buildClean({ ...setup, files: mountAll(control) }));
    expect(expected[1]).toMatch(/^g c_\w+ a_\w+ base_\w+$/);
    const result = await buildClean({ ...setup, files: mountAll(literal) });
    expect(await readClasses(result)).toEqual(expected);
    expect(result.output['main.js']).not.toMatch(/\$style|__cssModules|"a-b"|vsk-/);
  });

  it('keeps the map of a template that reads it, and no other', async () => {
    const files = mountAll({
      ...literal,
      'src/Computed.vue': SCRIPT + template(['id="x" :cls="name"']) + STYLE,
    });
    const { output } = await buildClean({ ...bundled, files });
    expect(await (await open(output)).style('#x')).toBe(GREEN);
    expect(output['main.js'].match(/\['__cssModules'/g)).toHaveLength(1);
  });

  it('takes the rule that asks for the issuer of a `<style module src>`', async () => {
    const { output } = await buildClean({
      ...setup,
      files: mountAll({
        'src/App.vue': `${template(['cls="a"'])}<style module lang="scss" src="./a.scss" />`,
        'src/a.scss': '.z { top: 0 }',
      }),
      edit({ module: { rules } }) {
        const use = { loader: 'sass-loader', options: { additionalData: '.a { color: green }' } };
        rules[5] = {
          test: /\.scss$/,
          type: 'css/auto',
          oneOf: [{ issuer: /\.vue$/, use }, { use: 'sass-loader' }],
        };
      },
    });
    expect(await (await open(output)).style('p')).toBe(GREEN);
  });

  it.each([
    ['a `[chunkhash]`', { filename: 'main.js?[chunkhash]' }, ''],
    ['a template that is imported as text', {}, `import text from './t.html'; console.log(text);`],
  ])('keeps the maps with %s', async (_, more, before) => {
    const files = mountAll({ ...literal, 'src/t.html': '<p :class="$parent.$style.a" />' }, before);
    const rules = [{ test: 't\\.html$', type: 'asset/source' }];
    const { output } = await buildClean({ ...setup, ...more, rules, files });
    expect(output['main.js'].match(/__cssModules/g)).toHaveLength(2);
  });

  it('keeps the map of a component whose only `<template>` is in a comment', async () => {
    const files = mountAll({
      'src/App.vue': `<!-- no <template> --><script>import Base from './parts/Base.vue'; export default { extends: Base }</script>
        <style module>.k { color: green }</style>`,
      'src/parts/Base.vue': `${template([':class="$style.k"'])}<style module>.k { color: red }</style>`,
    });
    expect(await (await open((await buildClean({ ...setup, files })).output)).style('p')).toBe(
      GREEN,
    );
  });

  it('keeps the map for a composable and for a global mixin', async () => {
    const files = {
      ...base,
      'src/App.vue': `<script setup>import { useC } from './use.js'; const c = useC()</script>
        ${template(['cls="a"', 'id="x" :class="c"'])}${STYLE}`,
      'src/use.js': `import { useCssModule } from 'vue'; export const useC = () => useCssModule().c`,
    };
    const mixin = {
      ...base,
      'src/App.vue': template(['id="x" cls="a"']) + STYLE,
      'src/index.js': `import { createApp } from 'vue'; import App from './App.vue';
        createApp(App).mixin({ mounted() { this.$el.className = this.$style.c } }).mount('body')`,
    };
    for (const app of [mountAll(files), mixin]) {
      const { output } = await buildClean({ ...bundled, files: app });
      expect(await (await open(output)).style('#x')).toBe(GREEN);
    }
  });

  it.each(['extends: Base', '...Base'])(
    "warns where `%s` takes another's template, and `$style` there cures it",
    async (option) => {
      const withBase = (attribute) => ({
        ...setup,
        minimize: false,
        files: mountAll({
          'src/App.vue': `<script>import Base from './parts/Base.vue'; export default { ${option} }</script>
          <style module>.k { color: green }</style>`,
          'src/parts/Base.vue': `${template([attribute])}<style module>.k { color: red }</style>`,
        }),
      });
      expect((await build(withBase('cls="k"'))).warnings).toEqual([
        expect.stringContaining('Write `$style.name`'),
      ]);
      const { output } = await buildClean(withBase(':class="$style.k"'));
      expect(await (await open(output)).style('p')).toBe(GREEN);
    },
  );

  it('follows an edit to a composed file alone, on a warm cache', async () => {
    const dir = createProject(
      mountAll({ ...base, 'src/App.vue': SCRIPT + template(['cls="c"']) + STYLE }),
    );
    const cached = { bundler, output: 'native', dir, cache: true };
    await buildApart(cached);
    write(dir, { 'src/base.css': '.more { color: green } .base { composes: more }' });
    expect(await readClasses(await buildApart(cached))).toEqual([
      expect.stringMatching(/ more_\w+$/),
    ]);
  });
});
