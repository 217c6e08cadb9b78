// A rebuild must say and emit what a cold build of the same files does.
import { build, heads, watch } from '../support/build';
import { bundlers } from '../support/config';
import { createProject, mountAll, write } from '../support/project';

const summarize = ({ errors, warnings, output }) => ({
  messages: heads([...errors, ...warnings]).sort(),
  css: output['main.css'].replace(/\/\*![^]*?\*\/\n/g, ''),
  bindings: output['main.js'].match(/"\w+-tone"|\$style\.card/g),
});

/** Makes each edit in turn, and compares the last rebuild with a cold build. */
async function expectLikeCold(setup, files, edits) {
  const common = { mode: 'development', html: false, dir: createProject(files), ...setup };
  let rebuilt;
  await watch(common, async (_, edit) => {
    for (const { $unwatched, ...watched } of edits) {
      write(common.dir, $unwatched ?? {});
      rebuilt = await edit(watched);
    }
  });
  expect(summarize(rebuilt)).toEqual(summarize(await build(common)));
  return summarize(rebuilt);
}

describe.each(bundlers)('%s', (bundler) => {
  it('reads a file that was edited while nothing imported it', async () => {
    const app = (use, child) => `<script setup>${child} const tone = 'red';</script>
<template><p class="a"><Child cls="card" /></p></template>
<style scoped lang="scss">${use} .a { top: 0 }</style>
<style module>.card { top: 0 }</style>`;
    const whole = app(`@use './part';`, `import Child from './Child.vue';`);
    const child = (prop) => `<script setup>defineProps(['${prop}']);</script>`;
    const files = {
      'src/index.js': `import App from './App.vue'; console.log(App);`,
      'src/App.vue': whole,
      'src/Child.vue': child('size'),
      'src/_part.scss': '.a { color: blue }',
    };
    const $unwatched = {
      'src/Child.vue': child('cls'),
      'src/_part.scss': '.a { color: v-bind(tone) }',
    };
    const { bindings } = await expectLikeCold({ bundler }, files, [
      { 'src/App.vue': app('', '') },
      { 'src/App.vue': whole, $unwatched },
    ]);
    expect(bindings).toEqual([expect.stringContaining('-tone')]);
  });

  it('sees that a script which tree shaking had dropped now sets a variable', async () => {
    const index = (code) => ({
      'src/index.js': `import './a.css'; import { paint } from './paint.js'; ${code}`,
    });
    const files = {
      ...index('console.log(1);'),
      'src/a.css': 'a { color: var(--brand) }',
      'src/paint.js': `export const paint = () => document.body.style.setProperty('--brand', 'red');`,
    };
    const setup = { bundler, mode: 'production', minimize: true, options: { checks: true } };
    const edits = [index('console.log(2);'), index('paint();')];
    expect((await expectLikeCold(setup, files, edits)).messages).toEqual([]);
  });

  it('reports a rule once its `@extend` is gone, and a variable that only a comment sets', async () => {
    const app = (mixin) => ({
      'src/App.vue': `<template><p class="a"><!-- <b :style="{ '--gap': 1 }" /> --></p></template>
<style scoped lang="scss">\n.a { top: var(--gap) }\n.base { left: 0 }\n${mixin}</style>`,
    });
    const files = mountAll(app('@mixin boxed { @extend .base; }'));
    const setup = { bundler, options: { checks: true } };
    expect((await expectLikeCold(setup, files, [app('')])).messages).toEqual([
      expect.stringContaining('`var(--gap)` has no fallback'),
      expect.stringContaining('`.base` matches no element'),
    ]);
  });
});
