import path from 'node:path';
import { GREEN, open } from '../support/browser';
import { readFolder } from '../support/examples';
import { createProject, mountAll } from '../support/project';
import { runTool } from '../support/tools';

const config = (options) => `import { defineConfig } from '@rsbuild/core';
import { pluginVue } from '@rsbuild/plugin-vue';
import { pluginVueStyleKit } from 'vue-style-kit/rsbuild';

export default defineConfig({
  plugins: [pluginVue(), pluginVueStyleKit(${options})],
  environments: {
    web: {},
    node: {
      source: { entry: { index: './src/server.js' } },
      output: { target: 'node', distPath: { root: 'server' }, externals: ['vue'] },
    },
  },
});`;

it('builds for the browser and for Node, and reports each finding once', async () => {
  const dir = createProject({
    ...mountAll(
      {
        'src/App.vue': `<template><p cls="a misspelt" /></template>
<style module>.a { color: var(--tone); top: var(--nowhere) }</style>`,
        'src/server/Only.vue':
          '<template><p cls="wrong" /></template><style module>.a {top:0}</style>',
      },
      `document.body.style.setProperty('--tone', 'green');`,
    ),
    'src/server.js': `export { default } from './App.vue'; export { default as Only } from './server/Only.vue';`,
    'rsbuild.config.ts': config('{ checks: true }'),
  });
  const { code, text } = await runTool(dir, '@rsbuild/core', 'build');
  expect(code === 0 || text).toBe(true);
  expect(text.match(/(?<=\[vue-style-kit\] )\S+:\d(?=:)/g).sort()).toEqual([
    'src/App.vue:1',
    'src/App.vue:2',
    'src/server/Only.vue:1',
  ]);
  expect(await (await open(readFolder(path.join(dir, 'dist')))).style('p')).toBe(GREEN);
});

it("has types that Rsbuild's config accepts, and that name a wrong option", async () => {
  const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true };
  const dir = createProject({
    'right.mts': config('{ checks: true }'),
    'wrong.mts': config('{ chekcs: true }'),
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, types: [] } }),
  });
  const { text } = await runTool(dir, 'typescript');
  expect(text.trim().split('\n')).toEqual([expect.stringMatching(/^wrong.mts.*'chekcs'/)]);
});
