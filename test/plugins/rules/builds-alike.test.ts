import { cpSync } from 'node:fs';
import path from 'node:path';
import { GREEN, open } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject, mountAll, root } from '../../support/project';

/** Configs that build with no plugin, and so must build with it. */

it('builds on Rspack with a `parallel` loader beside functions among the options of Sass', async () => {
  const dir = createProject({
    ...mountAll({
      'src/App.vue': `<template><p :class="$style.a" /></template>
        <style module lang="scss">.a { color: $tone }</style>`,
    }),
    'same.js': 'module.exports = (code) => code',
  });
  const use = { loader: `${dir}/same.js`, parallel: true, options: {} };
  const sass = {
    additionalData: (text) => `$tone: green;${text}`,
    sassOptions: { logger: { warn() {} } },
  };
  const setup = {
    ...{ bundler: 'rspack', dir, loaders: { 'sass-loader': sass } },
    rules: [{ test: '\\.(js|vue)$', enforce: 'pre', use }],
  };
  const { output } = await buildClean(setup);
  expect(output['main.css']).toBe(
    (await buildClean({ ...setup, options: null })).output['main.css'],
  );
  expect(await (await open(output)).style('p')).toBe(GREEN);
});

describe.each(bundlers)('%s with css-loader 5.2', (bundler) => {
  let dir;
  beforeAll(() => {
    dir = createProject(
      mountAll({
        'src/A.vue':
          '<template><p :class="$style.a" /></template><style module>.a { color: green }</style>',
        'src/B.vue':
          '<template><b cls="b typo" /></template><style module>.b { color: green }</style>',
      }),
    );
    const from = path.join(root, 'node_modules/css-loader-5');
    cpSync(from, path.join(dir, 'node_modules/css-loader'), { recursive: true });
  });

  it.each([true, { localIdentName: 'x-[local]' }, undefined])(
    'serves module blocks with `modules: %j`',
    async (modules) => {
      const setup = { bundler, dir, cssLoaderOptions: { modules } };
      const { errors, warnings, output } = await build(setup);
      expect(heads([...errors, ...warnings])).toEqual([expect.stringContaining('`typo` is not')]);
      const page = await open(output);
      expect([await page.style('p'), await page.style('b')]).toEqual([GREEN, GREEN]);
      if (!modules) return;
      const control = await buildClean({ ...setup, options: null });
      expect(output['main.css']).toBe(control.output['main.css']);
    },
  );
});
