import { execFileSync } from 'node:child_process';
import { mkdirSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { node } from '../support/apart';
import { GREEN, open } from '../support/browser';
import { page } from '../support/config';
import { snippetOf } from '../support/docs';
import { readFolder } from '../support/examples';
import { createProject, mountAll, root } from '../support/project';

const { dependencies } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const HOSTS = [
  { bundler: 'webpack', vueLoader: 'vue-loader', name: 'default' },
  { bundler: '@rspack/core', vueLoader: 'rspack-vue-loader', name: 'rspack' },
];

let tarball;
beforeAll(() => {
  const dir = createProject({}, { parent: tmpdir() });
  // From a copy of the manifest without `prepare`, which would rebuild dist under the other tests.
  const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const source = createProject(
    { 'package.json': JSON.stringify({ ...manifest, scripts: {} }) },
    { parent: tmpdir() },
  );
  execFileSync('cp', ['-r', 'dist', 'assets', 'src', 'docs', 'README.md', 'CHANGELOG.md', source], {
    cwd: root,
  });
  execFileSync('npm', ['pack', '--silent', '--pack-destination', dir], { cwd: source });
  tarball = path.join(
    dir,
    readdirSync(dir).find((name) => name.endsWith('.tgz')),
  );
});

/** A project outside the checkout, with the tarball and nothing but the given packages. */
function install(packages, files) {
  const dir = createProject(files, { parent: tmpdir() });
  const own = path.join(dir, 'node_modules/vue-style-kit');
  mkdirSync(own, { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '-C', own, '--strip-components=1']);
  for (const name of [...Object.keys(dependencies), ...packages]) {
    const link = path.join(dir, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(path.join(root, 'node_modules', name), link);
  }
  return dir;
}

describe.each(HOSTS)('the tarball, beside $bundler alone', ({ bundler, vueLoader, name }) => {
  const packages = [bundler, vueLoader, 'vue', 'css-loader', 'style-loader'];
  const sources = mountAll({
    'src/App.vue': `<script setup>const tone = 'green'</script><template><p cls="a" /></template>
      <style module>.a { color: v-bind-m(tone) }</style>`,
  });
  const script = `Promise.all([import('${bundler}'), import('${vueLoader}')]).then(([bundler, { VueLoaderPlugin }]) =>
    bundler.${name}({
      mode: 'development',
      externals: { vue: 'Vue' },
      module: { rules: [
        { test: /\\.vue$/, loader: '${vueLoader}' },
        { test: /\\.css$/, use: ['style-loader', { loader: 'css-loader', options: { modules: { namedExport: false } } }] },
      ] },
      plugins: [new VueLoaderPlugin(), new VueStyleKitPlugin({
        layering: { layers: [{ name: 'app', path: 'src/**' }] },
        pollution: { immutables: { selectors: ['lib'] } },
      })],
    }, (error, stats) => console.log(error ?? stats.toString('errors-warnings'))))`;

  it.each([
    ['build.cjs', "const { VueStyleKitPlugin } = require('vue-style-kit');"],
    ['build.mjs', "import { VueStyleKitPlugin } from 'vue-style-kit';"],
  ])('builds an SFC from %s', async (file, load) => {
    const dir = install(packages, { ...sources, [file]: load + script });
    expect(await node(dir, file)).not.toMatch(/error|warning/i);
    const html = page('production', '<script src="main.js"></script>');
    expect(
      await (await open({ ...readFolder(path.join(dir, 'dist')), 'index.html': html })).style('p'),
    ).toBe(GREEN);
  });

  it('has types that compile', async () => {
    const config = `import type { Configuration } from '${bundler}';
      import { VueStyleKitPlugin } from 'vue-style-kit';
      import type { ClsOptions, CssVarsOptions, Layer, LayeringOptions, LibraryOptions, Options, PollutionOptions, Specifier } from 'vue-style-kit';
      export type All = [ClsOptions, CssVarsOptions, Layer, LayeringOptions, LibraryOptions, PollutionOptions, Specifier];
      const options: Options = { cls: { attrName: 'm' }, library: true };
      export const config: Configuration = { plugins: [new VueStyleKitPlugin(options)] };
      // @ts-expect-error: no such severity
      new VueStyleKitPlugin({ cls: { unknownClass: 'loud' } });`;
    const dir = install([bundler, '@types/node'], {
      'config.mts': config,
      'alone.cts': `export * from 'vue-style-kit'`,
    });
    const tsc = (...args) =>
      node(
        dir,
        path.join(root, 'node_modules/typescript/bin/tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'node20',
        ...args,
      );
    expect([await tsc('--skipLibCheck', 'config.mts'), await tsc('alone.cts')]).toEqual(['', '']);
  });
});

it("builds the README's example with the README's config, and holds every page that the README links", async () => {
  const dir = install(['webpack', 'vue-loader', 'vue'], {
    'webpack.config.js': snippetOf('README.md', 'vue-style-kit'),
    ...mountAll({ 'src/App.vue': snippetOf('README.md', 'vue-style-kit', 'vue') }),
    'src/card.css': snippetOf('README.md', 'vue-style-kit', 'css'),
  });
  const script = `require('webpack')({ ...require('./webpack.config.js'), mode: 'development' }, (error, stats) => console.log(error ?? stats.toString('errors-warnings')))`;
  expect(await node(dir, '-e', script)).not.toMatch(/error|warning/i);
  const html = '<link rel="stylesheet" href="main.css"><body><script src="main.js"></script>';
  const shown = await open({ ...readFolder(path.join(dir, 'dist')), 'index.html': html });
  await shown.click('button');
  expect([await shown.style('button'), await shown.style('button', 'font-weight')]).toEqual([
    'rgb(0, 128, 128)',
    '700',
  ]);

  const own = path.join(dir, 'node_modules/vue-style-kit');
  const links = readFileSync(path.join(own, 'README.md'), 'utf8').match(/(?<=\]\()[^)#]+/g);
  expect(links.filter((link) => !existsSync(path.join(own, link)))).toEqual([]);
});
