// Follows docs/library-guide.md. The checkout's packages stand in for those that it installs.
import { exec, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { node } from '../support/apart';
import { GREEN, open } from '../support/browser';
import { buildClean } from '../support/build';
import { snippetOf } from '../support/docs';
import { readFolder, runScript } from '../support/examples';
import { createProject, root, write } from '../support/project';
import { readIn, runTool } from '../support/tools';

const PAGE = 'docs/library-guide.md';
const guide = readFileSync(path.join(root, PAGE), 'utf8');
const [libraryPart, appPart] = guide.split(/^## \d\. Use it in an app$/m);

/** The code blocks that follow a line such as "`src/index.js`:". */
const filesOf = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)^```/gms)].map(([, name, code]) => [name, code]),
  );

const env = { ...process.env, NODE_ENV: undefined, JEST_WORKER_ID: undefined, NO_COLOR: '1' };
const shell = (cwd, command) => promisify(exec)(command, { cwd, env });

async function expectButton(page) {
  await page.click('button');
  const width = await page.$eval('img', (image) => image.decode().then(() => image.naturalWidth));
  expect([await page.innerText('button'), await page.style('button'), width]).toEqual([
    'Clicks: 1',
    GREEN,
    8,
  ]);
  expect(page.problems).toEqual([]);
}

it('installs only packages that these tests have', () => {
  const names = guide.match(/(?<=^npm install ).*/gm).flatMap((line) => line.split(' '));
  const packages = names.filter((name) => /^[@\w]/.test(name)).map((name) => name.split(/\b@/)[0]);
  expect(packages).toContain('vue-style-kit');
  expect(packages.filter((name) => !existsSync(path.join(root, 'node_modules', name)))).toEqual([]);
});

it('has a component in TypeScript, so that each config needs its rule for .ts', () => {
  expect(filesOf(libraryPart)['src/UiButton.vue']).toContain('<script setup lang="ts">');
});

describe.each([
  ['webpack', 'webpack/bin/webpack.js'],
  ['Rspack', '@rspack/cli/bin/rspack.js'],
])('with %s', (heading, command) => {
  let library, app, packed;
  beforeAll(async () => {
    library = createProject(filesOf(libraryPart));
    await shell(library, /^npm pkg .*/m.exec(snippetOf(PAGE, heading, 'sh'))[0]);
    packed = await shell(library, snippetOf(PAGE, '5. Build and pack', 'sh'));

    app = createProject(filesOf(appPart));
    const folder = path.join(app, 'node_modules/my-ui');
    const tarball = path.join(library, /\.\.\/my-ui\/(\S+)/.exec(appPart)[1]);
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-xzf', tarball, '--strip-components=1'], { cwd: folder });
  });

  it('packs the listed files, with no warning', () => {
    expect(packed.stdout + packed.stderr).not.toMatch(/warning|\[vue-style-kit\]/i);
    const files = readFolder(path.join(app, 'node_modules/my-ui'));
    const listed = snippetOf(PAGE, '5. Build and pack', 'text').trim().split('\n');
    expect(Object.keys(files)).toEqual(expect.arrayContaining(listed));
    expect(files['dist/types/UiButton.vue.d.ts']).toContain('label: string');
  });

  it('passes publint', async () => {
    const { stdout } = await shell(library, /^npx publint .*/m.exec(libraryPart)[0]);
    expect(stdout).toContain('All good!');
  });

  it('gives the app a working button, and nothing of the badge', async () => {
    expect((await runTool(app, 'vite', 'build')).code).toBe(0);
    const built = readFolder(path.join(app, 'dist'));
    await expectButton(await open(built));
    expect(Object.values(built).join()).not.toMatch(/badge|gold/i);
  });

  it('renders on a server', async () => {
    const script = `import { UiButton } from 'my-ui'; import { h } from 'vue'; import { renderToString } from 'vue/server-renderer';
      console.log(await renderToString(h(UiButton, { label: 'Clicks:' })));`;
    expect(await node(app, '--input-type=module', '-e', script)).toMatch(/src="data:.*Clicks: 0/);
  });

  it('rebuilds in watch mode', async () => {
    const [, ...flags] = JSON.parse(readIn(library, 'package.json')).scripts.dev.split(' ');
    const args = [path.join(root, 'node_modules', command), ...flags];
    const readCss = () => readIn(library, 'dist/es/UiBadge.css') ?? '';
    await runScript(library, args, /compiled successfully/, async () => {
      const badge = 'src/UiBadge.vue';
      write(library, { [badge]: readIn(library, badge).replace('gold', 'tan') });
      for (let tries = 0; tries < 600 && !readCss().includes('tan'); tries++) {
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    });
    expect(readCss()).toContain('background:tan');
  });

  it("builds the reference's UMD for a script tag", async () => {
    const settings = snippetOf('docs/library.md', 'A build for a script tag');
    const { output } = await buildClean({
      bundler: heading.toLowerCase(),
      dir: library,
      html: false,
      options: { library: true },
      edit(config) {
        const umd = new Function(`${settings}; return umd`)();
        Object.assign(config, umd, { output: { ...umd.output, path: path.join(library, 'umd') } });
        config.module.rules[3].type = 'asset/inline';
      },
    });
    const html = `<p></p><script src="vue.prod.js"></script><script src="my-ui.js"></script>
      <script>Vue.createApp(MyUi.UiButton, { label: 'Clicks:' }).mount('p')</script>`;
    await expectButton(await open({ ...output, 'index.html': html }));
  });
});
