import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { VueStyleKitPlugin } from 'vue-style-kit';
import { commandOf, HOSTS } from './acceptance/setup';
import { node } from './support/apart';
import { GREEN, open } from './support/browser';
import { build, buildClean } from './support/build';
import { filesOf, snippetOf } from './support/docs';
import { readFolder, runScript } from './support/examples';
import { librarySetup } from './support/library';
import { createProject, mountAll, root } from './support/project';
import { runTool } from './support/tools';

const pages = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(path.join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(path.join(root, page), 'utf8');
const COMPONENT = `<script setup>const tone = 'green'</script><template><p cls="a" /></template><style module>.a { color: v-bind-m(tone) }</style>`;
const files = mountAll({ 'src/App.vue': COMPONENT });
const projectFor = ({ packages }, sources) =>
  createProject(sources, {
    parent: path.join(packages ? path.join(root, 'test/hosts', packages) : root, '.tmp'),
  });
const hostOf = (name) => HOSTS.find((host) => host.name === name);

it.each([
  ['webpack', 'webpack with native CSS', 'webpack.config.js'],
  ['Rspack', 'Rspack with native CSS', 'rspack.config.mjs'],
  ['Rsbuild', 'Rsbuild', 'rsbuild.config.mjs'],
  ['Vue CLI', 'Vue CLI with Vue 3', 'vue.config.js'],
])("builds the set-up for %s with that host's command", async (heading, name, config) => {
  const host = hostOf(name);
  const dir = projectFor(host, {
    ...files,
    'src/main.js': `import './index.js';`,
    [config]: snippetOf('docs/setup.md', heading),
  });
  expect(await runScript(dir, [commandOf(host, dir), ...host.build])).toEqual({
    code: 0,
    text: expect.not.stringContaining('[vue-style-kit]'),
  });
  const html = '<link rel="stylesheet" href="main.css"><body><script src="main.js"></script>';
  expect(
    await (await open({ 'index.html': html, ...readFolder(path.join(dir, 'dist')) })).style('p'),
  ).toBe(GREEN);
});

it('builds with the loaders placed by hand, and leaves a plain block global', async () => {
  const rules = new Function(
    `${snippetOf('docs/setup.md', 'Placing the loaders by hand')}; return rules`,
  )();
  const app = mountAll({
    'src/App.vue':
      '<template><p class="g" cls="a" /></template><style module>.a { color: green }</style><style>.g { top: 1px }</style>',
  });
  const { output } = await buildClean({
    bundler: 'webpack',
    files: app,
    options: null,
    edit: (config) => (config.module.rules = rules),
  });
  const page = await open(output);
  expect([await page.style('p'), await page.style('p', 'top')]).toEqual([GREEN, '1px']);
});

it('styles the first examples of cls and cssVars', async () => {
  const examples = { ...filesOf('docs/cls.md', 'cls'), ...filesOf('docs/css-vars.md', 'cssVars') };
  const page = await open(
    (await buildClean({ bundler: 'rspack', files: mountAll(examples) })).output,
  );
  expect([await page.style('p'), await page.style('span')]).toEqual([GREEN, GREEN]);
});

const pluginCalls = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```js\n(new VueStyleKitPlugin.*?)^```/gms)].map(([, code]) => ({
    page,
    code,
  })),
);

it.each(pluginCalls)('builds with the options %# of $page', async ({ code }) => {
  const plugin = new Function('VueStyleKitPlugin', `return ${code}`)(VueStyleKitPlugin);
  const setup = { bundler: 'rspack', files, edit: (config) => config.plugins.push(plugin) };
  const isLibrary = code.includes('library:');
  const { errors, output } = await build(
    isLibrary ? { ...librarySetup(setup), options: null } : { ...setup, options: null },
  );
  expect(errors).toEqual([]);
  if (isLibrary) expect(Object.values(output).join()).toContain('.a_');
  else expect(await (await open(output)).style('p')).toBe(GREEN);
});

describe('the library recipe for', () => {
  const library = {
    'src/index.js': `export { default as A } from './A.vue';`,
    'src/A.vue': COMPONENT,
  };

  it('Vue CLI styles its demo page, and loads in Node', async () => {
    const host = hostOf('Vue CLI with Vue 3');
    const dir = projectFor(host, {
      ...library,
      'vue.config.js': snippetOf('docs/library.md', 'Vue CLI'),
    });
    const built = await runScript(dir, [
      commandOf(host, dir),
      'build',
      '--target',
      'lib',
      '--name',
      'Kit',
      'src/index.js',
    ]);
    expect(built).toEqual({ code: 0, text: expect.not.stringContaining('[vue-style-kit]') });
    expect(await node(dir, '-p', `typeof require('./dist/Kit.common.js').A`)).toBe('object\n');
    const output = readFolder(path.join(dir, 'dist'));
    const html = output['demo.html'].replace('<script', '<script src="/vue.js"></script><script');
    const page = await open({ ...output, 'index.html': html });
    await page.evaluate(
      `void Vue.createApp(Kit.A).mount(document.documentElement.appendChild(document.createElement('div')))`,
    );
    expect([await page.style('p'), page.problems]).toEqual([GREEN, []]);
  });

  const runRslib = async (edit) => {
    const dir = createProject({
      ...library,
      'package.json': '{ "name": "kit", "type": "module", "peerDependencies": { "vue": "*" } }',
      'rslib.config.mjs': edit(snippetOf('docs/library.md', 'Rslib')),
    });
    return { dir, ...(await runTool(dir, '@rslib/core', 'build')) };
  };

  it('Rslib gives a module and its CSS for a component', async () => {
    const { dir, code, text } = await runRslib((config) => config);
    expect({ code, text }).toEqual({
      code: 0,
      text: expect.not.stringContaining('[vue-style-kit]'),
    });
    const output = readFolder(path.join(dir, 'dist'));
    expect([output['A.js'], output['A.css']]).toEqual([
      expect.stringContaining('import "./A.css"'),
      expect.stringContaining('color'),
    ]);
  });

  it('Rslib is refused with `bundle: false`', async () => {
    const { text } = await runRslib((config) =>
      config.replace("format: 'esm'", "format: 'esm', bundle: false"),
    );
    expect(text).toContain("Rslib's `bundle: false` emits the CSS itself");
  });
});

const checkPages = readdirSync(path.join(root, 'docs/checks')).map((name) => `docs/checks/${name}`);

it.each([...pages, ...checkPages])('%s links only to files and headings that exist', (page) => {
  const slugsOf = (file) =>
    textOf(file)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = [...textOf(page).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, target, slug]) => {
      const file = target ? path.join(path.dirname(page), target) : page;
      return !existsSync(path.join(root, file)) || (slug && !slugsOf(file).includes(slug));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
