import { GREEN, open } from '../../support/browser';
import { buildClean, watch } from '../../support/build';
import { bundlers } from '../../support/config';

const layers = [{ name: 'weak' }, { name: 'app', path: 'src/**' }];
const files = { 'src/index.js': `import './app.css'`, 'src/app.css': 'p { color: green }' };

/** The page's own style names the layers in the wrong order, and wins unless ours comes first. */
const templateContent = `<!doctype html><html><HEAD lang="en"><!-- <head> --><meta charset="utf-8"><title>t</title>
<style nonce="a&quot;b">@layer app, weak; @layer weak { #a { color: red } }</style></head><body><p id="a"></p></body></html>`;

const hosts = [
  ...bundlers.map((bundler) => ({ bundler, plugin: 'html-webpack-plugin' })),
  { bundler: 'rspack', plugin: 'HtmlRspackPlugin' },
];

describe.each(hosts)('$bundler with $plugin', ({ bundler, plugin }) => {
  const pages = ['index.html', 'deep/er/page.html'];
  const buildPages = (layering, publicPath = 'auto') =>
    buildClean({
      bundler,
      files,
      html: false,
      options: { layering: { layers, ...layering } },
      edit(config, { api, Html }) {
        const Plugin = api[plugin] ?? Html;
        config.output.publicPath = publicPath;
        config.plugins.push(
          ...pages.map((filename) => new Plugin({ filename, templateContent, minify: false })),
        );
      },
    });

  it.each(['style', 'link'])(
    'puts the order first in every page, as a %s',
    async (injectOrderAs) => {
      const { output } = await buildPages({ injectOrderAs, nonce: 'a"b' });
      for (const name of pages) {
        const page = await open(output, name);
        expect(await page.style('#a')).toBe(GREEN);
        const [meta, ours] = await page.$$eval('meta, style, link', (tags) =>
          tags.map((tag) => [tag.localName, tag.nonce]),
        );
        expect([meta[0], ours]).toEqual(['meta', [injectOrderAs, 'a"b']]);
        expect(page.problems).toEqual([]);
      }
    },
  );

  it.each([
    ['/base/', undefined, '/base/static/css/layers.css', 'static/css/layers.css'],
    [
      'https://cdn.example/x/',
      undefined,
      'https://cdn.example/x/static/css/layers.css',
      'static/css/layers.css',
    ],
    ['/', '/css/order.css', '/css/order.css', 'css/order.css'],
    ['/base/', '/base/order.css', '/base/order.css', 'order.css'],
  ])(
    'links the file under output.publicPath %s and publicPath %s',
    async (base, publicPath, href, name) => {
      const { output } = await buildPages({ injectOrderAs: 'link', publicPath }, base);
      expect(output[pages[1]]).toContain(`<link rel="stylesheet" href="${href}">`);
      expect(output[name]).toBe('@layer weak, app;\n');
    },
  );

  it("adds nothing with 'none'", async () => {
    const { output } = await buildPages({ injectOrderAs: 'none' });
    expect(Object.values(output).join()).not.toMatch(/weak, ?app/);
    expect(output['main.css']).toContain('@layer app {');
  });
});

describe.each(bundlers)('%s in watch mode', (bundler) => {
  it.each([
    ['a layered file', 'src/app/a.css', 'extract'],
    ['an unlayered file', 'src/b.css', 'extract'],
    ['native CSS', 'src/app/a.css', 'native'],
  ])('keeps the order first once %s gets a remote import', async (_, file, output) => {
    const files = {
      'src/index.js': `import './app/a.css'; import './b.css';`,
      'src/app/a.css': '.a { top: 0 }',
      'src/b.css': '.b { top: 0 }',
    };
    const options = {
      layering: { layers: [{ name: 'weak' }, { name: 'app', path: 'src/app/**' }], check: 'off' },
    };
    await watch({ bundler, mode: 'development', files, options, output }, async (_, edit) => {
      const result = await edit({ [file]: `@import url(https://127.0.0.1/x.css); ${files[file]}` });
      expect(result.output['main.css']).toMatch(/^@layer weak, app;[^]*@import/);
    });
  });
});

it.each(['style', 'link'])(
  "puts the order into webpack's own HTML output, as a %s",
  async (injectOrderAs) => {
    const { output } = await buildClean({
      bundler: 'webpack',
      files: {
        ...files,
        'src/page.html': templateContent.replace(
          '</body>',
          '<script src="./index.js"></script></body>',
        ),
      },
      html: false,
      output: 'native',
      options: { layering: { layers, injectOrderAs } },
      edit(config) {
        config.entry = { 'deep/page': './src/page.html' };
        config.experiments.html = true;
      },
    });
    const page = await open(
      output,
      Object.keys(output).find((name) => name.endsWith('.html')),
    );
    expect(
      await page.$eval('style, link', (tag) => tag.localName + tag.sheet.cssRules[0].cssText),
    ).toBe(`${injectOrderAs}@layer weak, app;`);
    expect([await page.style('#a'), page.problems]).toEqual([GREEN, []]);
  },
);
