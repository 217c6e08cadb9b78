import VirtualModules from 'webpack-virtual-modules';
import { buildApart } from '../../support/apart';
import { all, BLUE, GREEN, open } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject, mountAll } from '../../support/project';
import { hasStyle, itShows } from '../../support/shared-build';

const sfc = (id, style) =>
  `<script setup>const tone = 'green', other = 'blue'</script><template><p id="${id}" /></template>\n${style}`;

describe.each(bundlers)('%s', (bundler) => {
  it.each(['thread-loader-3', 'thread-loader'])(
    'binds with %s on the rule for scripts',
    async (loader) => {
      const files = mountAll({
        'src/Sugar.vue': sfc('sugar', '<style scoped lang="scss">@use "./part";</style>'),
        'src/Plain.vue': sfc(
          'plain',
          '<style lang="scss">@use "./mixins"; #plain { color: v-bind(tone) }</style>',
        ),
        'src/_part.scss': '#sugar { color: v-bind-m(tone) }',
        'src/_mixins.scss': '@mixin unused { color: v-bind-m(tone) }',
      });
      const options = { workers: 1, poolTimeout: 1e6 };
      const rules = [{ test: '\\.js$', use: [{ loader, options }] }];
      const { output, errors } = await buildApart({ bundler, files, rules });
      expect(errors).toEqual([]);
      expect(await (await open(output)).styles(['sugar', 'plain'])).toEqual(
        all(['sugar', 'plain'], GREEN),
      );
    },
  );

  describe('with ordinary CSS loaders', () => {
    const additionalData = (text, { resourceQuery }) =>
      `$name: ${resourceQuery.includes('theme=dark') ? 'other' : 'tone'}; ${text}`;
    itShows(
      {
        'binds in a value that has a comment and a url()': {
          files: {
            'src/Comment.vue': sfc('comment', `<style>@import './comment.css';</style>`),
            'src/comment.css':
              '#comment { background: url(./i.svg), /* why */ linear-gradient(v-bind-m(tone), white) }',
            'src/i.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
          },
          check: async (page) =>
            expect(await page.style('#comment', 'background-image')).toContain(GREEN),
        },
        'follows @import URL()': {
          files: {
            'src/Upper.vue': sfc('upper', '<style>@import URL(./parts/upper.css);</style>'),
            'src/parts/upper.css': '#upper { color: v-bind-m(tone) }',
          },
          check: hasStyle('#upper', GREEN),
        },
        "compiles a block with the query of the component's import": {
          files: {
            'src/Themes.vue': `<script setup>import Dark from './parts/Themed.vue?theme=dark'</script>
              <template><Dark /></template>`,
            'src/parts/Themed.vue': sfc(
              'themed',
              '<style scoped lang="scss">p { color: v-bind-m(#{$name}) }</style>',
            ),
          },
          check: hasStyle('#themed', BLUE),
        },
      },
      { bundler, loaders: { 'sass-loader': { additionalData } } },
    );
  });

  it('reads virtual files', async () => {
    const virtual = {
      'src/imported.css': '#imported { color: v-bind-m(tone) }',
      'src/whole.css': '#whole { color: v-bind-m(tone) }',
      'src/plain.css': '#plain { color: green }',
    };
    const files = mountAll({
      'src/Imported.vue': sfc('imported', `<style>@import './imported.css';</style>`),
      'src/Whole.vue': sfc('whole', '<style scoped src="./whole.css" />'),
      'src/Plain.vue': sfc('plain', '<style src="./plain.css" />'),
    });
    const edit = (config, { api }) =>
      config.plugins.push(new (api.experiments.VirtualModulesPlugin ?? VirtualModules)(virtual));
    const ids = ['imported', 'whole', 'plain'];
    const { output } = await buildClean({ bundler, files, edit });
    expect(await (await open(output)).styles(ids)).toEqual(all(ids, GREEN));
  });

  it.each([
    ['style-resources-loader', 'patterns'],
    ['sass-resources-loader', 'resources'],
  ])('binds in a mixin that %s injects', async (loader, option) => {
    const dir = createProject(
      mountAll({
        'src/App.vue': sfc('a', '<style scoped lang="scss">p { @include paint }</style>'),
        'src/_mixins.scss': '@mixin paint { color: v-bind-m(tone) }',
      }),
    );
    const rules = [
      { test: '\\.scss$', use: [{ loader, options: { [option]: `${dir}/src/_mixins.scss` } }] },
    ];
    const { output, errors } = await build({ bundler, dir, rules });
    expect([errors, await (await open(output)).style('#a')]).toEqual([[], GREEN]);
  });

  it('binds through a pitch-only loader, one with top-level await, and one that reads `this.data`', async () => {
    const dir = createProject({
      ...mountAll({
        'src/App.vue': sfc('a', '<style scoped>p { color: v-bind-m(FIRST) }</style>'),
      }),
      'pitch-only.js': 'exports.pitch = () => {};',
      'await.mjs': `await 0; export default (css) => css.replace('FIRST', 'SECOND');`,
      'data.js': `module.exports = function (css) { return css.replace('SECOND', this.data.name) };
        module.exports.pitch = (_, __, data) => { data.name = 'tone' };`,
    });
    const between = ['pitch-only.js', 'data.js', 'await.mjs'].map((name) => `${dir}/${name}`);
    const { output, errors } = await build({ bundler, dir, between });
    expect([errors, await (await open(output)).style('#a')]).toEqual([[], GREEN]);
  });

  it('gives the message of a loader that fails only in the search', async () => {
    const dir = createProject({
      ...mountAll({ 'src/App.vue': sfc('a', '<style scoped>p { color: v-bind-m(tone) }</style>') }),
      'picky.js': `module.exports = function (css) {
        if (!this.resourceQuery.includes('&id=')) throw new Error('no id');
        return css;
      };`,
    });
    const { errors } = await build({ bundler, dir, between: [`${dir}/picky.js`] });
    expect(heads(errors)).toEqual([expect.stringMatching(/^src\/App.vue:2:26 .*\(no id\)$/)]);
  });

  it('says that PostCSS made a binding, and binds it once the block has one', async () => {
    const plugin = {
      postcssPlugin: 'brand',
      Once: (root) => root.replaceValues('brand', 'v-bind-m(tone)'),
    };
    const between = [
      { loader: 'postcss-loader', options: { postcssOptions: { plugins: [plugin] } } },
    ];
    const app = (css) =>
      mountAll({ 'src/App.vue': sfc('a', `<style scoped>p { ${css} }</style>`) });

    const { errors } = await build({ bundler, between, files: app('color: brand') });
    expect(heads(errors)).toEqual([
      expect.stringMatching(/^src\/App.vue:2:15 .* a PostCSS plugin/),
    ]);
    const files = app('color: brand; fill: v-bind-m(other)');
    expect(
      await (await open((await buildClean({ bundler, between, files })).output)).style('#a'),
    ).toBe(GREEN);
  });

  it('binds in a native CSS Module', async () => {
    const files = mountAll({
      'src/App.vue': sfc('a', `<style>@import './a.module.css';</style>`),
      'src/a.module.css': 'p { color: v-bind-m(tone) }',
    });
    const { output } = await buildClean({ bundler, files, output: 'native' });
    expect(await (await open(output)).style('#a')).toBe(GREEN);
  });

  it('warns of a binding in a stylesheet that bypasses the rules', async () => {
    const files = { 'src/a.css': 'p { color: v-bind-m(tone) }' };
    const dir = createProject(files);
    const edit = (config, { Extract }) =>
      (config.entry = `!!${Extract.loader}!css-loader!./src/a.css`);
    const { warnings } = await build({ bundler, dir, edit });
    expect(heads(warnings)).toEqual([
      expect.stringContaining('main.css still has `v-bind-m(tone)`'),
    ]);
  });
});
