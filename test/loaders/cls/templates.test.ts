import { node } from '../../support/apart';
import { GREEN, open } from '../../support/browser';
import { build, buildClean, places, watch } from '../../support/build';
import { builds, bundlers, cssModules } from '../../support/config';
import { installLibrary, librarySetup } from '../../support/library';
import { mountAll } from '../../support/project';
import { itShows } from '../../support/shared-build';

const STYLE =
  '<style module>.a { color: green } .b { top: 1px } .red, .red--active { left: 0 }</style>';
const STATE = `obj: { g: true }, x: 'b', c: true, on: true, text: ' a  b ', list: ['a', ['b']], map: { a: 1, b: 0 },
  type: 'red', f: (p, q) => p + ' ' + q, p: 'a', q: 'b', cls: 'a', nothing: null`;
const SETUP = `<script setup lang="ts">const { ${STATE.match(/\b\w+(?=: )/g).filter((name) => !/^[gab]$/.test(name))} } = { ${STATE} }</script>`;

/** Attributes, and the classes that they give, with module classes in upper case. */
const CASES = [
  [':class="obj" cls="a" :cls="x"', 'g A B'],
  [':cls="x" cls="a" :class="obj" class="a"', 'a g A B'],
  [`:cls="'a b'"`, 'A B'],
  [':cls="text"', 'A B'],
  [':cls="list"', 'A B'],
  [':cls="map"', 'A'],
  [':cls="nothing"', ''],
  [`:cls="c ? ['a', 'b'] : 'b'"`, 'A B'],
  [':cls="[...list]"', 'A B'],
  [':cls="[f(p, q)]"', 'A B'],
  [`:cls="{ [c ? 'a' : 'b']: on }"`, 'A'],
  [`:cls="[$style.a, 'b']"`, 'A B'],
  [':cls="{ ghost: true, a: true }"', 'A'],
  ['v-bind:cls="x"', 'B'],
  [':cls', 'A'],
  ['cls=""', ''],
  [`:cls="{ red: type === 'red', [type + '--active']: true }"`, 'RED RED--ACTIVE'],
  [':cls="`${type}--active a`"', 'RED--ACTIVE A'],
  [`:cls='["a", c &amp;&amp; "b"]'`, 'A B'],
  [':cls="(x as string)!"', 'B'],
  ['data-cls="a"', ''],
];
const classesOf = (page, selector) =>
  page.$$eval(selector, (elements) =>
    elements.map(({ classList }) =>
      [...classList]
        .map((name) => name.replace(/^(.*?)_[\w-]{5}$/, (_, local) => local.toUpperCase()))
        .join(' '),
    ),
  );
const quiet = { cls: { unknownClass: 'off' } };

const BY_HAND = { options: null, afterVue: ['vue-style-kit/cls-loader'] };
const numbered = (cases) => cases.map((row, index) => [...row, index]);

const isGreenWith = (selector, classes) => async (page) =>
  expect([await classesOf(page, selector), await page.style(selector)]).toEqual([[classes], GREEN]);

const COMPONENTS = {
  'the Options API': {
    files: {
      'src/A.vue': `<script>export default { data: () => ({ x: 'b' }) }</script><template><p id="a" cls="a" :cls="x" /></template>${STYLE}`,
    },
    check: isGreenWith('#a', 'A B'),
  },
  'no script': {
    files: { 'src/B.vue': `<template><p id="b" cls="a" /></template>${STYLE}` },
    check: isGreenWith('#b', 'A'),
  },
  '<template src>': {
    files: {
      'src/C.vue': `<template src="./c.html" />${STYLE}`,
      'src/c.html': `<p id="c" cls="a" :cls="'b'" />`,
    },
    check: isGreenWith('#c', 'A B'),
  },
  'a Pug file that includes another': {
    files: {
      'src/D.vue': `<template lang="pug" src="./d.pug" />${STYLE}`,
      'src/d.pug': 'include part\n',
      'src/part.pug': 'p#d(cls="a")',
    },
    check: isGreenWith('#d', 'A'),
  },
  'a named module that a variable shadows': {
    files: {
      'src/E.vue': `<script setup>import Child from './parts/Child.vue'; const css = 'b'</script>
        <template><Child cls="a" :cls="css" /></template>${STYLE.replace('module', 'module="css"')}<style module>.a { top: 0 }</style>`,
      'src/parts/Child.vue': '<template><p id="e" class="g" /></template>',
    },
    check: isGreenWith('#e', 'g A B'),
  },
  '<style module src>': {
    files: {
      'src/F.vue': '<template><p id="f" cls="a" /></template><style module src="./f.css" />',
      'src/f.css': '.a { color: green }',
    },
    check: isGreenWith('#f', 'A'),
  },
};

