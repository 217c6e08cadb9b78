import { buildApart } from '../../support/apart';
import { GREEN, open } from '../../support/browser';
import { build, buildClean, places } from '../../support/build';
import { cssLoaderBuilds, bundlers } from '../../support/config';
import {
  everyFeature as options,
  expectKitchen,
  kitchen,
  MISTAKES,
  spoiled,
} from '../../support/kitchen';
import { createProject, root, write } from '../../support/project';

const postcssOptions = { plugins: ['cssnano'] };
const threads = { loader: 'thread-loader', options: { workers: 1, poolTimeout: 5000 } };

describe.each(cssLoaderBuilds)('$bundler, $output, $mode', (stack) => {
  it.each([
    ['thread-loader before vue-loader', { beforeVue: [threads] }],
    ['thread-loader after css-loader', { between: [threads] }],
    ['thread-loader before css-loader', { beforeCss: [threads] }],
    ['postcss-loader', { between: [{ loader: 'postcss-loader', options: { postcssOptions } }] }],
    [
      'resolve-url-loader',
      {
        between: [{ loader: 'resolve-url-loader', options: { silent: true } }],
        loaders: { 'sass-loader': { sourceMap: true } },
      },
    ],
    ['inline match resources', { inlineMatch: true }],
    ['source maps', { devtool: 'source-map' }],
  ])('works and reports with %s', async (_, more) => {
    const setup = { ...stack, ...more, options };
    await expectKitchen(await build({ ...setup, files: kitchen }));
    const { errors, warnings } = await build({ ...setup, files: spoiled });
    expect(places([...errors, ...warnings])).toEqual(MISTAKES);
  });

  it('checks the whole build, and compiles imports, with thread-loader before css-loader', async () => {
    const dir = createProject({
      'src/index.js': `import './a.scss';`,
      'src/a.scss': `@import url('./b.css');`,
      'src/b.css': '.b { top: MARK }',
      'mark.js': `module.exports = (css) => css.replace('MARK', '1px');`,
    });
    const between = [`${dir}/mark.js`];
    const loaders = { 'css-loader': { importLoaders: 1 } };
    const setup = { ...stack, dir, beforeCss: [threads], between, loaders };
    expect((await build(setup)).output['main.css']).toContain('.b { top: 1px }');

    write(dir, { 'src/b.css': '.b { color: v-bind-m(tone) }' });
    expect(places((await build(setup)).errors)).toEqual(['src/b.css:1:13']);
  });

  it('styles a custom element', async () => {
    const files = {
      'src/index.js': `import { defineCustomElement } from 'vue'; import A from './A.ce.vue';
        customElements.define('x-a', defineCustomElement(A)); document.body.innerHTML = '<x-a></x-a>'`,
      'src/A.ce.vue': `<script setup>const tone = 'green'</script><template><div><p class="sass" /><b class="own" /></div></template>
        <style lang="scss">@use './part'; .lib { top: 0 }</style><style>.own { color: v-bind-m(tone) }</style>`,
      'src/_part.scss': kitchen['src/parts/_part.scss'],
      'lib/ui.css': kitchen['lib/ui.css'],
    };
    const page = await open((await buildClean({ ...stack, files, options })).output);
    expect([await page.style('p'), await page.style('b')]).toEqual([GREEN, GREEN]);
  });
});

describe.each(bundlers)('%s', (bundler) => {
  it.each(['development', 'production'])(
    'gives the same output from any folder, with no absolute path, in %s',
    async (mode) => {
      const dirs = ['plain-', 'with space [é] (1)-'].map((prefix) =>
        createProject(kitchen, { prefix }),
      );
      const [first, second] = await Promise.all(
        dirs.map((dir) => buildApart({ bundler, mode, dir, options, devtool: 'source-map' })),
      );
      await expectKitchen(second);
      expect(second.output).toEqual(first.output);
      expect(Object.keys(first.output).filter((name) => first.output[name].includes(root))).toEqual(
        [],
      );
    },
  );
});
