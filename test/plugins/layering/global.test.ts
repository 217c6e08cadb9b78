import CssMinimizerPlugin from 'css-minimizer-webpack-plugin';
import fc from 'fast-check';
import { open } from '../../support/browser';
import { build, buildClean } from '../../support/build';
import { stacks } from '../../support/config';

/** Each sample has elements and classes of its own, so that one build holds them all. */
const SAMPLES = 150;
const PROPERTIES = ['order', 'z-index', 'flex-grow'];
const LAYERS = ['reset', 'base', 'base.inner', 'late', 'global', ''];

/** The stylesheets of the app. The last two are in a lazy chunk. */
const SHEETS = [
  'library',
  'scoped',
  'module',
  'cssModule',
  'plain',
  'imported',
  'lazy',
  'lazyScoped',
];
const SELECTORS = ['.a', 'p.a', '.a.b', '.box .a', '.box > .a.b', ':where(.a)', '#id.b', '.b'];

const declaration = fc.record({
  property: fc.constantFrom(...PROPERTIES),
  isImportant: fc.nat(5).map((number) => number === 0),
});
const rule = fc.record({
  sheet: fc.constantFrom(...SHEETS),
  selectors: fc.array(
    fc.record({ text: fc.constantFrom(...SELECTORS), escapes: fc.nat(3).map((n) => n === 0) }),
    { minLength: 1, maxLength: 2 },
  ),
  declarations: fc.array(declaration, { minLength: 1, maxLength: 3 }),
  layer: fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, fc.constantFrom(...LAYERS)),
  condition: fc.constantFrom('', '', '@media screen', '@supports (top: 0)', 'nested'),
});
const samples = fc.sample(fc.array(rule, { minLength: 2, maxLength: 9 }), {
  seed: 20_240_601,
  numRuns: SAMPLES,
});

/** Adds more specificity than any selector here has, and matches every element. */
const BOOST = ':not(#_#_#_)';

/**
 * With `isControl`, the CSS says the promise without layers: a component's normal declarations
 * get a specificity that no global rule reaches, and all else is as written.
 */