describe.each(builds)('$bundler, $output, $mode', (setup) => {
  const openApp = async (files, options = quiet) => {
    const page = await open(
      (await buildClean({ ...setup, options, files: mountAll(files) })).output,
    );
    expect(page.problems).toEqual([]);
    return page;
  };

  describe('in HTML', () => {
    let page;
    beforeAll(async () => {
      const rows = CASES.map(([attributes], index) => `<p id="p${index}" ${attributes} />`);
      page = await openApp({
        'src/App.vue': `${SETUP}<template>${rows.join('\n')}<p id="lines" :cls="[\n'a', // one\n  x,\n]" :class="[\n'g']"/>
        <b cls=""><i cls="a">cls="a" <!-- <p cls="a"> --></i></b><u v-pre><u cls="a" /></u></template>${STYLE}`,
      });
    });

    it.each(numbered(CASES))('%s gives "%s"', async (_, classes, index) => {
      expect(await classesOf(page, `#p${index}`)).toEqual([classes]);
    });

    it('takes values that span lines', async () => {
      expect(await classesOf(page, '#lines')).toEqual(['g A B']);
    });

    it('leaves text, comments and v-pre alone', async () => {
      expect([await page.style('i'), await page.textContent('i')]).toEqual([GREEN, 'cls="a" ']);
      expect(await page.getAttribute('u u', 'cls')).toBe('a');
    });
  });

  describe('in Pug', () => {
    const cases = CASES.filter(
      ([attributes]) => attributes !== ':cls' && !attributes.includes('&amp;'),
    );
    let page;
    beforeAll(async () => {
      const rows = cases.map(
        ([attributes], index) => `    p#p${index}(${attributes.replace(/" (?=\S+=)/g, '", ')})`,
      );
      page = await openApp({
        'src/App.vue': `${SETUP}<template lang="pug">
  mixin tag(name)
    i(cls=name)&attributes(attributes)
  div
${rows.join('\n')}
    +tag('a')(class="g")
    b text #[i(cls="b") inner]
    i.g(
      cls="a"
      :cls=\`[
        x,
      ]\`
    )
</template>${STYLE}`,
      });
    });

    it.each(numbered(cases))('%s gives "%s"', async (_, classes, index) => {
      expect(await classesOf(page, `#p${index}`)).toEqual([classes]);
    });

    it('takes a mixin, an inline tag and attributes that span lines', async () => {
      expect(await classesOf(page, 'i')).toEqual(['g A', 'B', 'g A B']);
    });
  });

  describe('works in a component with', () => itShows(COMPONENTS, setup));

  it("takes another name, and Pug's class literals", async () => {
    const page = await openApp(
      {
        'src/App.vue': `<template lang="pug">\np.red(:m="'b'" m="a" :class="'g'" class="red")\n</template>${STYLE}`,
      },
      { cls: { attrName: 'm', pugClassLiterals: true } },
    );
    expect(await classesOf(page, 'p')).toEqual(['red g RED A B']);
  });
});

