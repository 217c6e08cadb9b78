import { cpSync } from 'node:fs';
import path from 'node:path';
import { commandOf, HOSTS } from '../../acceptance/setup';
import { node } from '../../support/apart';
import { all, BLUE, GREEN, open, RED, serve } from '../../support/browser';
import { buildClean } from '../../support/build';
import { stacks } from '../../support/config';
import { withDevServer } from '../../support/dev-server';
import { readFolder, runScript } from '../../support/examples';
import { createProject, root, write } from '../../support/project';

const options = { layering: true };
const MOUNT = "document.body.appendChild(document.createElement('div'))";

/** Each element is green if the promise holds, and red if not. */
const IDS = ['scoped', 'module', 'important', 'escaped', 'imported', 'lazy', 'named'];
const files = {
  'node_modules/ui/ui.css': `main p.scoped.scoped, main p.module.module { color: red }
    .important { color: red !important } .escaped.escaped, .imported.imported, .lazy, .named { color: green }`,
  'src/imported.css': '.imported { color: red }',
  'src/named.css': '#named { color: red }',
  'src/lazy.css': '@layer late { #lazy { color: red } }',
  'src/App.vue': `<template><main>
    ${IDS.map((id) => `<p id="${id}" class="${id}"${id === 'module' ? ' :class="$style.own"' : ''} />`).join('')}
  </main></template>
  <style scoped>
  @import './imported.css';
  .scoped { color: green } .important { color: green !important } :global(.escaped) { color: red }
  </style>
  <style module>.own { color: green }</style>
  <style>@import './named.css' layer(named);</style>`,
  'src/index.js': `import { createApp } from 'vue'; import 'ui/ui.css'; import App from './App.vue';
    import('./lazy.css').then(() => createApp(App).mount(${MOUNT}));`,
};

it.each([
  { bundler: 'webpack', output: 'extract' },
  { bundler: 'rspack', output: 'native' },
  { bundler: 'rspack', output: 'style-loader' },
])('holds through hot updates that add layers: $bundler, $output', async (stack) => {
  await withDevServer({ ...stack, options, files }, async (page, edit) => {
    expect(await page.styles(IDS)).toEqual(all(IDS, GREEN));
    await page.evaluate('window.stayed = true');
    edit({
      'src/lazy.css':
        '@layer new, newer; @layer newer { p { top: 2px } } @layer new { #lazy { color: red; top: 1px } }',
    });
    await page.becomes('#lazy', 'top', '2px');
    await page.becomes('#lazy', 'color', GREEN);
    edit({
      'src/App.vue': files['src/App.vue'].replace(
        '.scoped { color: green',
        '.scoped { color: blue',
      ),
    });
    await page.becomes('#scoped', 'color', BLUE);
    expect(await page.styles(IDS)).toEqual({ ...all(IDS, GREEN), scoped: BLUE });
    expect(await page.evaluate('window.stayed')).toBe(true);
  });
});

it.each(stacks)(
  'holds in a page that a server renders, with bindings and a remote import: $bundler, $output',
  async (stack) => {
    const remote = await serve({ 'a.css': 'main p.scoped { color: red } .remote { color: red }' });
    const dir = createProject({
      ...files,
      'src/bound.css': `@import url(${remote}/a.css); .bound, .remote { color: v-bind-m(tone) }`,
      'src/App.vue': `<script setup>const tone = 'green'</script>
        ${files['src/App.vue'].replace('</main>', '<p id="bound" class="bound" /><p id="remote" class="remote" />$&')}
        <style src="./bound.css"></style>`,
      'src/server.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import App from './App.vue';
        renderToString(createSSRApp(App)).then(console.log);`,
    });
    const client = await buildClean({ ...stack, dir, options, html: false });
    const server = await buildClean({
      ...stack,
      dir,
      options: { layering: true },
      html: false,
      loaders: { vue: { isServerBuild: true } },
      edit(config) {
        const externals = /^vue(?:\/|$)/;
        Object.assign(config, {
          target: 'node',
          entry: './src/server.js',
          externals,
          externalsType: 'commonjs',
        });
      },
    });
    write(dir, { 'server.js': server.output['main.js'] });
    const lazy = Object.keys(client.output).filter((name) => /(?<!main)\.css$/.test(name));
    const links = ['main.css', ...lazy].map((name) => `<link rel="stylesheet" href="${name}">`);
    const page = await open({
      ...client.output,
      'index.html': links.join('') + (await node(dir, 'server.js')),
    });
    const ids = [...IDS, 'bound', 'remote'];
    expect([lazy.length, await page.styles(ids)]).toEqual([1, all(ids, GREEN)]);
  },
);

it('leaves the @keyframes of a name to the last that defines it', async () => {
  const { output } = await buildClean({
    bundler: 'rspack',
    options,
    files: {
      'src/index.js': `import './a.module.css'; import './b.css';`,
      'src/a.module.css': '@keyframes :global(tint) { from, to { color: blue } }',
      'src/b.css':
        '@media screen { body { animation: tint 100s } @keyframes tint { from, to { color: red } } }',
    },
  });
  expect(await (await open(output)).style('body')).toBe(RED);
});

it.each(HOSTS.filter(({ name }) => /^Rsbuild$|Vue 2.7/.test(name)))(
  'holds under the build command of $name',
  async (host) => {
    const parent = path.join(
      host.packages ? path.join(root, 'test/hosts', host.packages) : root,
      '.tmp',
    );
    const vue2 = `import Vue from 'vue'; import 'ui/ui.css'; import App from './App.vue';
      import('./lazy.css').then(() => new Vue({ render: (h) => h(App) }).$mount(${MOUNT}));`;
    const dir = createProject(
      {
        ...files,
        ...(host.packages && { 'src/index.js': vue2 }),
        'package.json': JSON.stringify({ devDependencies: host.devDependencies }),
        'kit.options.js': 'module.exports = { layering: true };',
      },
      { parent },
    );
    cpSync(path.join(root, 'test/acceptance/configs', host.config), dir, { recursive: true });
    const { code, text } = await runScript(dir, [commandOf(host, dir), ...host.build]);
    expect((code === 0 && !text.includes('[vue-style-kit]')) || text).toBe(true);
    const page = await open(readFolder(path.join(dir, 'dist')));
    expect(await page.styles(IDS)).toEqual(all(IDS, GREEN));
  },
);
