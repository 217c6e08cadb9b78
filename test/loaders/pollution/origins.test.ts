import VirtualModules from 'webpack-virtual-modules';
import { build, heads, places } from '../../support/build';
import { stacks } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const pollution = { immutables: { selectors: ['ui-*'] }, collisions: 'error' };
const LIST = '.ui-a,\n.ui-b { top: 0 }\n';
const importing = (files) => ({
  'src/index.js': Object.keys(files)
    .filter((name) => /^src\/[^_/]+$/.test(name))
    .map((name) => `import '${name.replace('src', '.')}';`)
    .join(''),
  ...files,
});

/** Each case has files of its own, and the places that must be reported in them. */
const CASES = {
  "a Sass library's selector list": [
    { 'src/a.scss': `@use 'ui/a';`, 'node_modules/ui/a.scss': LIST },
    [],
  ],
  "a Less library's selector list": [
    { 'src/b.less': `@import 'ui/b.less';`, 'node_modules/ui/b.less': LIST },
    [],
  ],
  "a Stylus library's selector list": [
    { 'src/c.styl': `@require 'ui/c.styl'`, 'node_modules/ui/c.styl': '.ui-a,\n.ui-b\n  top 0' },
    [],
  ],
  "a partial's list, once for two importers": [
    { 'src/d1.scss': `@use 'd';`, 'src/d2.scss': `@use 'd';`, 'src/_d.scss': `\n${LIST}` },
    ['src/_d.scss:2:1', 'src/_d.scss:3:1'],
  ],
  "the user's rule with the same selector as the library's": [
    { 'src/e.scss': `@use 'ui/a';\n\n.ui-a { left: 0 }` },
    ['src/e.scss:3:1'],
  ],
  "the user's declarations in a library's mixin": [
    {
      'src/f.scss': `@use 'ui/f';\n@include f.block(f) { top: 0 }`,
      'node_modules/ui/f.scss': '@mixin block($n) { .ui-#{$n} { @content } }',
    },
    ['src/f.scss:2:1'],
  ],
  'rules nested under an allow comment': [
    {
      'src/g.scss':
        '/* vue-style-kit-allow */\n.ui-a { top: 0; th { top: 0 } }\n.ui-b { th { top: 0 } }',
      'src/g.less': '// vue-style-kit-allow\n.ui-a { th { top: 0 } }',
      'src/g.styl': '/* vue-style-kit-allow */\n.ui-a\n  th\n    top 0\n.ui-b\n  top 0',
      'src/g.sass': '// vue-style-kit-allow\n.ui-a\n  th\n    top: 0',
    },
    ['src/g.scss:3:9', 'src/g.styl:5:1'],
  ],
  'the rules of a mixin whose call has an allow comment': [
    {
      'src/j.scss': `@use 'jm' as m;\n// vue-style-kit-allow\n.ui-j { @include m.outer }\n/* vue-style-kit-allow */\n@include m.named(k);`,
      'src/_jm.scss': `@mixin hover { &:hover { top: 0 } }\n@mixin outer { @include hover }\n@mixin named($n) { .ui-#{$n} { top: 0 } }`,
      'src/j.less': `.hover() { &:hover { top: 0 } }\n.plain { &:focus { top: 0 } }\n// vue-style-kit-allow\n.ui-j { .hover(); .plain; }`,
      'src/j.styl': `hover()\n  &:hover\n    top 0\n// vue-style-kit-allow\n.ui-j\n  hover()`,
      'src/j.sass': `=hover\n  &:hover\n    top: 0\n// vue-style-kit-allow\n.ui-j\n  +hover`,
    },
    [],
  ],
  "a selector that `@extend` adds to a partial's rule": [
    {
      'src/k.scss': `@use 'km' as m;\n\n.ui-k { &-x { @extend .boxed } }\n.ui-l { @extend %held }`,
      'src/_km.scss': `.boxed { top: 0 }\n%held { left: 0 }`,
    },
    ['src/k.scss:3:9', 'src/k.scss:4:1'],
  ],
  "a library's rule on the line number of the user's variable": [
    {
      'src/i.scss': `\n\n\n@use 'ui/i' with ($tone: red);`,
      'node_modules/ui/i.scss':
        '$tone: blue !default;\n.ui-i {\n  color: $tone;\n  background: $tone;\n}',
    },
    [],
  ],
  "a partial's own classes, which do not collide with themselves": [
    {
      'src/h1.scss': `@use 'h';`,
      'src/h2.scss': `@use 'h';`,
      'src/_h.scss': '.mine,\n.ours { top: 0 }',
    },
    [],
  ],
};

it('reports a nested rule that Lightning CSS flattens, beside an allowed one', async () => {
  const files = importing({
    'src/a.css': '/* vue-style-kit-allow */\n.ui-a { top: 0 }\n.ui-a { &:hover { top: 1px } }',
  });
  const between = [{ loader: 'builtin:lightningcss-loader', options: { targets: 'chrome 100' } }];
  const { errors } = await build({ bundler: 'rspack', options: { pollution }, files, between });
  expect(heads(errors)).toEqual([expect.stringMatching(/^src\/a.css:3:9 `.ui-a:hover`/)]);
});