describe.each(bundlers)('%s', (bundler) => {
  const app = (template, style = STYLE) =>
    mountAll({ 'src/App.vue': `<template>\n${template}\n</template>\n${style}` });

  it('renders on the server', async () => {
    const files = {
      ...app(`<p class="g" cls="a" :cls="['b'].join()" />`),
      'src/index.js': `export { default } from './App.vue'`,
    };
    const edit = (config) => (config.target = 'node');
    const { output } = await buildClean(
      librarySetup({ bundler, files, format: 'cjs', library: false, edit }),
    );
    const script = `require('vue/server-renderer').renderToString(require('vue').createSSRApp(require('lib/index.js').default)).then(console.log)`;
    expect(await node(installLibrary(output), '-e', script)).toMatch(/^<p class="g a_\S+ b_\S+">/);
  });

  it('reports an unknown name at its place, with the nearest', async () => {
    const files = app(`<p cls="a rde" :cls="{ ghost: 1, b: 1 }" />`);
    const { warnings } = await build({ bundler, files });
    expect(places(warnings)).toEqual(['src/App.vue:2:11', 'src/App.vue:2:24']);
    expect(warnings[0]).toContain('Did you mean `red`?');
    expect(
      (await build({ bundler, files, options: { cls: { unknownClass: 'error' } } })).errors,
    ).toEqual(warnings);
  });

  it('knows generated, composed, imported and renamed classes', async () => {
    const style = `<style module lang="scss">@use './part'; @each $n in 1, 2 { .n-#{$n} { top: 0 } }
      .my { &-name { composes: base from './base.module.css' } } :global(.out) { top: 0 }</style>`;
    const files = {
      ...app('<p cls="n-2 my-name myName partial out" />', style),
      'src/_part.scss': '.partial { top: 0 }',
      'src/base.module.css': '.base { top: 0 }',
    };
    const unknown = async (exportLocalsConvention) => {
      const loaders = { 'css-loader': { modules: { ...cssModules, exportLocalsConvention } } };
      return (await build({ bundler, files, loaders })).warnings
        .map((text) => /`(.*?)`/.exec(text)[1])
        .sort();
    };
    expect(await unknown('as-is')).toEqual(['myName', 'out']);
    expect(await unknown('camel-case')).toEqual(['out']);
    expect(await unknown('camel-case-only')).toEqual(['my-name', 'n-2', 'out']);
  });

  it('clears the report when the style is fixed in watch mode', async () => {
    const files = {
      ...app('<p cls="a b" />', '<style module lang="scss">@use "./part";</style>'),
      'src/_part.scss': '.a { top: 0 }',
    };
    await watch({ bundler, mode: 'development', files }, async (first, edit) => {
      expect(places(first.warnings)).toEqual(['src/App.vue:2:11']);
      expect((await edit({ 'src/_part.scss': '.a, .b { top: 0 }' })).warnings).toEqual([]);
      expect(places((await edit({ 'src/_part.scss': '.b { top: 0 }' })).warnings)).toEqual([
        'src/App.vue:2:9',
      ]);
    });
  });

  it.each([
    [
      'a broken expression',
      { files: app('<p />\n<p :cls="[a,, b c]" />') },
      /^src\/App.vue:3:17 `:cls` is not a valid/,
    ],
    [
      'namedExport, without the plugin',
      { ...BY_HAND, loaders: { 'css-loader': { modules: true } } },
      /namedExport: false/,
    ],
    [
      'modules off, without the plugin',
      { ...BY_HAND, loaders: { 'css-loader': { modules: undefined } } },
      /not enabled for this block/,
    ],
    [
      'two blocks with one name',
      { files: app('<p cls="a" />', `${STYLE}\n${STYLE}`) },
      /^src\/App.vue:5:1 .*module="other"/s,
    ],
    [
      'broken Pug',
      {
        files: mountAll({
          'src/App.vue': `<template lang="pug">\ndiv\n  p(cls="a"\n</template>${STYLE}`,
        }),
      },
      /^src\/App.vue:[34]:\d+ invalid Pug/,
    ],
  ])('gives one error for %s', async (_, setup, expected) => {
    const { errors } = await build({ bundler, files: app('<p cls="a" />'), ...setup });
    // Rspack also says that the class map is not exported.
    const own = errors.filter((text) => !text.startsWith('ESModulesLinkingError'));
    expect(own.map((text) => text.replace('[vue-style-kit] ', ''))).toEqual([
      expect.stringMatching(expected),
    ]);
  });

  it("keeps the lines of Vue's own errors", async () => {
    const { errors } = await build({
      bundler,
      files: app(`<p\n cls="a"\n :cls="[\n'b']"\n class="g" />\n<i v-else />`),
    });
    expect(errors[0]).toContain('App.vue:7:1');
  });
});
