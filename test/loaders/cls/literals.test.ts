import { buildApart } from '../../support/apart';
import { GREEN, open, RED } from '../../support/browser';
import { buildClean } from '../../support/build';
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
const template = (list) =>
  `<template>${list.map((attributes) => `<p ${attributes} />`).join('')}</template>`;
const base = {
  'src/base.css':
    '.base { color: green; background: url(//127.0.0.1/a.png) } .base { background: none }',
};
const literal = {
  ...base,
  'src/App.vue': SCRIPT + template(PAIRS.map(([cls]) => cls)) + STYLE,
  'src/Pug.vue': `<template lang="pug">p.g(cls="c")</template>${STYLE}`,
};
const options = { cls: { unknownClass: 'off', literals: true } };
const readClasses = async ({ output }) =>
  (await open(output)).$$eval('p', (all) => all.map((p) => p.getAttribute('class')));

describe.each(bundlers)('%s on native CSS, in production', (bundler) => {
  const setup = { bundler, output: 'native', options, minimize: true };
  // `useCssModule()` does not work in Vue's global build.
  const bundled = { ...setup, bundleVue: true, minimize: false };

  it('gives the classes that `$style` gives, with no look-up', async () => {
    const control = {
      ...base,
      'src/App.vue': SCRIPT + template(PAIRS.map(([, style]) => style)) + STYLE,
      'src/Pug.vue': `<template lang="pug">p.g(:class="$style.c")</template>${STYLE}`,
    };
    const expected = await readClasses(await buildClean({ ...setup, files: mountAll(control) }));
    expect(expected[1]).toMatch(/^g c_\w+ a_\w+ base_\w+$/);
    const result = await buildClean({ ...setup, files: mountAll(literal) });
    expect(await readClasses(result)).toEqual(expected);
    expect(result.output['main.js']).not.toMatch(/\.\$style[.[]|vsk-/);
  });

  it('is off by default', async () => {
    const files = mountAll({ ...base, 'src/App.vue': template(['cls="a"']) + STYLE });
    const { output } = await buildClean({ ...setup, options: {}, files });
    expect(output['main.js']).toContain('.$style.a');
  });

  it('looks up a name that is known only at run time', async () => {
    const files = mountAll({
      ...literal,
      'src/Computed.vue': SCRIPT + template(['id="x" :cls="name"']) + STYLE,
    });
    const { output } = await buildClean({ ...bundled, files });
    expect(await (await open(output)).style('#x')).toBe(GREEN);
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

  it('leaves the map for a composable and for a global mixin', async () => {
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

  it('has the documented limit for an inherited template, which `$style` there lifts', async () => {
    const heirs = ['extends: Base', 'mixins: [Base]', '...Base'].map((option, index) => [
      `src/Heir${index}.vue`,
      `<script>import Base from './parts/Base.vue'; export default { ${option} }</script>
      <style module>.k { color: green }</style>`,
    ]);
    const files = mountAll({
      ...Object.fromEntries(heirs),
      'src/parts/Base.vue': `${template(['cls="k"', ':class="$style.k"'])}<style module>.k { color: red }</style>`,
    });
    const page = await open((await buildClean({ ...setup, minimize: false, files })).output);
    expect(await page.$$eval('p', (all) => all.map((p) => getComputedStyle(p).color))).toEqual(
      heirs.flatMap(() => [RED, GREEN]),
    );
  });

  it("agrees with the CSS on a warm cache, after the package's name changes", async () => {
    const app = (text) =>
      `<template><p cls="a">${text}</p></template><style module src="./a.css" />`;
    const dir = createProject(
      mountAll({ 'src/App.vue': app(1), 'src/a.css': '.a { color: green }' }),
    );
    const cached = { bundler, output: 'native', options, dir, cache: true };
    const before = await buildClean(cached);
    write(dir, { 'package.json': '{ "name": "renamed" }', 'src/App.vue': app(2) });
    const { output } = await buildApart(cached);
    expect(output['main.css']).not.toBe(before.output['main.css']);
    expect(await (await open(output)).style('p')).toBe(GREEN);

    const rules = [{ test: '\\.css$', generator: { localIdentName: 'x-[local]' } }];
    const renamed = await buildClean({ ...cached, rules });
    expect(await readClasses(renamed)).toEqual(['x-a']);
    expect(renamed.output['main.css']).toContain('.x-a');
  });

  it('follows an edit to a composed file alone, on a warm cache', async () => {
    const dir = createProject(
      mountAll({ ...base, 'src/App.vue': SCRIPT + template(['cls="c"']) + STYLE }),
    );
    const cached = { bundler, output: 'native', options, dir, cache: true };
    await buildApart(cached);
    write(dir, { 'src/base.css': '.more { color: green } .base { composes: more }' });
    expect(await readClasses(await buildApart(cached))).toEqual([
      expect.stringMatching(/ more_\w+$/),
    ]);
  });
});

describe('a `localIdentName` function that counts, on webpack', () => {
  const component = (color) =>
    `<template><p cls="a" /><p :class="$style.a" /></template>
    <style module>.a { composes: base from './base.css' } .a { color: ${color} }</style>`;
  const files = mountAll({
    'src/base.css': '.base { top: 1px }',
    'src/A.vue': component('green'),
    'src/B.vue': component('red'),
  });
  const readStyles = async (setup) => {
    let count = 0;
    const edit = ({ module }) =>
      (module.generator = { 'css/auto': { localIdentName: () => `c${count++}` } });
    const { output } = await buildClean({
      bundler: 'webpack',
      output: 'native',
      options,
      edit,
      ...setup,
    });
    return (await open(output)).$$eval('p', (all) =>
      all.map((p) => `${getComputedStyle(p).color} ${getComputedStyle(p).top}`),
    );
  };
  const expected = [GREEN, GREEN, RED, RED].map((color) => `${color} 1px`);

  it('styles the page in development', async () => {
    expect(await readStyles({ mode: 'development', files })).toEqual(expected);
  });

  it('styles the page in production, from a warm cache too', async () => {
    const dir = createProject(files);
    expect(await readStyles({ dir, cache: true })).toEqual(expected);
    for (const [name, color] of Object.entries({ A: 'green', B: 'red' })) {
      write(dir, { [`src/${name}.vue`]: `${component(color)}\n<!-- edited -->` });
      expect(await readStyles({ dir, cache: true })).toEqual(expected);
    }
  });
});
