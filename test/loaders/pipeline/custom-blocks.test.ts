import path from 'node:path';
import { GREEN, open } from '../../support/browser';
import { buildClean } from '../../support/build';
import { builds } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const files = {
  ...mountAll({
    'src/App.vue': `<template><p id="a" cls="a" /></template>
<style module>.a { color: green }</style>
<docs># Not JavaScript</docs>
<note>hello</note>
<example>document.title = 'ran'</example>`,
    'src/Plain.vue': `<template><p /></template><docs lang="md"># Nor this</docs>`,
  }),
  'note-loader.js':
    'module.exports = (text) => `export default () => { window.note = ${JSON.stringify(text)} }`',
};

const edit = (config) =>
  config.module.rules.push({
    resourceQuery: /blockType=note/,
    loader: path.join(config.context, 'note-loader.js'),
  });

describe.each(builds)('$bundler, $output, $mode', (build) => {
  it.each([
    ['the plugin', {}],
    ['inline match resources', { inlineMatch: true }],
    // Native CSS needs the plugin.
    [
      'cls-loader alone',
      { options: null, output: 'extract', afterVue: ['vue-style-kit/cls-loader'] },
    ],
    ['cls-loader and the plugin', { afterVue: ['vue-style-kit/cls-loader'] }],
  ])('runs only the custom blocks that have a rule, with %s', async (_, setup) => {
    const { output } = await buildClean({ ...build, ...setup, dir: createProject(files), edit });
    const page = await open(output);
    expect(await page.style('#a')).toBe(GREEN);
    expect(await page.evaluate(() => [globalThis.note, globalThis.document.title])).toEqual([
      'hello',
      '',
    ]);
    expect(page.problems).toEqual([]);
  });
});
