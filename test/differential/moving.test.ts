import { open, BLUE, GREEN } from '../support/browser';
import { build, buildClean, heads } from '../support/build';
import { bundlers, cssModules, onlyVueRule } from '../support/config';
import { withDevServer } from '../support/dev-server';
import { snippetOf } from '../support/docs';
import { SVG } from '../support/library';
import { mountAll } from '../support/project';

/** The rows of the tables in docs/native-css.md that the generated blocks do not cover. */

const readSnippet = (heading, name) =>
  new Function(`${snippetOf('docs/native-css.md', heading)}; return ${name}`)();
const block = (css, attributes = '') =>
  `<template><p class="a" /></template><style ${attributes}>${css}</style>`;
const withImage = mountAll({
  'src/App.vue': block('.a { background: url(./i.svg) }'),
  'src/i.svg': SVG,
});

describe.each(bundlers)('%s', (bundler) => {
  const moved = (files, edit, more) => ({
    ...{ bundler, files, output: 'native', ...more },
    edit(config) {
      onlyVueRule(config);
      edit?.(config);
    },
  });

  it('warns of a relative public path under CSS in a folder, which `auto` cures', async () => {
    const withPath = (publicPath) =>
      moved(withImage, (config) =>
        Object.assign(config.output, { publicPath, cssFilename: 'css/[name].css' }),
      );
    expect((await build(withPath('./'))).warnings).toEqual([
      expect.stringContaining("`output.publicPath: 'auto'`"),
    ]);
    const page = await open((await buildClean(withPath('auto'))).output);
    const [, url] = /"(.*)"/.exec(await page.style('p', 'background-image'));
    expect((await fetch(url)).status).toBe(200);
  });

  it("warns of the extraction plugin's cache group, and takes the one for native CSS", async () => {
    const withGroup = (type) =>
      moved(withImage, (config) => {
        const styles = { name: 'styles', type, chunks: 'all', enforce: true };
        config.optimization.splitChunks = { cacheGroups: { styles } };
      });
    expect((await build(withGroup('css/mini-extract'))).warnings).toEqual([
      expect.stringContaining('`type: /^css/`'),
    ]);
    expect((await buildClean(withGroup(/^css/))).output['styles.css']).toContain('.a');
  });

  it('leaves a url() with the parser option, and has files in development', async () => {
    const files = mountAll({
      'src/App.vue': block('.a { mask: url(./missing.svg#id) }', 'module'),
    });
    const edit = (config) => void (config.module.parser = { 'css/auto': { url: false } });
    const { output } = await buildClean(moved(files, edit, { mode: 'development' }));
    expect(output['main.css']).toMatch(/\.App_a_\w{8} \{ mask: url\(\.\/missing\.svg#id\)/);
  });

  it('emits the CSS of a module block on a server only with `exportsOnly: false`', async () => {
    const files = mountAll({ 'src/App.vue': block('.a { top: 0 }', 'module') });
    const onServer = (generator) =>
      buildClean(
        moved(
          files,
          (config) => (Object.assign(config, { target: 'node' }).module.generator = generator),
        ),
      );
    expect((await onServer({})).output['main.css']).toBeUndefined();
    expect((await onServer({ 'css/auto': { exportsOnly: false } })).output['main.css']).toContain(
      'top',
    );
  });

  it("gives a block's CSS to a post-loader once, and leaves its oneOf whole", async () => {
    const files = mountAll(
      {
        'src/App.vue': block('.a { top: 0 }'),
        'src/note.txt': 'a note',
        'stamp.js': `module.exports = (css) => css + '.stamp { top: 0 }'`,
      },
      `import note from './note.txt'; document.title = note;`,
    );
    const oneOf = [
      { test: /\.css$/, enforce: 'post', loader: './stamp.js' },
      { test: /\.txt$/, type: 'asset/source' },
    ];
    const { output } = await buildClean(moved(files, ({ module }) => module.rules.push({ oneOf })));
    expect(output['main.css'].match(/\.stamp/g)).toHaveLength(1);
    expect(output['main.js']).toContain('a note');
  });

  it("composes under a rule's name template, and warns of module syntax in an import", async () => {
    const files = mountAll({
      'src/App.vue': block(`@import './g.css';\n.a { composes: b from './b.css' }`, 'module'),
      'src/b.css': '.b { top: 0 }',
      'src/g.css': '.g { top: 0 } :global(.x) { top: 0 }',
    });
    const rule = { test: /\.css$/, type: 'css/auto', generator: { localIdentName: 'x-[local]' } };
    const { errors, warnings, output } = await build(
      moved(files, ({ module }) => module.rules.push(rule)),
    );
    expect(heads([...errors, ...warnings])).toEqual([
      expect.stringMatching(/^src\/App.vue:1:\d+ `.\/g.css` uses `:global`/),
    ]);
    expect(output['main.css'].match(/^\.[\w-]+/gm)).toEqual(['.g', '.x-b', '.x-a']);
  });

  it('moves one folder at a time', async () => {
    const component = (id, color) =>
      `<template><p id="${id}" cls="a" /></template><style module>.a { color: ${color} }</style>`;
    const files = mountAll({
      'src/New.vue': component('new', 'green'),
      'src/Old.vue': `<script>export { default } from './legacy/Old.vue'</script>`,
      'src/legacy/Old.vue': component('old', 'blue'),
    });
    const rules = readSnippet('Moving from css-loader', 'rules');
    const { output } = await buildClean(
      moved(files, (config) => config.module.rules.push(...rules)),
    );
    expect(await (await open(output)).styles(['new', 'old'])).toEqual({ new: GREEN, old: BLUE });
    expect(output['main.css']).not.toContain('blue');
  });

  const withModuleFile = (statement) => ({
    'src/index.js': `${statement} from './Big card.module.css'; import './App.vue';
      document.body.innerHTML = '<p class="' + names.a + '"><b class="g ' + names.b + '"></b></p>'`,
    'src/Big card.module.css': '.a { color: blue;\n--tone: green }\n.b { top: 1px }',
    'src/App.vue': `${block('.g { color: var(--tone) }')}
      <style module>.c { composes: b from './Big card.module.css' }</style>`,
  });

  it('warns where the bundler renames a variable of a module file, which the parser options cure', async () => {
    const { warnings } = await build(moved(withModuleFile('import * as names')));
    expect(heads(warnings)).toEqual([
      expect.stringMatching(/^src\/Big card.module.css:2:1 .* `--tone`/),
    ]);
    const edit = (config) => void (config.module.parser = readSnippet('What differs', 'parser'));
    const { output } = await buildClean(moved(withModuleFile('import names'), edit));
    expect(await (await open(output)).style('b')).toBe(GREEN);
    expect(output['main.css'].match(/top: 1px/g)).toHaveLength(2);
  });

  it.each([
    ['[name]__[local]--[hash:base64:5]', /^(?:App|a[.-]module)__[ab]--[\w-]{5}$/],
    ['x-[contenthash:hex:12]', /^x-[\da-f]{12}$/],
    ['x-[hash:4]', /^x-[\w-]{4}$/],
  ])(
    'gives a block and a module file the shape that css-loader gives %s',
    async (localIdentName, shape) => {
      const files = mountAll(
        {
          'src/App.vue': '<template><p /></template><style module>.a { top: 0 }</style>',
          'src/a.module.css': '.a { top: 0 } .b { top: 0 }',
        },
        `import * as names from './a.module.css'; console.log(names);`,
      );
      const edit = ({ module }) => (module.generator = { 'css/auto': { localIdentName } });
      const loaders = { 'css-loader': { modules: { ...cssModules, localIdentName } } };
      for (const setup of [{ bundler, files, loaders, options: null }, moved(files, edit)]) {
        const css = (await buildClean(setup)).output['main.css'].replaceAll('\\', '');
        const names = new Set(css.match(/(?<=\.)\S+?(?= ?\{)/g));
        expect([...names]).toEqual(Array(3).fill(expect.stringMatching(shape)));
      }
    },
  );

  it.each([
    ['[hash:base64:5]', 'module.generator'],
    ['[path][name]__[contenthash:base64]', 'module.generator'],
    ['[name]__[local]--[hash:base64:5]', 'a rule'],
  ])(
    "gives a module file working names from css-loader's template %s in %s",
    async (localIdentName, place) => {
      const edit = ({ module }) => {
        module.parser = readSnippet('What differs', 'parser');
        const generator = { localIdentName };
        if (place === 'a rule') module.rules.push({ test: /\.css$/, type: 'css/auto', generator });
        else module.generator = { 'css/auto': generator };
      };
      const page = await open(
        (await buildClean(moved(withModuleFile('import names'), edit))).output,
      );
      expect([
        await page.style('p'),
        await page.style('p', 'top'),
        await page.style('b', 'top'),
      ]).toEqual([BLUE, 'auto', '1px']);
    },
  );

  it("warns of a package's broken CSS, and names a file that no rule compiles or that is composed in a circle", async () => {
    const files = mountAll(
      {
        'node_modules/ui/ui.css': '.ui { top: 0 }\n}',
        'src/Sass.vue': '<style src="./a.scss" /><template><p /></template>',
        'src/a.scss': '.a { .b { top: 0 } }',
        'src/Circle.vue': block(`.a { composes: x from './x.css' }`, 'module'),
        'src/x.css': `.x { composes: y from './y.css' }`,
        'src/y.css': `.y { composes: x from './x.css' }`,
      },
      `import 'ui/ui.css';`,
    );
    const { errors, warnings } = await build(moved(files));
    expect(heads(warnings)).toContain('node_modules/ui/ui.css:2:1 invalid CSS: Unexpected }');
    expect(heads(errors).sort()).toEqual([
      'No rule compiles src/a.scss.',
      expect.stringMatching(/^src\/Circle.vue:1:\d+ .*depend on each other/),
    ]);
  });

  it('shows each style edit on the dev server, with a content hash in the file names', async () => {
    const sfc = (color) => ({ 'src/App.vue': block(`.a { color: ${color} }`) });
    const setup = {
      bundler,
      output: 'native',
      files: mountAll(sfc('red')),
      filename: '[name].[contenthash].js',
    };
    await withDevServer(setup, async (page, edit) => {
      await page.becomes('p', 'color', 'rgb(255, 0, 0)');
      edit(sfc('green'));
      await page.becomes('p', 'color', GREEN);
      edit(sfc('blue'));
      await page.becomes('p', 'color', BLUE);
    });
  });
});

it("takes css-loader's spelling of a convention on Rspack, which would abort on it", async () => {
  const files = mountAll({ 'src/App.vue': block('.my-a { top: 0 }', 'module') });
  const edit = ({ module }) => (module.generator['css/auto'].exportsConvention = 'camelCaseOnly');
  const { output } = await buildClean({
    bundler: 'rspack',
    output: 'native',
    mode: 'development',
    files,
    edit,
  });
  expect(output['main.js']).toContain('"myA"');
});
