import { open } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { stacks } from '../../support/config';

describe('a CSS file named by its chunk’s hash', () => {
  const createFiles = (layer) => ({
    'src/index.js': `import './main.css'; import(/* webpackChunkName: "lazy" */ './lazy.js');`,
    'src/main.css': 'p { top: 0 }',
    'src/lazy.js': `import './lazy.css';`,
    'src/lazy.css': `@layer ${layer} { p { top: 1px } }`,
  });
  const edit = (config, { Extract }) => {
    const filename = '[name].[chunkhash].css';
    // With the runtime in it, main's hash would change with that of each lazy chunk.
    config.optimization.runtimeChunk = 'single';
    config.output.cssFilename = filename;
    config.plugins = config.plugins.map((plugin) =>
      plugin instanceof Extract ? new Extract({ filename }) : plugin,
    );
  };

  it.each(stacks)('gets a new name when a lazy chunk renames a layer: %o', async (stack) => {
    const setup = { ...stack, edit, html: false, options: { layering: true } };
    const findMain = ({ output }) =>
      Object.entries(output).find(([name]) => /^main.*css$/.test(name));
    const first = await buildClean({ ...setup, files: createFiles('one') });
    const second = await buildClean({ ...setup, files: createFiles('two') });
    expect(findMain(second)[1]).toContain('@layer two, global');
    expect(findMain(second)[0]).not.toBe(findMain(first)[0]);
    expect(findMain(await buildClean({ ...setup, dir: first.dir }))).toEqual(findMain(first));
  });
});

describe('a package that injects its CSS', () => {
  const inject = (css) =>
    `document.head.append(Object.assign(document.createElement('style'), { textContent: ${css} }));`;
  const files = {
    'node_modules/toast/index.js': inject(`'.toast { order: 1 }'`),
    'node_modules/naive-ui/index.js': inject(`['.n-tag', '{ order: 1 }'].join('')`),
    'node_modules/charset/index.js': inject(`'@charset "UTF-8";.charset{order:1}'`),
    'node_modules/root/index.js': inject(`':root{--a:1}.root{order:1}'`),
    'node_modules/sonner/index.js': inject(`':where([data-toaster][lang="en"]){order:1}'`),
    'node_modules/no-css/index.js': `${inject(`''`)} var a={};a.b?{c:1}:0;a.b,{c:1};`,
    'node_modules/quiet/index.js': `document.createElement('p').attachShadow({ mode: 'open' })
      .append(Object.assign(document.createElement('style'), { textContent: '.toast { order: 1 }' }));`,
    'src/index.js': `import 'toast'; import 'naive-ui'; import 'quiet'; import 'charset'; import 'root';
      import 'sonner'; import 'no-css'; import './base.css'; import './overrides.css';
      document.body.innerHTML = '<p class="toast"></p><p class="n-tag"></p><p class="charset"></p><p class="root"></p><p data-toaster lang="en"></p>';`,
    'src/base.css': 'body { margin: 0 }',
    'src/overrides.css':
      'body .toast, body .charset, body .root, [data-toaster] { order: 2 } body .n-tag { order: 3 }',
  };
  const readOrders = async ({ output }) =>
    (await open(output)).$$eval('p', (all) => all.map((p) => getComputedStyle(p).order));

  it.each(['webpack', 'rspack'])(
    'is named once, with advice that restores the page: %s',
    async (bundler) => {
      const layered = await build({ bundler, files, options: { layering: true } });
      expect(heads(layered.warnings)).toEqual([
        expect.stringMatching(
          /^`charset`, `naive-ui`, `root`, `sonner`, `toast` add their CSS to the page at run time/,
        ),
      ]);
      expect(await readOrders(layered)).toEqual(['1', '1', '1', '1', '1']);

      const [, exclude] = /add '(.*)' to `layering.exclude`/.exec(layered.warnings[0]);
      const advised = await buildClean({ bundler, files, options: { layering: { exclude } } });
      expect(await readOrders(advised)).toEqual(await readOrders(await build({ bundler, files })));
    },
  );
});

describe.each(['webpack', 'rspack'])('the scripts for the page: %s', (bundler) => {
  const setup = {
    bundler,
    mode: 'development',
    files: {
      'src/index.js': `new Worker(new URL('./worker.js', import.meta.url)); export const answer = 42;`,
      'src/worker.js': `postMessage('from the worker')`,
    },
    options: { layering: { inspect: true } },
  };

  it('get into no worker', async () => {
    const { output } = await buildClean(setup);
    const worker = Object.values(output).find((text) => text.includes('from the worker'));
    expect(worker).not.toMatch(/CSSLayerBlockRule|compareLayers/);
    expect(await (await open(output)).evaluate('typeof compareLayers')).toBe('function');
  });

  it("leave an entry's exports", async () => {
    const edit = (config) => void (config.output.library = { name: 'app', type: 'window' });
    const page = await open((await buildClean({ ...setup, edit })).output);
    expect(await page.evaluate('[typeof compareLayers, app.answer]')).toEqual(['function', 42]);
  });
});

it('warns of a `;` after the last rule, and keeps it from dropping the next file’s layer', async () => {
  const files = {
    'src/index.js': `import './a.css'; import './b.css';`,
    'src/a.css': 'p { top: 0 };',
    'src/b.css': 'body { order: 1 } body { z-index: 2 }',
  };
  const { warnings, output } = await build({
    bundler: 'rspack',
    files,
    options: { layering: true },
  });
  expect(heads(warnings)).toEqual([expect.stringMatching(/^src\/a.css has a stray `;`/)]);
  const page = await open(output);
  expect(await page.$eval('body', (body) => getComputedStyle(body).zIndex)).toBe('2');
});
