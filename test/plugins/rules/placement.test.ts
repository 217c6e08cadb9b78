import { all, GREEN, open } from '../../support/browser';
import { build, buildClean, heads, inMemory, places, run } from '../../support/build';
import { bundlers, createConfig, modes, toolsFor } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const layering = {
  check: 'off',
  layers: [
    { name: 'weak', path: 'src/weak/**' },
    { name: 'app', path: 'src/**' },
  ],
};

/** Green only if `weak` is layered, also when reached by `@import`. */
const plain = {
  'src/index.js': `import './app.css'; import './weak/direct.css';
    document.body.innerHTML = '<p id="direct"></p><p id="imported"></p>'`,
  'src/app.css': '@import "./weak/imported.css"; p { color: green }',
  'src/weak/direct.css': '#direct { color: red }',
  'src/weak/imported.css': '#imported { color: red }',
};

const component = mountAll({
  'src/App.vue': `<script setup>const tone = 'green'</script>
<template><p id="cls" cls="a" /><p id="bound" /></template>
<style module>.a { color: green }</style>
<style>@import './bound.css'; @import './weak/w.css';</style>`,
  'src/bound.css': '#bound { color: v-bind-m(tone) }',
  'src/weak/w.css': 'p#cls, p#bound { color: red }',
});

async function expectGreen({ output }, ids) {
  const page = await open(output);
  expect(await page.styles(ids)).toEqual(all(ids, GREEN));
  expect(page.problems).toEqual([]);
}

