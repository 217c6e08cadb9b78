import { mkdirSync, symlinkSync } from 'node:fs';
import { BLACK, GREEN, open, RED } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject } from '../../support/project';
import { itShows } from '../../support/shared-build';

const layering = {
  check: 'off',
  layers: [
    { name: 'modules', path: 'src/weak/**' },
    { name: 'app', path: 'src/app.css' },
  ],
};
/** Each example's rule is red and more specific, so its element is green only if it is layered. */
const weakRule = (id) => `#${id} { color: red; top: 1px }`;
const isLayered = (id) => async (page) =>
  expect([await page.style(`#${id}`), await page.style(`#${id}`, 'top')]).toEqual([GREEN, '1px']);
const withWeak = (name, style) => ({
  [`src/${name}.vue`]: `<script setup>import Weak from './weak/${name}.vue'</script><template><Weak /></template>`,
  [`src/weak/${name}.vue`]: `<template><p id="${name}" /></template>${style}`,
});
const app = { files: { 'src/app.css': 'p { color: green }' }, before: `import './app.css';` };

describe.each(bundlers)('%s', (bundler) => {
  describe('with rules on `resourceQuery: /module/`', () => {
    itShows(
      {
        'layers an import that has a comment': {
          files: {
            ...withWeak('comment', `<style>@import '../comment.css' /* c */ screen;</style>`),
            'src/comment.css': weakRule('comment'),
          },
          check: isLayered('comment'),
        },
        "resolves a package's `exports` as css-loader does": {
          files: {
            ...withWeak('exports', `<style>@import 'ui';</style>`),
            'node_modules/ui/package.json':
              '{ "exports": { "browser": "./b.js", "style": "./s.css" } }',
            'node_modules/ui/b.js': 'export default 1',
            'node_modules/ui/s.css': weakRule('exports'),
          },
          check: isLayered('exports'),
        },
        'renames nothing in a <style src> that inherits the layer `modules`': {
          files: {
            ...withWeak('src', '<style src="../src.css" />'),
            'src/src.css': weakRule('src'),
          },
          check: isLayered('src'),
        },
        'renames nothing in a <style layer="modules">': {
          files: {
            'src/Chosen.vue': `<template><p id="chosen" /></template><style layer="modules">${weakRule('chosen')}</style>`,
          },
          check: isLayered('chosen'),
        },
      },
      { bundler, ...app, options: { layering }, modulesByRule: true },
    );
  });

  const filtered = {
    'src/index.js': `import './app.css'; import './weak/a.css'; document.body.innerHTML = '<p id="b">'`,
    'src/app.css': 'p { color: green }',
    'src/weak/a.css': `@import '/kept.css'; @import '../b.css' screen;`,
    'src/b.css': weakRule('b'),
  };
  it.each([
    ['an async', async (url) => url.endsWith('b.css')],
    ['an exact', (url, media) => url === '../b.css' && media === 'screen'],
  ])('follows %s `import.filter`', async (_, filter) => {
    const loaders = { 'css-loader': { import: { filter } } };
    const { output } = await buildClean({
      bundler,
      files: filtered,
      loaders,
      options: { layering },
    });
    expect(output['main.css']).toContain('@import "/kept.css" layer(modules);');
    await isLayered('b')(await open({ ...output, 'kept.css': '' }));
  });

  it('says that such a filter needs the plugin', async () => {
    const loaders = { 'css-loader': { import: { filter: (url) => url.endsWith('b.css') } } };
    const between = [{ loader: 'vue-style-kit/layer-loader', options: layering }];
    const { errors } = await build({ bundler, files: filtered, loaders, between, options: null });
    expect(heads(errors)).toEqual([
      expect.stringMatching(/^src\/weak\/a.css:1:22 .*import.filter/),
    ]);
  });

  it('keeps @namespace working below @layer, when minified', async () => {
    const files = {
      'src/index.js': `import './weak/a.css'; document.body.innerHTML = '<svg><a id="svg"/></svg><a id="html"></a>'`,
      'src/app.css': '',
      'src/weak/a.css':
        '@layer q;\n@namespace s url(http://www.w3.org/2000/svg);\ns|a { color: red }',
    };
    const { output } = await buildClean({ bundler, files, options: { layering }, minimize: true });
    expect(await (await open(output)).styles(['svg', 'html'])).toEqual({ svg: RED, html: BLACK });
    expect(output['main.css']).toMatch(/^@layer modules, app;@layer modules.q;/);
  });

  it.each([
    ['pnpm', 'node_modules/.pnpm/ui@1.0.0/node_modules/ui'],
    ['a workspace', 'packages/ui'],
  ])('matches `node_modules/ui/**` in a package that %s links', async (_, real) => {
    const dir = createProject({
      'src/index.js': `import './app.css'; import 'ui/ui.css'; document.body.innerHTML = '<p id="ui">'`,
      'src/app.css': 'p { color: green }',
      [`${real}/ui.css`]: weakRule('ui'),
    });
    mkdirSync(`${dir}/node_modules`, { recursive: true });
    symlinkSync(`${dir}/${real}`, `${dir}/node_modules/ui`);
    const layers = [{ name: 'vendor', path: 'node_modules/ui/**' }, layering.layers[1]];
    await isLayered('ui')(
      await open(
        (await buildClean({ bundler, dir, options: { layering: { check: 'off', layers } } }))
          .output,
      ),
    );
  });
});
