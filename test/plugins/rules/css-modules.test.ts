import path from 'node:path';
import { buildApart } from '../../support/apart';
import { GREEN, open } from '../../support/browser';
import { buildClean } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject, mountAll, root } from '../../support/project';

const files = mountAll(
  {
    'src/App.vue': `<template><p cls="my-a" class="imported plain sheet" /></template>
      <style module>@import './imported.css'; .my-a { composes: base from './base.module.css' }</style>
      <style>.plain { left: 1px }</style>`,
    'src/base.module.css': '.base { color: green }',
    'src/imported.css': '.imported { top: 1px }',
    'src/sheet.css': '.sheet { right: 1px; bottom: 1px }',
  },
  `import './sheet.css';`,
);

async function expectStyled({ output }) {
  const page = await open(output);
  expect([await page.style('p'), await page.style('p', 'inset')]).toEqual([GREEN, '1px']);
}
const withModules = (modules) => ({ loaders: { 'css-loader': { modules } } });

describe.each(bundlers)('%s with css-loader', (bundler) => {
  it.each([
    ['no options', 'style-loader', undefined],
    ['no options', 'extract', undefined],
    ['`auto`', 'vue-style-loader', { auto: true }],
  ])('serves a module block from %s, under %s', async (_, output, modules) => {
    await expectStyled(await buildClean({ bundler, files, output, ...withModules(modules) }));
  });

  it('serves a module block with a src, and the files that it composes from, from loaders as strings', async () => {
    const sources = mountAll({
      'src/App.vue': '<template><p cls="a" /></template><style module src="./a.css" />',
      'src/a.css': `@value gap from './values.css'; .a { composes: b from './b.css'; inset: gap }`,
      'src/b.css': '.b { color: green }',
      'src/values.css': '@value gap: 1px;',
    });
    const edit = ({ module }) =>
      (module.rules = [module.rules[0], { test: /\.css$/, use: ['style-loader', 'css-loader'] }]);
    await expectStyled(await buildClean({ bundler, files: sources, output: 'style-loader', edit }));
  });

  it("keeps the user's names, and named exports for other files", async () => {
    const { output } = await buildClean({
      bundler,
      files: {
        ...files,
        'src/index.js': `import { base } from './base.module.css'; document.title = base; ${files['src/index.js']}`,
      },
      ...withModules({ auto: true, localIdentName: 'x-[local]' }),
    });
    const page = await open(output);
    expect([await page.title(), await page.getAttribute('p', 'class')]).toEqual([
      'x-base',
      expect.stringContaining('x-my-a x-base'),
    ]);
  });

  it('serves a module block on css-loader 6.4 with no options', async () => {
    const dir = createProject(files, { parent: path.join(root, 'test/hosts/oldest/.tmp') });
    const result = await buildApart({ bundler, dir, cssLoaderOptions: {} });
    expect(result.errors).toEqual([]);
    await expectStyled(result);
  });
});