describe.each(bundlers)('%s', (bundler) => {
  const withRules =
    (...rules) =>
    (config) => {
      config.module.rules = rules;
      config.plugins.shift();
    };
  const test = /\.css$/;

  it.each([
    ['an array', [{ test, use: ['style-loader', 'css-loader'] }]],
    [
      '`loader`',
      [
        { test, loader: 'style-loader' },
        { test, loader: 'css-loader', options: {} },
      ],
    ],
    [
      'a string',
      [
        { test, use: 'style-loader' },
        { test, use: 'css-loader?importLoaders=1' },
      ],
    ],
    [
      'an object',
      [
        { test, use: 'style-loader' },
        { test, use: { loader: 'css-loader' } },
      ],
    ],
    ['a function', [{ test, use: () => ['style-loader', 'css-loader'] }]],
    [
      '`oneOf`',
      [
        {
          test,
          oneOf: [
            { resourceQuery: /raw/, type: 'asset/source' },
            { use: ['style-loader', 'css-loader'] },
          ],
        },
      ],
    ],
    [
      'nested `rules`',
      [false, { rules: [{ test, rules: [{ use: ['style-loader', 'css-loader'] }] }] }],
    ],
  ])('places its loader in a rule made of %s', async (_, rules) => {
    const setup = { bundler, files: plain, output: 'style-loader', options: { layering } };
    await expectGreen(await buildClean({ ...setup, edit: withRules(...rules) }), [
      'direct',
      'imported',
    ]);
  });

  it.each(['extract', 'style-loader', 'vue-style-loader', 'native'])(
    'works before VueLoaderPlugin, with %s',
    async (output) => {
      const files = component;
      const edit = (config) => config.plugins.splice(1, 0, config.plugins.shift());
      await expectGreen(await buildClean({ bundler, files, output, options: { layering }, edit }), [
        'cls',
        'bound',
      ]);
    },
  );

  it.each([0, 1, 2])(
    'gives imported files the loaders that importLoaders: %i gave them',
    async (importLoaders) => {
      const files = mountAll(
        {
          'one.js': 'module.exports = (css) => css.replace(/\\bONE\\b/g, "1")',
          'two.js': 'module.exports = (css) => css.replace(/\\bTWO\\b/g, "2")',
          'src/App.vue': '<template><p /></template><style>@import "./b.css";</style>',
          'src/entry.css': '@import "./a.css";',
          'src/a.css': '.a { order: ONE TWO }',
          'src/b.css': '.b { order: ONE TWO }',
        },
        'import "./entry.css";',
      );
      const setup = {
        bundler,
        files,
        between: ['./one.js', './two.js'],
        loaders: { 'css-loader': { importLoaders } },
      };
      const [before, after] = [
        await buildClean({ ...setup, options: null }),
        await buildClean(setup),
      ];
      expect(after.output['main.css']).toBe(before.output['main.css']);
      expect(after.output['main.css']).toContain(
        `.a { order: ${['ONE TWO', '1 TWO', '1 2'][importLoaders]} }`,
      );
    },
  );

  it.each(modes)('leaves the CSS of a project with no sugar byte for byte, in %s', async (mode) => {
    const dir = createProject(
      mountAll(
        {
          'src/App.vue': `<script setup>const c = 'red'</script><template><p :class="$style.a" /></template>
<style module>.a { composes: b from './b.module.css'; color: v-bind(c) }</style>
<style scoped lang="scss">@use './part'; @import url(./shared.css); p { top: 0 }</style>
<style src="./src.css" />`,
          'src/b.module.css': '.b { left: 0 }',
          'src/_part.scss': '.part { &-x { top: 0 } }',
          'src/src.css': '@charset "utf-8";\r\n@IMPORT "shared.css" screen;\r\n.é { top: 0 }',
          'src/shared.css': '@import url(https://127.0.0.1/x.css) layer(x); .shared { top: 0 }',
        },
        'import "./shared.css";',
      ),
    );
    // The comments of `pathinfo` name every loader, and so ours.
    const setup = { bundler, mode, dir, edit: (config) => (config.output.pathinfo = false) };
    const [before, after] = [
      await buildClean({ ...setup, options: null }),
      await buildClean(setup),
    ];
    expect(after.output['main.css']).toBe(before.output['main.css']);
    expect(Object.keys(after.output)).toEqual(Object.keys(before.output));
  });

  it("keeps a user's rule whose conditions are functions, as Vue's copies have", async () => {
    const own = {
      resource: (file) => file.endsWith('.txt'),
      resourceQuery: (query) => !query.includes('vue'),
      type: 'asset/source',
    };
    const files = {
      'src/index.js': `import css from './a.txt'; document.body.innerHTML = '<p id="a" style="' + css + '">'`,
      'src/a.txt': 'color: green',
    };
    const edit = (config) => config.module.rules.push(own);
    await expectGreen(await buildClean({ bundler, files, edit }), ['a']);
  });

  it('serves two compilers from one config object', async () => {
    const dir = createProject(component);
    const tools = await toolsFor(bundler, dir);
    const config = createConfig(tools, dir, {
      options: { layering },
      between: ['postcss-loader'],
      loaders: { 'css-loader': { importLoaders: 2 } },
    });
    const results = await Promise.all([1, 2].map(() => run(inMemory(tools.api(config)))));
    for (const result of results) await expectGreen(result, ['cls', 'bound']);
    expect(JSON.stringify(config.module.rules)).not.toMatch(/vsk|"importLoaders":3/);
  });

  it('says so when a configured feature has nowhere to go', async () => {
    const edit = (config) => {
      withRules()(config);
      config.experiments = { css: false };
    };
    const files = { 'src/index.js': '', 'src/weak/unused.css': '' };
    const { warnings } = await build({ bundler, files, edit, options: { cls: true, layering } });
    expect(heads(warnings)).toEqual([
      expect.stringMatching(/`cls` .* no rule uses vue-loader/),
      expect.stringMatching(/`layering` .* no rule uses css-loader/),
    ]);
    await buildClean({ bundler, files, edit });
  });

  describe('loaders placed by hand', () => {
    const pollution = { immutables: { selectors: ['lib'] } };
    const byHand = {
      bundler,
      afterVue: [{ loader: 'vue-style-kit/cls-loader', options: { unknownClass: 'error' } }],
      between: [
        { loader: 'vue-style-kit/layer-loader', options: layering },
        { loader: 'vue-style-kit/pollution-loader', options: pollution },
      ],
    };
    const mistakes = {
      ...component,
      'src/App.vue':
        component['src/App.vue'].replace('cls="a"', 'cls="a typo"') +
        '<style lang="scss">@use "./bad";</style>',
      'src/_bad.scss': '\n.lib { top: 0 }',
    };

    it('work without the plugin', async () => {
      const files = { ...component, 'src/bound.css': '#bound { color: green }' };
      await expectGreen(await buildClean({ ...byHand, files, options: null }), ['cls', 'bound']);
    });

    it.each(['extract', 'style-loader'])('report without the plugin, with %s', async (output) => {
      const { errors } = await build({ ...byHand, output, files: mistakes, options: null });
      expect(places(errors)).toEqual(['src/App.vue:2:30', 'src/_bad.scss:2:1']);
    });

    it('are not added again by the plugin', async () => {
      const afterVue = [...byHand.afterVue, 'vue-style-kit/cssvars-loader'];
      const setup = { ...byHand, afterVue, options: { layering, pollution } };
      const result = await buildClean({ ...setup, files: component });
      await expectGreen(result, ['cls', 'bound']);
      expect(result.output['main.css']).not.toMatch(/@layer \w+ \{\s*@layer/);
      const { errors, warnings } = await build({ ...setup, files: mistakes });
      expect(places([...errors, ...warnings])).toEqual(['src/App.vue:2:30', 'src/_bad.scss:2:1']);
    });

    it.each([
      [{ afterVue: ['vue-style-kit/cssvars-loader'] }, 'needs VueStyleKitPlugin'],
      [{ beforeVue: ['vue-style-kit/cls-loader'] }, 'on the right of vue-loader'],
      [
        { afterVue: [{ loader: 'vue-style-kit/cls-loader', options: { attr: 'x' } }] },
        "unknown property 'attr'",
      ],
      [
        { between: [{ loader: 'vue-style-kit/layer-loader', options: { layer: [] } }] },
        "unknown property 'layer'",
      ],
    ])('refuse %j', async (setup, message) => {
      const { errors } = await build({ bundler, files: component, options: null, ...setup });
      expect(errors[0]).toContain(message);
    });
  });

  it('reaches the default rule of native CSS', async () => {
    const rules = bundler === 'rspack' ? [{ test, type: 'css/auto' }] : [];
    const setup = {
      bundler,
      files: plain,
      output: 'native',
      options: { layering },
      edit: withRules(...rules),
    };
    await expectGreen(await buildClean(setup), ['direct', 'imported']);
  });
});
