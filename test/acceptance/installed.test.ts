import { execFileSync } from 'node:child_process';
import { mkdirSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { node } from '../support/apart';
import { GREEN, open, visit } from '../support/browser';
import { page } from '../support/config';
import { freePort, readFolder, runScript } from '../support/examples';
import { createProject, mountAll, root, write } from '../support/project';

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
  execFileSync(
    'cp',
    ['-r', 'dist', 'assets', 'src', 'docs', 'README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', source],
    {
      cwd: root,
    },
  );
  execFileSync('npm', ['pack', '--silent', '--pack-destination', dir], { cwd: source });
  tarball = path.join(
    dir,
    readdirSync(dir).find((name) => name.endsWith('.tgz')),
  );
});

/** Stands for `npm install`: unpacks the tarball, and links other packages from the checkout. */
function addPackages(dir, names) {
  for (const name of names) {
    const folder = path.join(dir, 'node_modules', name);
    if (name === 'vue-style-kit') {
      mkdirSync(folder, { recursive: true });
      execFileSync('tar', ['-xzf', tarball, '-C', folder, '--strip-components=1']);
      addPackages(dir, Object.keys(dependencies));
    } else {
      mkdirSync(path.dirname(folder), { recursive: true });
      symlinkSync(path.join(root, 'node_modules', name), folder);
    }
  }
}

/** A project outside the checkout, with the tarball and nothing but the given packages. */
function install(packages, files) {
  const dir = createProject(files, { parent: tmpdir() });
  addPackages(dir, ['vue-style-kit', ...packages]);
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

it("leads from an empty folder to a styled page by the README's steps", async () => {
  const readme = readFileSync(path.join(root, 'README.md'), 'utf8');
  const section = readme.split(/^## /m).find((text) => text.startsWith('Start from'));
  const blocks = [...section.matchAll(/^```(\w+)\n(.*?)^```/gms)];
  const dir = createProject({}, { parent: tmpdir() });
  rmSync(path.join(dir, 'package.json'));
  const shown = [];
  const look = async (page) => {
    await page.click('button');
    shown.push([await page.style('button'), await page.style('button', 'font-weight')]);
  };

  async function run(command) {
    const [program, ...args] = command.replace(/#.*/, '').trim().split(' ');
    if (program === 'npm' && args[0] !== 'install') return execFileSync('npm', args, { cwd: dir });
    if (program === 'npm') {
      return addPackages(
        dir,
        args.slice(1).filter((arg) => arg !== '-D'),
      );
    }
    const script = [path.join(dir, 'node_modules', args[0], 'bin/webpack.js'), ...args.slice(1)];
    if (!args.includes('serve')) {
      expect(await node(dir, ...script)).toContain('compiled successfully');
      return look(await open(readFolder(path.join(dir, 'dist'))));
    }
    const address = ['--host', '127.0.0.1', '--port', String(await freePort())];
    const ready = /(http:\/\/127.0.0.1:\d+).*compiled (.*)/s;
    await runScript(dir, [...script, ...address], ready, async ([, url, outcome]) => {
      expect(outcome).toMatch(/^successfully/);
      const page = await visit(url);
      await look(page);
      await page.close();
    });
  }

  for (const [, language, code] of blocks) {
    if (language !== 'sh') write(dir, { [code.split(/\s/)[1]]: code });
    else for (const command of code.trim().split('\n')) await run(command);
  }
  expect(shown).toEqual(Array(2).fill(['rgb(0, 128, 128)', '700']));
});

it('holds every page that the README links', () => {
  const dir = install([], {});
  const own = path.join(dir, 'node_modules/vue-style-kit');
  const links = readFileSync(path.join(own, 'README.md'), 'utf8').match(/(?<=\]\()[^)#]+/g);
  expect(links.filter((link) => !existsSync(path.join(own, link)))).toEqual([]);
});
