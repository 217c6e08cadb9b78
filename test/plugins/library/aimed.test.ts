import { node } from '../../support/apart';
import { BLACK, BLUE, GREEN, open } from '../../support/browser';
import { build, heads } from '../../support/build';
import { bundlers, onlyVueRule, stacks } from '../../support/config';
import {
  buildLibrary,
  consume,
  imageLoads,
  installLibrary,
  librarySetup,
  SVG,
  under,
} from '../../support/library';

const files = {
  'src/index.js': `import './a.css'; export { attachStyles } from 'vue-style-kit/runtime'; export const lazy = () => import('./lazy.css');`,
  'src/a.css': 'p { color: green; background: url(./i.svg) }',
  'src/lazy.css': 'p { top: 1px; border-image: url(./i.svg) }',
  'src/i.svg': SVG,
};
const plain = { ...files, 'src/index.js': files['src/index.js'].replace(/export \{.*?;/, '') };
const openWith = (output, html, headers) =>
  open({ ...output, 'index.html': `<!doctype html>${html}` }, 'index.html', headers);

/** Runs in the page. */
async function attachEverywhere() {
  const shadow = document.body
    .appendChild(document.createElement('div'))
    .attachShadow({ mode: 'open' });
  const frame = document.body.appendChild(document.createElement('iframe')).contentDocument;
  const elements = [shadow, frame.body, document.body].map((parent) =>
    parent.appendChild(document.createElement('p')),
  );
  const read = () =>
    elements
      .map((one) => one.ownerDocument.defaultView.getComputedStyle(one))
      .map(({ color, top }) => `${color} ${top}`);
  const [undo, , again] = [shadow, frame, shadow].map(window.Lib.attachStyles);
  await window.Lib.lazy();
  again();
  const attached = read();
  undo();
  return [attached, read()];
}

describe.each(bundlers)('%s', (bundler) => {
  const umd = { bundler, format: 'umd', minimize: true };

  it.each([
    ['style', "style-src 'nonce-abc'"],
    ['adopted', "style-src 'none'"],
  ])(
    'attaches a %s to a shadow root and an iframe, and not to the page, under %s',
    async (injectAs, policy) => {
      const { output } = await buildLibrary({
        ...umd,
        files,
        library: { injectAs, insert: 'none' },
      });
      const page = await openWith(output, '<body><script nonce="abc" src="index.js"></script>', {
        'content-security-policy': policy,
      });
      const [on, off] = [`${GREEN} 1px`, `${BLACK} auto`];
      expect(await page.evaluate(attachEverywhere)).toEqual([
        [on, on, off],
        [off, on, off],
      ]);
      expect(page.problems).toEqual([]);
      expect(
        await node(
          installLibrary(output),
          '-p',
          `typeof require('lib/index.js').attachStyles(null)`,
        ),
      ).toBe('function\n');
    },
  );

  it('removes adopted stylesheets when an app unmounts, as the docs advise', async () => {
    const library = { injectAs: 'adopted', insert: 'none' };
    const { output } = await buildLibrary({ ...umd, files, library });
    const page = await openWith(output, '<p></p><script src="index.js"></script>');
    await page.evaluate('void (window.unmount = Lib.attachStyles(document))');
    expect(await page.style('p')).toBe(GREEN);
    await page.evaluate('unmount()');
    expect(await page.style('p')).toBe(BLACK);
  });

  it("lets the page's own rules win with 'prepend', and has no registry when nothing attaches", async () => {
    const sources = { ...plain, 'src/a.css': 'p { color: green; top: 9px }' };
    const { output } = await buildLibrary({
      ...umd,
      files: sources,
      library: { insert: 'prepend' },
    });
    const page = await openWith(
      output,
      '<style>p { color: blue }</style><p></p><script src="index.js"></script>',
    );
    await page.evaluate('Lib.lazy()');
    expect([await page.style('p'), await page.style('p', 'top')]).toEqual([BLUE, '1px']);
    expect(output['index.js']).not.toContain('listeners');
  });

  it("takes adopted stylesheets away on a micro-frontend's unmount, as the manual says", async () => {
    const library = { injectAs: 'adopted', insert: 'none' };
    const { output } = await buildLibrary({ ...umd, files, library });
    const page = await openWith(output, '<p></p><script src="index.js"></script>');
    for (let mount = 0; mount < 2; mount++) {
      await page.evaluate('void (window.unmount = Lib.attachStyles(document))');
      expect(await page.style('p')).toBe(GREEN);
      await page.evaluate('unmount()');
      expect(await page.evaluate('document.adoptedStyleSheets.length')).toBe(0);
    }
  });

  it('follows __webpack_public_path__, and styles each copy of a bundle that a host mounts', async () => {
    const sources = {
      ...plain,
      'src/path.js': '__webpack_public_path__ = window.base;',
      'src/index.js': `import './path.js'; ${plain['src/index.js']}`,
    };
    const { output } = await buildLibrary({ ...umd, files: sources });
    const page = await openWith(
      under('app', output),
      '<p></p><script>base = "/app/"</script><script src="/vue.js"></script>',
    );
    // A micro-frontend host evaluates the script, and moves its styles into the app's container.
    await page.evaluate(async (code) => {
      for (const id of ['first', 'second']) {
        (0, eval)(code);
        document.body
          .appendChild(Object.assign(document.createElement('div'), { id }))
          .append(...document.head.querySelectorAll('style'));
      }
      document.getElementById('first').remove();
      await window.Lib.lazy();
    }, output['index.js']);
    expect([await page.style('p'), await imageLoads(page, 'p')]).toEqual([GREEN, true]);
    expect(await page.style('p', 'border-image-source')).toContain('/app/');
  });

  it.each([
    ['fixed', 'null'],
    ['moved', '"/moved/"'],
  ])(
    'with a fixed `publicPath` that the entry may assign, loads images from /%s',
    async (folder, base) => {
      const sources = {
        ...plain,
        'src/path.js': 'if (window.base) __webpack_public_path__ = window.base;',
        'src/index.js': `import './path.js'; ${plain['src/index.js']}`,
      };
      const edit = ({ output }) => (output.publicPath = '/fixed/');
      const { output } = await buildLibrary({ ...umd, files: sources, edit });
      const page = await openWith(
        { ...under(folder, output), 'lib.js': output['index.js'] },
        `<p></p><script>base = ${base}</script><script src="/vue.js"></script><script src="/lib.js"></script>`,
      );
      await page.evaluate(() => window.Lib.lazy().then(() => {}));
      expect(await page.style('p', 'background-image')).toContain(`/${folder}/`);
      expect(await page.style('p', 'border-image-source')).toContain(`/${folder}/`);
    },
  );

  it('leaves a lazy style-loader as it is, and warns of its `insert`', async () => {
    const withOptions = (options) => ({
      ...umd,
      output: 'style-loader',
      edit: ({ module }) => (module.rules[4].use[0] = { loader: 'style-loader', options }),
    });
    const lazy = { ...files, 'src/index.js': `export { default } from './a.css';` };
    const { output } = await buildLibrary({
      ...withOptions({ injectType: 'lazyStyleTag' }),
      files: lazy,
    });
    const page = await openWith(output, '<p></p><script src="index.js"></script>');
    expect(await page.style('p')).toBe(BLACK);
    await page.evaluate('void Lib.default.use()');
    expect(await page.style('p')).toBe(GREEN);
    const { warnings } = await build(
      librarySetup({ ...withOptions({ insert: 'body' }), files: plain }),
    );
    expect(heads(warnings)).toEqual([expect.stringContaining('its `insert` has no effect')]);
  });

  it('injects the CSS of an ES Module Federation remote', async () => {
    const edit = (config, { api }) => {
      config.output.library.type = 'module';
      config.plugins.push(
        new api.container[
          api.rspackVersion ? 'ModuleFederationPluginV1' : 'ModuleFederationPlugin'
        ]({
          name: 'remote',
          filename: 'remote.mjs',
          library: { type: 'module' },
          exposes: { './a': './src/a.js' },
        }),
      );
    };
    const sources = { ...files, 'src/index.js': '', 'src/a.js': `import './a.css'` };
    const { output, errors } = await build(librarySetup({ bundler, files: sources, edit }));
    expect(errors).toEqual([]);
    const page = await openWith(
      output,
      `<p></p><script type="module">import * as remote from '/remote.mjs'; await remote.init({}); (await remote.get('./a'))()</script>`,
    );
    await page.becomes('p', 'color', GREEN);
  });
});

it.each(stacks)('gives two libraries different class names on $bundler, $output', async (stack) => {
  const classOf = async (name) => {
    const sources = {
      'package.json': JSON.stringify({ name }),
      'src/index.js': `export { default } from './Button.vue'`,
      'src/Button.vue':
        '<template><p cls="root" /></template><style module>.root { top: 0 }</style>',
    };
    const edit = (config) => {
      onlyVueRule(config);
      if (stack.output === 'native') config.experiments.css = true;
    };
    return /\.[\w-]+/.exec(
      (await buildLibrary({ ...stack, files: sources, edit })).output['index.css'],
    )[0];
  };
  expect(await classOf('one')).not.toBe(await classOf('two'));
});

it.each(bundlers)(
  "drops an unused component's class map, on native CSS with %s",
  async (bundler) => {
    const component = (name) =>
      `<template><p cls="${name} default" /></template><style module>.${name} { top: 0 } .default { left: 0 }</style>`;
    const sources = {
      'src/index.js': `export { default as A } from './A.vue'; export { default as B } from './B.vue';`,
      'src/A.vue': component('kept'),
      'src/B.vue': component('dropped'),
    };
    const { output } = await buildLibrary({
      bundler,
      output: 'native',
      files: sources,
      minimize: true,
    });
    expect(output['index.css']).toMatch(/\.kept_.*\.default_/s);
    expect(output['index.mjs']).toMatch(/["`]default_/);
    for (const consumer of ['webpack', 'vite', 'esbuild']) {
      const { 'main.js': code } = await consume(
        consumer,
        output,
        `import { A } from 'lib/index.mjs'; console.log(A)`,
      );
      expect([consumer, code.includes('kept'), code.includes('dropped')]).toEqual([
        consumer,
        true,
        false,
      ]);
    }
  },
);
