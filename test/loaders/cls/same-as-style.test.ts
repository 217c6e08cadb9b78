import { transformSync } from 'esbuild';
import { GREEN, open } from '../../support/browser';
import { buildClean } from '../../support/build';
import { bundlers, modes } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const style = (color) => `<style module>.a { color: ${color} }</style>`;
const THEME = '<style module="theme">.b { top: 1px }</style>';

/** An app, with `cls` or with `$style` in its templates. `attribute` gets both spellings. */
const createApp = (attribute) => {
  const a = attribute('cls="a"', ':class="$style.a"');
  const withTheme = (value) => attribute(`:cls="['a', ${value}]"`, `:class="[$style.a, ${value}]"`);
  return mountAll({
    'src/parts/Base.vue': `<template><p ${a} /></template>${style('red')}`,
    'src/parts/Green.vue': `<template><p ${a} /></template>${style('green')}`,
    'src/parts/index.js': `export { default as Base } from './Base.vue'`,
    'src/Copy.vue': `<script>import Green from './parts/Green.vue'; export default { ...Green }</script>
      <template><p :class="$style.a" /></template>`,
    ...Object.fromEntries(
      ['extends: Base', 'mixins: [Base]', '...Base'].map((option, index) => [
        `src/Heir${index}.vue`,
        `<script>import { Base } from './parts'; export default { ${option} }</script>${style('green')}`,
      ]),
    ),
    'src/Theme.vue': `<template><p ${withTheme('theme.b')} /><p ${withTheme(`theme.c || theme['b']`)} />
      <p ${withTheme('{ [theme.b]: true }')} /></template>${style('green')}${THEME}`,
    'src/Computed.vue': `<script>export default { computed: { b() { return this.theme.b } } }</script>
      <template><p ${withTheme('b')} /></template>${style('green')}${THEME}`,
    'src/External.vue': `<template src="./external.html" />${style('green')}${THEME}`,
    'src/external.html': `<p ${withTheme('theme.b')} />`,
    // As docs/cls.md advises, a class from a parent goes into `:class`.
    'src/Parent.vue': `<script setup>import Child from './parts/Child.vue'</script>
      <template><Child :extra="$style.x" /></template><style module>.x { top: 1px }</style>`,
    'src/parts/Child.vue': `<script setup>defineProps(['extra'])</script>
      <template><p ${attribute(':class="extra" cls="a"', ':class="[extra, $style.a]"')} /></template>${style('green')}`,
  });
};

async function readStyles(setup) {
  const page = await open((await buildClean(setup)).output);
  expect(page.problems).toEqual([]);
  return page.$$eval('p', (elements) =>
    elements.map(
      (element) => `${getComputedStyle(element).color} ${getComputedStyle(element).top}`,
    ),
  );
}

let expected;
beforeAll(async () => {
  const files = createApp((_, withStyle) => withStyle);
  expected = await readStyles({ bundler: 'rspack', options: null, files });
  expect(expected).toEqual([...Array(4).fill(`${GREEN} auto`), ...Array(6).fill(`${GREEN} 1px`)]);
});

describe.each(bundlers)('%s on native CSS', (bundler) => {
  const files = createApp((withCls) => withCls);

  it.each(modes)('styles a page as `$style` does with no plugin, in %s', async (mode) => {
    expect(await readStyles({ bundler, mode, output: 'native', files })).toEqual(expected);
  });

  it('does so where a post-loader prints each component anew', async () => {
    const dir = createProject({
      ...files,
      'post.js': 'module.exports = function (code) { return this.getOptions().print(code) }',
    });
    const options = { print: (code) => transformSync(code).code };
    const edit = ({ module }) =>
      module.rules.push({ test: /\.vue$/, enforce: 'post', loader: `${dir}/post.js`, options });
    expect(await readStyles({ bundler, output: 'native', dir, edit })).toEqual(expected);
  });
});
