import { promisify } from 'node:util';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import CssMinimizerPlugin from 'css-minimizer-webpack-plugin';
import { all, GREEN, open, RED, serve } from '../../support/browser';
import { build, buildClean, createCompiler, heads } from '../../support/build';
import { bundlers } from '../../support/config';
import { mountAll } from '../../support/project';
import { rulesOf } from '../../support/rules';

const layers = [
  { name: 'weakLayer', path: 'src/weak/**', exclude: '**/promoted.css' },
  { name: 'app.main', path: 'src/**', exclude: 'src/free/**' },
  { name: 'top' },
];
const options = { layering: { layers, check: 'off' } };

const minify = (config, { api }) => {
  if (!api.rspackVersion) config.optimization.minimizer = [new CssMinimizerPlugin()];
};
const outputs = [
  { output: 'extract', minimize: false, mode: 'development' },
  { output: 'extract', minimize: true, edit: minify },
  { output: 'style-loader', minimize: false, mode: 'development' },
  { output: 'vue-style-loader', minimize: false },
];
const paragraphs = (ids) =>
  `document.body.insertAdjacentHTML('beforeend', '${ids.map((id) => `<p id="${id}"></p>`).join('')}');`;

const layersWith = (rules, word) =>
  rules.filter(({ text }) => text.includes(word)).map(({ layer }) => layer);

