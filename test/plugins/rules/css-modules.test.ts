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

  it('serves a module block on css-loader 6.5 with no options', async () => {
    const dir = createProject(files, { parent: path.join(root, 'test/hosts/oldest/.tmp') });
    const result = await buildApart({ bundler, dir, cssLoaderOptions: {} });
    expect(result.errors).toEqual([]);
    await expectStyled(result);
  });
});