describe.each(stacks)('$bundler, $output', (stack) => {
  const setup = { ...stack, options: { pollution } };

  describe.each([
    ['PostCSS', ['postcss-loader']],
    [
      'a minifier',
      [{ loader: 'postcss-loader', options: { postcssOptions: { plugins: ['cssnano'] } } }],
    ],
  ])('through %s', (_, between) => {
    let found;
    beforeAll(async () => {
      const files = importing(Object.assign({}, ...Object.values(CASES).map(([files]) => files)));
      const { errors, warnings } = await build({ ...setup, files, between });
      found = places([...errors, ...warnings]);
    });
    it.each(Object.entries(CASES))('traces %s', (_, [files, expected]) => {
      expect(found.filter((place) => place.split(':')[0] in files)).toEqual(expected);
    });
    it('reports nothing else', () => {
      expect(found).toHaveLength(Object.values(CASES).flatMap(([, expected]) => expected).length);
    });
  });

  it("compiles a library's Sass once, also behind style-resources-loader", async () => {
    const dir = createProject(
      importing({
        'src/a.scss': `@import 'ui/a';\n.ui-c { top: $top }`,
        'src/_shared.scss': '$top: 0;\n.ui-d { top: 1px }\n',
        'node_modules/ui/a.scss': `@debug 1; ${LIST}`,
      }),
    );
    let runs = 0;
    const sassOptions = { logger: { debug: () => runs++, warn() {} } };
    const edit = ({ module }) =>
      module.rules[5].use.push({
        loader: 'style-resources-loader',
        options: { patterns: `${dir}/src/_shared.scss` },
      });
    const { errors } = await build({
      ...setup,
      dir,
      edit,
      loaders: { 'sass-loader': { sassOptions } },
    });
    expect([places(errors), runs]).toEqual([['src/_shared.scss:2:1', 'src/a.scss:2:1'], 1]);
  });

  it('traces a block with a binding without compiling it again', async () => {
    let runs = 0;
    const { warnings } = await build({
      ...setup,
      options: { checks: { deadRules: 'warning' } },
      loaders: { 'sass-loader': { sassOptions: { logger: { debug: () => runs++ } } } },
      files: mountAll({
        'src/App.vue': `<script setup>const tone = 'red'</script><template><p /></template>
          <style scoped lang="scss">@use './part';</style>`,
        'src/_part.scss': '@debug 1;\nbody { color: v-bind-m(tone) }',
      }),
    });
    expect([places(warnings), runs]).toEqual([['src/_part.scss:2:1'], 1]);
  });

  it('judges what a pre-loader makes, and finds a rule in Markdown', async () => {
    const dir = createProject({
      ...mountAll(
        {
          'src/App.vue':
            '<template><p /></template>\n<style>\n.MADE { top: 0 }\n.ui-kept { top: 0 }\n</style>',
        },
        `import './page.md';`,
      ),
      'src/page.md': '# A <title\n\n```css\n.ui-md { top: 0 }\n```\n',
      'pre.js': `module.exports = (text) => text.replace('MADE', 'ui-made')`,
      'md.js':
        'module.exports = (text) => `<template><p /></template><style>${text.split(/```\\w*/)[1]}</style>`',
    });
    const edit = ({ module: { rules } }) => {
      rules[0].test = /\.(?:vue|md)$/;
      rules.push(
        { test: /\.vue$/, enforce: 'pre', loader: `${dir}/pre.js` },
        { test: /\.md$/, enforce: 'pre', loader: `${dir}/md.js` },
      );
    };
    const { errors } = await build({ ...setup, dir, edit });
    expect(
      heads(errors)
        .map((head) => head.split(' restyles')[0])
        .sort(),
    ).toEqual(['src/App.vue `.ui-made`', 'src/App.vue:4:1 `.ui-kept`', 'src/page.md:4:1 `.ui-md`']);
    expect(errors.join()).toContain('The line is not known');
  });

  it('follows the imports of a lib, and names one that it cannot find', async () => {
    const files = importing({
      'src/a.css': '.one { top: 0 }\n.two { top: 0 }\n.three { top: 0 }',
      'lib.css': `@import 'ui/one.css'; @import '~ui/two'; @import './missing.css';`,
      'node_modules/ui/one.css': `@import url(three.css); .one { top: 0 }`,
      'node_modules/ui/two.css': '.two { top: 0 }',
      'node_modules/ui/three.css': '.three { top: 0 }',
    });
    const options = { pollution: { immutables: { libs: ['lib.css'] } } };
    const { errors, warnings } = await build({ ...setup, files, options });
    expect(places(errors)).toEqual(['src/a.css:1:1', 'src/a.css:2:1', 'src/a.css:3:1']);
    expect(heads(warnings)).toEqual([expect.stringContaining('lib.css imports `./missing.css`')]);
  });

  it('finds a collision with a virtual file', async () => {
    const virtual = { 'src/virtual.css': '\n.mine { top: 0 }' };
    const edit = (config, { api }) =>
      config.plugins.push(new (api.experiments?.VirtualModulesPlugin ?? VirtualModules)(virtual));
    const files = {
      'src/index.js': `import './a.css'; import './virtual.css'`,
      'src/a.css': '.mine { top: 0 }',
    };
    expect(places((await build({ ...setup, files, edit })).errors)).toEqual([
      'src/virtual.css:2:1',
    ]);
  });
});
