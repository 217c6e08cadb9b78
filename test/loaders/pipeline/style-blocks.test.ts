import { all, GREEN, open } from '../../support/browser';
import { build as compile, buildClean, places } from '../../support/build';
import { cssLoaderBuilds } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const styles = [
  '<style> </style>',
  '<style module>\r\n  .a { color: green }\r\n</style>',
  '<style></style>',
  '<style lang="sass">\n@use "sass:math"\n.b\n\tcontent: "&amp; <b>"\n</style>',
  '<style lang="less" title="a > b">.c { .d { top: 0 } }</style >',
].join('\n');

/** With nothing unusual, so that they are read without Vue's parser. */
const ordinary = styles.replace(' <b>', '').replace(' title="a > b"', '').replace('e >', 'e>');

// Tells what the loader on the left of vue-loader gets.
const SPY = `module.exports = function (text, map) {
  const seen = { path: require('path').basename(this.resourcePath), text, mappings: map?.mappings };
  this.emitFile('seen' + /index=(\\d)/.exec(this.resourceQuery)[1], JSON.stringify(seen));
  return '';
}`;

describe.each(cssLoaderBuilds)('$bundler, $output, $mode', (build) => {
  it.each([
    ['no source maps', {}],
    ['source maps', { devtool: 'source-map' }],
    ['appendExtension', { loaders: { vue: { appendExtension: true } } }],
  ])('hands on each style block as vue-loader does, with %s', async (_, setup) => {
    async function seenWith(options, attribute, blocks) {
      // Vue's own template loader fails with appendExtension.
      const template = setup.loaders ? '' : `<template><p ${attribute} /></template>`;
      const dir = createProject({
        ...mountAll({ 'src/App.vue': `<script>export default {}</script>${template}\n${blocks}` }),
        'spy.js': SPY,
      });
      const edit = ({ module: { rules } }) => {
        for (const { use } of rules.slice(4)) use.push(`${dir}/spy.js`);
      };
      const { output } = await buildClean({ ...build, ...setup, dir, options, edit });
      return [0, 1, 2].map((index) => JSON.parse(output[`seen${index}`]));
    }

    const ours = await seenWith({ cls: { unknownClass: 'off' } }, 'cls="a"', styles);
    expect(ours).toEqual(await seenWith(null, ':class="$style.a"', styles));
    expect(ours[0].text).toBe('\r\n  .a { color: green }\r\n');
    for (const blocks of [ordinary, ordinary.replace('@use', '//')]) {
      expect(await seenWith({}, '', blocks)).toEqual(await seenWith(null, '', blocks));
    }
  });

  it('checks a plain block that has just one thing to check', async () => {
    const files = mountAll({
      'src/Name.vue': '<template><p cls="b" /></template>\n<style module>.a { top: 0 }</style>',
      'src/Layer.vue': '<template><p /></template>\n<style layer="app">p { top: 0 }</style>',
      'src/NoBind.vue': '<template><p /></template>\n<style>p { top: v-bind-m(a) }</style>',
      'src/NoImport.vue': `<template><p /></template>\n<style>@import './a.css';</style>`,
      'src/Idle.vue': '<template><p /></template>\n<style>p { top: 0 }</style>',
      'src/a.css': 'p { top: v-bind-m(a) }',
    });
    const options = { cssVars: { exclude: '**/No*.vue' } };
    const { errors, warnings } = await compile({ ...build, files, options });

    expect(places([...errors, ...warnings])).toEqual([
      'src/Layer.vue:2:8',
      'src/Name.vue:1:19',
      'src/NoBind.vue:2:17',
      'src/a.css:1:10',
    ]);
  });

  it("keeps Vue's scoping and bindings in layered blocks", async () => {
    const files = mountAll({
      'src/App.vue': `<script setup>const tone = 'green';</script>
        <template><p id="plain" /><p id="bound" /><p id="scoped" class="mine" /></template>
        <style>#first { top: 0 }   #plain { color: green }</style>
        <style>#bound { color: v-bind(tone) }</style>
        <style scoped>.mine { color: green }</style>`,
      'src/Other.vue': '<template><p id="other" class="mine" /></template>',
    });
    const options = { layering: { layers: [{ name: 'app', path: '**/src/**' }] } };
    const { output } = await buildClean({ ...build, files, options });

    const page = await open(output);
    const green = ['plain', 'bound', 'scoped'];
    expect(await page.styles(green)).toEqual(all(green, GREEN));
    expect(await page.style('#other')).not.toBe(GREEN);
  });
});
