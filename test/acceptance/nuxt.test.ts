import { cpSync, existsSync } from 'node:fs';
import path from 'node:path';
import { BLUE, GREEN, visit } from '../support/browser';
import { snippetOf } from '../support/docs';
import { freePort, runScript } from '../support/examples';
import { createProject, root, write } from '../support/project';
import { runTool } from '../support/tools';
import { commandOf } from './setup';

jest.setTimeout(420_000);
// Nuxt and its server read these, so that they talk to no host but loopback.
Object.assign(process.env, { NUXT_TELEMETRY_DISABLED: '1', NITRO_HOST: '127.0.0.1' });

const APP = {
  'app/app.vue': `<script setup>
import './global.css';
const tone = ref('green');
</script>
<template>
  <button cls="paint" @click="tone = 'blue'" />
  <p id="text" cls="text misspelt" />
  <ClientOnly><Tinted /></ClientOnly>
</template>
<style module>
.paint { color: v-bind-m(tone); padding: 9px }
.text { color: green }
</style>`,
  'app/components/Tinted.client.vue': `<template><i :style="{ '--tint': 'red' }" /></template>`,
  // Only client code sets `--tint`, so a check of the server's build would call it undefined.
  'app/global.css': '#text { color: red }\ni { color: var(--tint); top: var(--nowhere) }',
};

function createApp(config) {
  const dir = createProject(
    { ...APP, 'nuxt.config.ts': config },
    { parent: path.join(root, 'test/hosts/nuxt/.tmp') },
  );
  // Nuxt transpiles the whole folder of a module, which for a link to the checkout holds Nuxt itself.
  for (const name of ['package.json', 'dist', 'assets']) {
    cpSync(path.join(root, name), path.join(dir, 'node_modules/vue-style-kit', name), {
      recursive: true,
    });
  }
  return dir;
}

const runNuxt = (dir, ...args) =>
  runScript(dir, [commandOf({ command: ['nuxt', 'bin/nuxt.mjs'] }, dir), ...args]);

const configFor = (builder) =>
  snippetOf('docs/setup.md', 'Nuxt')
    .replace(/builder: 'rspack'/, `builder: '${builder}', devtools: { enabled: false }`)
    .replace('checks: true', "checks: true, layering: { check: 'off' }");

const built = {};

it.each(['webpack', 'rspack'])('builds with %s, and reports each finding once', async (builder) => {
  const dir = (built[builder] = createApp(configFor(builder)));
  const { code, text } = await runNuxt(dir, 'build');
  expect(code === 0 || text).toBe(true);
  expect(text.match(/(?<=\[vue-style-kit\] )\S+/g).sort()).toEqual([
    expect.stringMatching(/^app\/app.vue:7:/),
    expect.stringMatching(/^app\/global.css:2:30/),
  ]);

  process.env.NITRO_PORT = String(await freePort());
  await runScript(dir, ['.output/server/index.mjs'], /Listening on (\S+)/, async ([, url]) => {
    expect(await (await fetch(url)).text()).toMatch(/<p id="text" class="text_\w/);
    const page = await visit(url);
    await page.waitForSelector('i', { state: 'attached' });
    // The module's rule beats the global id only because `layering` has put that in a layer.
    expect([await page.style('#text'), await page.style('button')]).toEqual([GREEN, GREEN]);
    await page.click('button');
    await page.becomes('button', 'color', BLUE);
    expect(page.problems).toEqual([]);
  });
});

it('gives the `vueStyleKit` key the type of the options', async () => {
  const dir = built.rspack ?? createApp(configFor('rspack'));
  if (!existsSync(path.join(dir, '.nuxt/tsconfig.node.json'))) await runNuxt(dir, 'prepare');
  write(dir, { 'nuxt.config.ts': configFor('rspack').replace('checks: true', 'chekcs: true') });
  const { text } = await runTool(dir, 'typescript', '-p', '.nuxt/tsconfig.node.json');
  expect(text.trim().split('\n')).toEqual([expect.stringMatching(/nuxt.config.ts.*'chekcs'/)]);
});

it('prints a finding that fails the build', async () => {
  const config = configFor('rspack').replace('checks: true', "cls: { unknownClass: 'error' }");
  const { code, text } = await runNuxt(createApp(config), 'build');
  expect([code, text.match(/(?<=\[vue-style-kit\] )\S+:\d(?=:)/g)]).toEqual([1, ['app/app.vue:7']]);
});

it('says that it cannot serve the Vite builder', async () => {
  const { code, text } = await runNuxt(createApp(configFor('vite')), 'build');
  expect(code).toBe(1);
  expect(text).toMatch(/this Nuxt app builds with Vite.*builder: 'rspack'/s);
});