describe.each(bundlers)('%s', (bundler) => {
  describe.each(outputs)('$output, minimize $minimize', (setup) => {
    it('lets the stronger layer win in every language and kind of block', async () => {
      const weak = {
        'a.css': '@charset "utf-8";\n#css { color: red } #css::after { content: "é" }',
        'b.pcss': '#pcss { color: red }',
        'c.scss': `@use 'theme' with (\n  $tone: red,\n  $id: 'used'\n);\n@forward 'more';\n#scss { color: red; content: "é" }`,
        'd.sass': '#sass\n  color: red',
        'e.less': '@c: red; #less { color: @c }',
        'f.styl': '#styl\n  color red',
        'g.module.css': ':global(#module) { color: red }',
        'h.css': '@layer own; @layer own { #sub { color: red } }',
        'empty.css': '',
        'promoted.css': '#promoted { color: green }',
      };
      const inFiles = ['css', 'pcss', 'scss', 'used', 'forwarded', 'sass', 'less', 'styl'];
      const ids = [...inFiles, 'module', 'sub', 'promoted', 'free', 'chosen'];
      const blocks = ['plain', 'scoped', 'modular', 'src', 'lang'];
      const files = mountAll(
        {
          ...Object.fromEntries(Object.entries(weak).map(([k, v]) => [`src/weak/${k}`, v])),
          'src/weak/_theme.scss': `$tone: blue !default; $id: 'x' !default; ##{$id} { color: $tone }`,
          'src/weak/_more.scss': '#forwarded { color: red }',
          'src/weak/src.css': '#src { color: red }',
          'src/weak/Blocks.vue': `<template>${blocks.map((id) => `<p id="${id}" :class="$style.m" />`).join('')}</template>
<style>#plain { color: red } p#promoted#promoted { color: red }</style>
<style scoped>#scoped { color: red }</style>
<style module>.m:global(#modular) { color: red }</style>
<style src="./src.css"></style>
<style lang="scss">#lang { color: red }</style>
<style layer="top">:where(#chosen) { color: green }</style>`,
          'src/App.vue': `<script setup>import Blocks from './weak/Blocks.vue'</script>
<template><Blocks /></template>`,
          'src/app.css': 'p { color: green } #free, #chosen { color: red }',
          'src/free/free.css': ':where(#free) { color: green }',
        },
        `import './free/free.css'; import './app.css';
        ${Object.keys(weak)
          .map((name) => `import './weak/${name}';`)
          .join('')} ${paragraphs(ids)}`,
      );
      const page = await open((await buildClean({ bundler, files, options, ...setup })).output);
      expect(await page.styles([...ids, ...blocks])).toEqual(all([...ids, ...blocks], GREEN));
      const rules = await rulesOf(page);
      for (const id of inFiles) {
        expect(new Set(layersWith(rules, `#${id}`))).toEqual(new Set(['weakLayer']));
      }
      expect(layersWith(rules, '#sub')).toEqual(['weakLayer.own']);
    });

    it('layers each imported file once, and keeps its conditions', async () => {
      const remote = await serve({ 'r.css': '#remote { color: red; top: 1px }' });
      const ids = [
        'own',
        'inherits',
        'deep',
        'print',
        'screen',
        'can',
        'cannot',
        'named',
        'remote',
        'later',
      ];
      const rule = (id) => `#${id} { color: red; top: 1px }`;
      const files = {
        'src/index.js': `import './app.css'; import './weak/all.css'; import './weak/own.css'; ${paragraphs(ids)}`,
        'src/app.css': '@import "./weak/own.css";\np { color: green }',
        'src/weak/own.css': rule('own'),
        'src/weak/all.css': `@layer second, First;
@import url(${remote}/r.css);
@IMPORT url("../../shared/inherits.css");
@import "../../shared/print.css" print;
@import "../../shared/screen.css" screen and (min-width: 1px);
@import "can" supports(display: grid);
@import "../../shared/cannot.css" supports(display: nonsense);
@import "../../shared/named.css" layer(First);
@import "../../shared/later.css" layer(second);`,
        'shared/inherits.css': `@import './deep.css'; ${rule('inherits')}`,
        ...Object.fromEntries(ids.slice(2, 7).map((id) => [`shared/${id}.css`, rule(id)])),
        'node_modules/can/package.json': '{ "exports": { ".": { "style": "./can.css" } } }',
        'node_modules/can/can.css': rule('can'),
        'shared/named.css': `${rule('named')} #later { top: 1px }`,
        'shared/later.css': '#later#later { color: red; top: 2px }',
      };
      // vue-style-loader knows no `supports()`, with or without us.
      const judged = ids.filter((id) => id !== 'cannot' || setup.output !== 'vue-style-loader');
      const page = await open((await buildClean({ bundler, files, options, ...setup })).output);
      await page.becomes('#remote', 'top', '1px');
      expect(await page.styles(ids)).toEqual(all(ids, GREEN));
      const off = { print: 'auto', ...(judged.includes('cannot') && { cannot: 'auto' }) };
      expect(await page.styles(judged, 'top')).toEqual({ ...all(judged, '1px'), ...off });
    });

    it('keeps what must stay at the top level working', async () => {
      const files = {
        'src/index.js': `import './app.css'; import names from './weak/a.module.css'; import './weak/b.css';
          document.body.innerHTML = '<p id="a" class="' + names.a + '" title="' + names.said + '"></p><p id="b"></p>'`,
        'src/app.css': '#b { top: 3px }',
        'src/weak/a.module.css': `@value tone from '../../shared/base.module.css';
.a { composes: base from '../../shared/base.module.css'; color: tone }
:export { said: hello }`,
        'shared/base.module.css': '@value tone: green; .base { top: 2px }',
        'src/weak/b.css': `@font-face { font-family: Mine; src: url(./f.woff2) }
@property --size { syntax: '<length>'; inherits: false; initial-value: 7px }
@keyframes hold { from, to { color: green } }
#b#b { animation: hold 99s; left: var(--size); top: 9px; background: url(./i.svg) }`,
        'src/weak/f.woff2': 'font',
        'src/weak/i.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      };
      const page = await open((await buildClean({ bundler, files, options, ...setup })).output);
      expect(await page.styles(['a', 'b'])).toEqual(all(['a', 'b'], GREEN));
      expect(await page.styles(['a', 'b'], 'top')).toEqual({ a: '2px', b: '3px' });
      expect(await page.style('#b', 'left')).toBe('7px');
      expect(await page.style('#b', 'background-image')).toMatch(/\/\w+\.svg"/);
      expect(await page.getAttribute('#a', 'title')).toBe('hello');
      expect(await page.evaluate(() => [...document.fonts].map(({ family }) => family))).toEqual([
        'Mine',
      ]);
      expect(layersWith(await rulesOf(page), '.base')).toEqual(['weakLayer']);
      expect(page.problems).toEqual([]);
    });

    it('holds the order with no HTML plugin, when the strong chunk loads first', async () => {
      const files = {
        'src/index.js': `${paragraphs(['a'])} import('./app.css').then(() => import('./weak/a.css'))`,
        'src/app.css': 'p { color: green }',
        'src/weak/a.css': '#a { color: red; top: 1px }',
      };
      const { output } = await buildClean({ bundler, files, options, ...setup, html: false });
      const page = await open({ ...output, 'index.html': '<body><script src="main.js"></script>' });
      await page.becomes('#a', 'top', '1px');
      expect(await page.style('#a')).toBe(GREEN);
    });
  });

  it('leaves css-loader its work on a sheet that needed no parse', async () => {
    const files = {
      'src/index.js': `import './plain.css'; import './url.css'; import './set.css';
        import names from './a.module.css';
        ${paragraphs(['plain', 'local'])} document.querySelector('#local').className = names.a;`,
      'src/plain.css': '/* `${a}` */ #plain { color: green; content: "\\a" }\n',
      'src/url.css': '#plain { background: URL(a.svg) }',
      'src/set.css': '#plain { mask: image-set("b.svg" 1x) }',
      'src/a.module.css': '.a { color: green }',
      'src/a.svg': '<svg id="a" />',
      'src/b.svg': '<svg id="b" />',
    };
    files['src/weak/unused.css'] = '';
    const { output } = await buildClean({ bundler, files, options });
    expect(output['main.css']).toContain(
      '/* `${a}` */ @layer weakLayer, app.main, top; @layer app.main { #plain { color: green; content: "\\a" } }\n',
    );
    expect(Object.keys(output).filter((name) => name.endsWith('.svg'))).toHaveLength(2);
    const ids = ['plain', 'local'];
    expect(await (await open(output)).styles(ids)).toEqual(all(ids, GREEN));
  });

  it('gives every rule to a postcss-loader that stands on the left of layer-loader', async () => {
    const toGreen = { postcssPlugin: 'green', Once: (root) => root.replaceValues('red', 'green') };
    const between = [
      { loader: 'postcss-loader', options: { postcssOptions: { plugins: [toGreen] } } },
      { loader: 'vue-style-kit/layer-loader', options: { layers } },
    ];
    const files = {
      'src/index.js': `import './a.css'; ${paragraphs(['a'])}`,
      'src/a.css': '#a { color: red }',
    };
    const { output } = await buildClean({ bundler, files, between, options: null });
    expect(await (await open(output)).style('#a')).toBe(GREEN);
  });

  it('keeps @namespace working', async () => {
    const files = {
      'src/index.js': `import './weak/a.css'; document.body.innerHTML = '<svg><a id="svg"/></svg><a id="html"></a>'`,
      'src/weak/a.css': '@namespace s url(http://www.w3.org/2000/svg);\ns|a { color: red }',
    };
    for (const output of ['extract', 'style-loader']) {
      const page = await open((await buildClean({ bundler, files, options, output })).output);
      expect(await page.styles(['svg', 'html'])).toEqual({ svg: RED, html: 'rgb(0, 0, 0)' });
    }
  });

  it('layers native CSS and its imports', async () => {
    const ids = ['own', 'inherits', 'named'];
    const files = {
      'src/index.js': `import './app.css'; import './weak/all.css'; ${paragraphs(ids)}`,
      'src/app.css': '@import "./weak/own.css"; p { color: green }',
      'src/weak/own.css': '#own { color: red }',
      'src/weak/all.css': '@import "../../inherits.css"; @import "../../named.css" layer(Sub);',
      'inherits.css': '#inherits { color: red }',
      'named.css': '#named { color: red }',
    };
    const page = await open(
      (await buildClean({ bundler, files, options, output: 'native' })).output,
    );
    const rules = await rulesOf(page);
    expect(await page.styles(ids)).toEqual(all(ids, GREEN));
    expect(ids.map((id) => layersWith(rules, `#${id}`))).toEqual([
      ['weakLayer'],
      ['weakLayer'],
      ['weakLayer.Sub'],
    ]);
  });

  it('layers Tailwind through postcss-loader', async () => {
    const files = {
      'src/index.js': `import './app.css'; import './weak/tailwind.css';
        document.body.innerHTML = '<p id="a" class="text-red-500 p-4"></p>'`,
      'src/app.css': 'p { color: green }',
      'src/weak/tailwind.css':
        '@import "tailwindcss" source(none); @source inline("text-red-500 p-4");',
    };
    const postcssOptions = { plugins: ['@tailwindcss/postcss'] };
    const between = [{ loader: 'postcss-loader', options: { postcssOptions } }];
    const page = await open((await build({ bundler, files, options, between })).output);
    expect([await page.style('#a'), await page.style('#a', 'padding')]).toEqual([GREEN, '16px']);
  });

  it('leads source maps to the line that the user wrote', async () => {
    const files = mountAll(
      {
        'src/App.vue':
          '<template><p /></template>\n\n<style scoped>\n\n.block { color: red }\n</style>',
        'src/a.css': '/* one */\n\n.plain { color: red }',
        'src/b.scss': '@use "c";\n\n\n.sass { color: red }',
        'src/_c.scss': '\n.partial { color: red }',
        'src/weak/unused.css': '',
      },
      `import './a.css'; import './b.scss';`,
    );
    const { output } = await buildClean({ bundler, files, options, devtool: 'source-map' });
    const lines = output['main.css'].split('\n');
    const origins = ['.block', '.plain', '.sass', '.partial'].map((word) => {
      const index = lines.findIndex((line) => line.includes(word));
      const at = { line: index + 1, column: lines[index].indexOf(word) };
      const { source, line } = originalPositionFor(new TraceMap(output['main.css.map']), at);
      return `${/src\/[\w.]+/.exec(source)}:${line}`;
    });
    expect(origins).toEqual(['src/App.vue:5', 'src/a.css:3', 'src/b.scss:4', 'src/_c.scss:2']);
  });

  it('refuses a `<style layer>` that is not declared', async () => {
    const files = mountAll({
      'src/App.vue': `<template><p /></template>\n<style layer="tpo">p { top: 0 }</style>\n<style src="./a.css" layer="x"></style>`,
      'src/a.css': 'p { top: 0 }',
    });
    expect(heads((await build({ bundler, files, options })).errors)).toEqual([
      'src/App.vue:2:8 the layer `tpo` is not declared',
      'src/App.vue:3:22 the layer `x` is not declared',
    ]);
  });

  it('logs each layer, the unlayered files and idle globs', async () => {
    const files = {
      'src/index.js': `import './a.css'; import './free/b.css'`,
      'src/a.css': '@import "./weak/c.css"; p { top: 0 }',
      'src/weak/c.css': 'p { top: 0 }',
      'src/free/b.css': 'p { top: 0 }',
    };
    expect((await buildClean({ bundler, files, options })).log).toEqual([
      'layer weakLayer: src/weak/c.css',
      'layer app.main: src/a.css',
      'layer top: no files',
      'unlayered, so stronger than every layer: src/free/b.css',
      'the glob **/promoted.css of layer weakLayer matched no stylesheet',
    ]);
  });

  it('logs once however often the stats are read, and survives a late reading', async () => {
    const files = { 'src/index.js': `import './a.css'`, 'src/a.css': 'p { top: 0 }' };
    const { compiler } = await createCompiler({ bundler, files, options });
    const run = promisify(compiler.run.bind(compiler));
    const [first, second] = [await run(), await run()];
    const text = (stats) => stats.toString({ all: false, logging: 'info' });
    expect(() => text(first)).not.toThrow();
    expect(second.toString('errors-warnings')).not.toContain('src/a.css');
    for (const one of [text(second), text(second)]) {
      expect(one.match(/layer app.main: src\/a.css/g)).toHaveLength(1);
    }
    await promisify(compiler.close.bind(compiler))();
  });

  it.each([
    'element-plus/dist/index.css',
    'bootstrap/dist/css/bootstrap.css',
    'bootstrap/scss/bootstrap.scss',
    'uikit/src/less/uikit.less',
  ])('gives Chromium the same rules of %s, all inside the layer', async (library) => {
    const edit = (config) => (config.optimization.sideEffects = false);
    const files = { 'src/index.js': `import '../../../node_modules/${library}'` };
    const loaders = {
      'sass-loader': { warnRuleAsWarning: false, sassOptions: { logger: { warn() {} } } },
    };
    const vendor = { layering: { layers: [{ name: 'vendor', path: '**/node_modules/**' }] } };
    const [plain, wrapped] = await Promise.all(
      [null, vendor].map(async (options) =>
        rulesOf(await open((await buildClean({ bundler, files, options, loaders, edit })).output)),
      ),
    );
    expect(plain.length).toBeGreaterThan(500);
    expect(wrapped).toEqual(plain.map(({ text }) => ({ layer: 'vendor', text })));
  });
});
