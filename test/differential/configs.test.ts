import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildClean } from '../support/build';
import { bundlers } from '../support/config';
import { createProject } from '../support/project';

/** Configs as people write them, with the plugin against without it. */

const toText = 'module.exports = (text) => `export default ${JSON.stringify(text)}`';
const addRule = (name) => `module.exports = (css) => css + '.${name} { top: 0 }'`;
const component = (styles) => `<template><p /></template>${styles}`;
const FILES = {
  'text.js': toText,
  'stamp.js': addRule('stamp'),
  'reprint.js': `module.exports = function (code) {
    return this.resourceQuery ? code : code.replace(/^(import .*)"(.*)"$/gm, "$1'$2';") }`,
  'src/a.css': '.a { top: 1px }',
  'src/a.lit.css': '.lit { top: 2px }',
  'src/legacy/b.css': '.b { top: 3px }',
  'src/y.module.css': '.y { top: 4px }',
  'src/card.scss': '// A comment\n.card { .title { top: 1px + 4px } }',
  'src/card.sass': '.card\n  .title\n    top: 1px + 5px',
  'src/Scss.vue': component(
    '<style lang="scss" src="./card.scss" /><style lang="scss">.s { .t { top: 0 } }</style>',
  ),
  'src/Sass.vue': component('<style lang="sass" src="./card.sass" />'),
  'src/Plain.vue': component('<style scoped>.plain { top: 7px; mask: url(./i.svg) }</style>'),
  'src/Src.vue': component('<style src="./y.module.css" />'),
  'src/legacy/Old.vue': component('<style scoped>.old { top: 8px }</style>'),
  'src/i.svg': '<svg />',
};

const extract = ({ Extract }, ...more) => [Extract.loader, 'css-loader', ...more];
const NATIVE = { test: /\.css$/, type: 'css/auto' };

/**
 * `show` is the value that the entry hands to the test. `rules` gives those beside the one for `.vue`.
 * `byVue` sets the flags that Vue's own support for native CSS needs, in the control alone.
 */
const CONFIGS = {
  'string loaders, with Sass in a src': {
    entry: `import './Scss.vue'; import './Sass.vue'; import './Plain.vue'`,
    rules: (tools) => [
      { test: /\.css$/, use: extract(tools) },
      { test: /\.s[ac]ss$/, use: extract(tools, 'sass-loader') },
    ],
  },
  'a oneOf with a query in a string': {
    entry: `import text from './a.css?inline'; import './Plain.vue'; show(String(text))`,
    rules: (tools) => [
      {
        test: /\.css$/,
        oneOf: [
          { resourceQuery: /inline/, use: 'css-loader?exportType=string' },
          { use: extract(tools) },
        ],
      },
    ],
  },
  "loaders of the user's, by test, include, resource and query": {
    entry: `import a from './a.lit.css'; import b from './legacy/b.css'; import c from './y.module.css';
      import d from './a.css?raw'; show([a, b, c, d])`,
    rules: (_, dir) => [
      { test: /\.lit\.css$/, loader: './text.js' },
      { include: path.join(dir, 'src/legacy'), use: ['./text.js'] },
      { resource: /y\.module/, use: [{ loader: './text.js' }] },
      { resourceQuery: /raw/, loader: './text.js' },
    ],
  },
  'asset types, `new URL()` and import attributes': {
    entry: `import a from './legacy/b.css'; import b from './a.css' with { type: 'text' };
      show([a, b, new URL('./a.lit.css', import.meta.url).pathname])`,
    rules: (_, dir) => [{ include: path.join(dir, 'src/legacy'), type: 'asset/source' }],
  },
  'a rule that a later plugin adds': {
    entry: `import './a.css'`,
    rules: () => [],
    plugin: (tools) => ({
      apply: ({ options }) =>
        void options.module.rules.push({ test: /\.css$/, use: extract(tools) }),
    }),
  },
  'css-loader for a folder and a query, beside native CSS': {
    entry: `import './legacy/b.css'; import text from './a.lit.css?inline'; import './a.css'; show(String(text))`,
    rules: (_, dir) => [
      {
        test: /\.css$/,
        oneOf: [
          { include: path.join(dir, 'src/legacy'), type: 'javascript/auto', use: 'css-loader' },
          { resourceQuery: /inline/, type: 'javascript/auto', use: 'css-loader' },
          NATIVE,
        ],
      },
    ],
    byVue: true,
  },
  "native CSS, with a rule's loader by query, its parser and its type": {
    entry: `import './Plain.vue'; import './Src.vue'`,
    rules: () => [
      { test: /\.css$/, type: 'css', parser: { url: false } },
      { resourceQuery: /type=style/, loader: './stamp.js' },
    ],
    byVue: true,
  },
};