function printRule(
  { sheet, selectors, declarations, layer, condition },
  sample,
  number,
  isControl,
) {
  const isModule = /module/i.test(sheet);
  const isComponent = isModule || /scoped/i.test(sheet);
  const print = (list, isImportant) => {
    const texts = list.map(({ text, escapes }) => {
      const plain = text.replace(/[.#]\w+/g, `$&${sample}`);
      if (!isComponent) return plain;
      if (escapes) return `:global(${plain})`;
      const boost = isControl && !isImportant && layer === undefined ? BOOST : '';
      return isModule ? `:global(${plain + boost}).local` : plain + boost;
    });
    const body = declarations
      .map((one, index) => ({ ...one, value: number * 10 + index + 1 }))
      .filter((one) => !isControl || one.isImportant === isImportant)
      .map((one) => `${one.property}: ${one.value}${one.isImportant ? ' !important' : ''}`)
      .join('; ');
    return `${texts.join(', ')} { ${condition === 'nested' ? `@media screen { ${body} }` : body} }`;
  };
  const css = isControl ? `${print(selectors, false)} ${print(selectors, true)}` : print(selectors);
  const conditional = condition.startsWith('@') ? `${condition} { ${css} }` : css;
  return layer === undefined ? conditional : `@layer ${layer} { ${conditional} }`;
}

function createFiles(isControl) {
  const css = (name) =>
    samples
      .flatMap((rules, sample) =>
        rules.map((one, number) => {
          // `late` is first declared by the lazy chunk, after the global layer is in the page.
          const layer = one.layer === 'late' && !name.startsWith('lazy') ? undefined : one.layer;
          return one.sheet === name ? printRule({ ...one, layer }, sample, number, isControl) : '';
        }),
      )
      .filter(Boolean)
      .join('\n');
  const boxes = samples.map(
    (_, n) =>
      `<div class="box${n}"><p id="id${n}" class="a${n} b${n}" :class="[local, $style.local]" /><i class="a${n}" :class="[local, $style.local]" /></div>`,
  );
  return {
    'src/index.js': `import { createApp } from 'vue';
      import './first.css'; import 'ui/ui.css'; import App from './App.vue'; import './plain.css';
      import('./Lazy.vue').then(({ default: Lazy }) =>
        createApp(App, { inner: Lazy }).mount(document.body.appendChild(document.createElement('div'))));`,
    'src/first.css': 'body { margin: 0 }',
    'node_modules/ui/ui.css': css('library'),
    'src/a.module.css': css('cssModule'),
    'src/plain.css': `@import './imported.css';\n${css('plain')}`,
    'src/imported.css': css('imported'),
    // `v-lazy` gives the elements the lazy component's scope attribute too, as a child's root has two.
    'src/App.vue': `<script setup>
      import * as file from './a.module.css';
      const props = defineProps(['inner']);
      const local = Reflect.get(file, 'default')?.local ?? Reflect.get(file, 'local');
      const vLazy = (element) => [element, ...element.querySelectorAll('*')].forEach((one) => one.setAttribute(props.inner.__scopeId, ''));
      </script><template><main v-lazy>${boxes.join('')}</main></template>
      <style scoped>${css('scoped')}</style><style module>${css('module')}</style>`,
    'src/Lazy.vue': `<template><b /></template><style>${css('lazy')}</style><style scoped>${css('lazyScoped')}</style>`,
  };
}

async function show(setup) {
  const page = await open((await buildClean(setup)).output);
  await page.waitForSelector('main', { state: 'attached' });
  expect(page.problems).toEqual([]);
  return page;
}

async function readWinners(setup) {
  return (await show(setup)).evaluate(
    (properties) =>
      [...document.querySelectorAll('p, i')].flatMap((element) =>
        properties.map(
          (name) =>
            `${element.localName}.${element.classList[0]} ${name}: ${getComputedStyle(element).getPropertyValue(name)}`,
        ),
      ),
    PROPERTIES,
  );
}

let promised, unlayered;
beforeAll(async () => {
  const control = { bundler: 'webpack', options: null };
  promised = await readWinners({ ...control, files: createFiles(true) });
  unlayered = await readWinners({ ...control, files: createFiles(false) });
  expect(promised.filter((one, index) => one !== unlayered[index]).length).toBeGreaterThan(20);
});

const withCssnano = (config) => {
  config.optimization.minimizer = [new CssMinimizerPlugin({ parallel: false })];
};

it.each([
  ...stacks.map((stack) => ({ ...stack, mode: 'production', minimize: false })),
  { bundler: 'webpack', output: 'extract', mode: 'production', minimize: true, edit: withCssnano },
  { bundler: 'rspack', output: 'native', mode: 'production', minimize: true },
  { bundler: 'webpack', output: 'vue-style-loader', mode: 'production', minimize: false },
  { bundler: 'rspack', output: 'style-loader', mode: 'development', minimize: false },
])(
  'keeps its promise for random rules: $bundler, $output, $mode, minimize $minimize',
  async (setup) => {
    const options = { layering: { check: 'off' } };
    expect(await readWinners({ ...setup, files: createFiles(false), options })).toEqual(promised);
  },
);

it('has compareLayers() find what differs from the build with no plugin', async () => {
  const options = { layering: { check: 'off', inspect: true } };
  const page = await show({
    bundler: 'rspack',
    mode: 'development',
    files: createFiles(false),
    options,
  });
  const found = (await page.evaluate(() => window.compareLayers())).flatMap(
    ({ property, count, before, after }) =>
      Array(count).fill(`${property}: ${before.value} to ${after.value}`),
  );
  const differences = unlayered.flatMap((text, index) =>
    text === promised[index]
      ? []
      : `${text.replace(/^\S+ /, '')} to ${promised[index].replace(/.*: /, '')}`,
  );
  expect(found.sort()).toEqual(differences.sort());
});

it("keeps the declarations of a module's `@scope` above global rules", async () => {
  const { output } = await buildClean({
    bundler: 'rspack',
    options: { layering: true },
    files: {
      'src/index.js': `import './a.css'; import own from './b.module.css';
        document.body.innerHTML = '<div id="app"><p class="t ' + own.b + '"></p></div>'`,
      'src/a.css': '#app .t { order: 1 }',
      'src/b.module.css': 'div { @scope (.b) { order: 2 } }',
    },
  });
  expect(await (await open(output)).style('p', 'order')).toBe('2');
});

it('does not hide a mistake in a selector list that is partly global', async () => {
  const { errors } = await build({
    bundler: 'rspack',
    output: 'native',
    options: { layering: true },
    files: {
      'src/index.js': `import App from './App.vue'; console.log(App)`,
      'src/App.vue':
        '<template><p :class="$style.b" /></template><style module>:global .g, .b { top: 0 }</style>',
    },
  });
  expect(errors).toEqual([expect.stringContaining('Inconsistent')]);
});