/** Native CSS with the plugin, where the control is css-loader. Each gives the rules for a stack. */
const MOVED = {
  'a test with a folder, and one for Vue alone': {
    entry: `import './Scss.vue'; import './legacy/Old.vue'`,
    rules: (stack) => [
      { test: /src[\\/].*\.scss$/, exclude: /\.vue\.scss$/, ...stack('sass-loader') },
      { test: /Scss\.vue\.scss$/, ...stack('sass-loader') },
      { test: /\.css$/, ...stack() },
    ],
  },
  'a loader that reprints the component, and one by query': {
    entry: `import './Plain.vue'`,
    beforeVue: ['./reprint.js'],
    rules: (stack) => [
      { test: /\.css$/, ...stack() },
      { resourceQuery: /type=style/, loader: './stamp.js' },
    ],
  },
  'a pre-loader for components and stylesheets': {
    entry: `import './Plain.vue'; import './a.css'`,
    rules: (stack) => [
      { test: /\.css$/, ...stack() },
      { test: /\.(vue|css)$/, enforce: 'pre', loader: './widen.js' },
    ],
    files: { 'widen.js': `module.exports = (text) => text.replace(/top: /g, 'top: 1')` },
  },
  'one folder left on css-loader': {
    entry: `import './Plain.vue'; import './Imports.vue'; import(/* webpackChunkName: 'old' */ './legacy/Old.vue')`,
    rules: (stack, tools) => [
      { test: /\.css$/, include: /legacy/, use: extract(tools) },
      { test: /\.css$/, exclude: /legacy/, ...stack() },
    ],
    files: {
      'src/Imports.vue': component('<style>@import "./legacy/b.css"; .i { top: 0 }</style>'),
    },
  },
};

const CHECKS = {
  layering: { layers: [{ name: 'vendor', path: 'node_modules/**' }] },
  pollution: { immutables: { selectors: ['btn'] } },
};

/** The rules of each CSS file, and the value that the entry shows. */
async function buildConfig(bundler, { entry, files, beforeVue }, options, edit) {
  const dir = createProject({
    ...FILES,
    ...files,
    'src/index.js': entry,
    'node_modules/x/x.css': '',
  });
  const { output } = await buildClean({
    ...{ bundler, dir, options, beforeVue, html: false },
    edit(config, tools) {
      Object.assign(config.output, { publicPath: '/', assetModuleFilename: '[name][ext]' });
      config.module.rules.length = 1;
      edit(config, tools);
    },
  });
  let shown;
  if (entry.includes('show(')) {
    const show = (value) => (shown = JSON.stringify(value));
    runInNewContext(output['main.js'], {
      show,
      URL,
      Vue: {},
      self: { location: { href: 'http://127.0.0.1/' } },
      document: { baseURI: 'http://127.0.0.1/' },
    });
  }
  const sheets = Object.entries(output).filter(([name]) => name.endsWith('.css'));
  const normalize = (css) => css.replace(/\/\*[^]*?\*\/|\s|"/g, '');
  return { shown, ...Object.fromEntries(sheets.map(([name, css]) => [name, normalize(css)])) };
}

describe.each(bundlers)('%s', (bundler) => {
  it.each(Object.entries(CONFIGS))('builds as with no plugin: %s', async (_, setup) => {
    const buildWith = (options) =>
      buildConfig(bundler, setup, options, (config, tools) => {
        config.module.rules.push(...setup.rules(tools, config.context));
        if (setup.plugin) config.plugins.push(setup.plugin(tools));
        if (!setup.byVue || options) return;
        config.experiments.css = true;
        config.module.rules[0].use[0].options.experimentalInlineMatchResource = true;
      });
    const expected = await buildWith(null);
    expect(JSON.stringify(expected)).toContain('top');
    expect(await buildWith({})).toEqual(expected);
    const checked = await buildWith(CHECKS);
    expect(JSON.stringify(checked).replaceAll('@layervendor;', '')).toBe(JSON.stringify(expected));
  });

  it.each(Object.entries(MOVED))('builds on native CSS as on css-loader: %s', async (_, setup) => {
    const buildOn = (stack, options) =>
      buildConfig(bundler, setup, options, (config, tools) => {
        config.module.rules.push(...setup.rules((...use) => stack(tools, use), tools));
      });
    const expected = await buildOn((tools, use) => ({ use: extract(tools, ...use) }), null);
    expect(expected['main.css']).toContain('top');
    expect(await buildOn((_, use) => ({ type: 'css/auto', use }), {})).toEqual(expected);
  });
});
