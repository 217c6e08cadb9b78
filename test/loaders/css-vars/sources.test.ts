import { rule, SCRIPT, sfc, STORE } from '../../support/bindings';
import { BLUE, GREEN } from '../../support/browser';
import { builds } from '../../support/config';
import { hasStyle, itShows } from '../../support/shared-build';

const setTone = (page, tone) => page.evaluate((value) => void (window.tone.value = value), tone);
const follows = (id) => async (page) => {
  expect(await page.style(`#${id}`)).toBe(GREEN);
  await setTone(page, 'blue');
  const changed = await page.style(`#${id}`);
  await setTone(page, 'green');
  expect(changed).toBe(BLUE);
};

/** A component `id` with one style block, and the files that the block pulls in. */
const block = (id, style, files) => ({
  files: { [`src/${id}.vue`]: sfc(id, style), ...files },
  check: follows(id),
});

const sources = (kind) => ({
  'the block itself': block('own', `<style ${kind}>${rule('own')}</style>`),
  'a chain of CSS imports': block('css', `<style ${kind}>@import "./s/a.css";</style>`, {
    'src/s/a.css': '@import url(./b.css);',
    'src/s/b.css': `@import "./c.css"; /* v-bind-m(no) */ .x::after { content: "v-" "bind" }`,
    'src/s/c.css': rule('css'),
  }),
  'an imported file, as plain v-bind()': block(
    'plain',
    `<style ${kind}>@import "./s/plain.css";</style>`,
    {
      'src/s/plain.css': rule('plain', 'v-bind(tone)'),
    },
  ),
  'a forwarded partial behind an alias': block(
    'use',
    `<style ${kind} lang="scss">@use "sass:math"; @use "@/s/folder";</style>`,
    {
      'src/s/folder/_index.scss': '@forward "deep";',
      'src/s/folder/_deep.scss': rule('use'),
    },
  ),
  "a mixin's argument": block(
    'mixin',
    `<style ${kind} lang="scss">@use "./s/mixins" as *; .mixin { @include paint(tone); }</style>`,
    {
      'src/s/_mixins.scss':
        '@mixin paint($n) { color: v-bind-m(#{$n}) } @mixin unused { top: v-bind-m(missing) }',
    },
  ),
  'no unused mixin or comment': {
    check: ({ output }) => expect(Object.values(output).join()).not.toMatch(/missing|: v-bind/),
  },
  'indented Sass': block('sass', `<style ${kind} lang="sass">\n@use "./s/indented"\n</style>`, {
    'src/s/_indented.sass': '.sass\n  color: v-bind-m(tone)',
  }),
  'a cycle of Less imports': block('less', `<style ${kind} lang="less">@import "./s/a";</style>`, {
    'src/s/a.less': `@import "./b"; ${rule('less')}`,
    'src/s/b.less': '@import "./a";',
  }),
  Stylus: block('styl', `<style ${kind} lang="stylus">\n@require "./s/a"\n</style>`, {
    'src/s/a.styl': '.styl\n  color v-bind-m(tone)',
  }),
  '<style src>': block('src', `<style ${kind} src="./s/src.css"></style>`, {
    'src/s/src.css': rule('src'),
  }),
  'a partial of a <style src>': block(
    'srcScss',
    `<style ${kind} lang="scss" src="./s/src.scss"></style>`,
    {
      'src/s/src.scss': '@use "./inner";',
      'src/s/_inner.scss': rule('srcScss'),
    },
  ),
  'a package': block('pkg', `<style ${kind} lang="scss">@use "pkg/theme";</style>`, {
    'node_modules/pkg/_theme.scss': rule('pkg'),
  }),
  'a load path': block('path', `<style ${kind} lang="scss">@use "on-path";</style>`, {
    'paths/_on-path.scss': rule('path'),
  }),
  additionalData: block('data', `<style ${kind} lang="scss">.data { @include given; }</style>`, {
    'paths/_given.scss': '@mixin given { color: v-bind-m(tone) }',
  }),
});

const modular = (id, style, files) => ({
  files: {
    [`src/${id}.vue`]: `${SCRIPT}<template><p id="${id}" cls="a" /></template>${style}`,
    ...files,
  },
  check: follows(id),
});

const MODULES = {
  "a module block's partial": modular(
    'modulePart',
    '<style module lang="scss">@use "./part";</style>',
    { 'src/_part.scss': rule('a') },
  ),
  '<style module src>': modular('moduleSrc', '<style module src="./b.css" />', {
    'src/b.css': rule('a'),
  }),
  'a composed file': modular(
    'composed',
    '<style module>.a { composes: a from "./c.module.css" }</style>',
    { 'src/c.module.css': rule('a') },
  ),
};

/** A component with this script, which imports a rule with this value. */
const bound = (id, script, value) => ({
  files: {
    [`src/${id}.vue`]: sfc(id, `<style>@import "./${id}.css";</style>`, script),
    [`src/${id}.css`]: rule(id, value),
  },
  check: follows(id),
});
const store = `import { tone as t } from '@/store.js';`;
const THEME = `<script setup>${store} import { reactive } from 'vue'; const theme = reactive({ main: t })</script>`;

const EXPRESSIONS = {
  'a quoted path': bound('quoted', THEME, "v-bind-m('theme.main')"),
  'a bare path': bound('bare', THEME, 'v-bind-m(theme.main)'),
  'a template literal': bound('literal', SCRIPT, 'v-bind-m("`${tone}`")'),
  'a condition': bound('choice', SCRIPT, `v-bind-m("tone === 'green' ? 'rgb(0, 128, 0)' : tone")`),
  'a prop': bound(
    'prop',
    `<script setup>${store} defineProps({ pick: { default: () => ({ get c() { return t.value } }) } })</script>`,
    "v-bind-m('pick.c')",
  ),
  'a value of setup()': bound(
    'setup',
    `<script>${store} export default { setup: () => ({ c: t }) }</script>`,
    'v-bind-m(c)',
  ),
  'a value of data()': bound(
    'state',
    `<script>${store} export default { data: () => ({ c: t }) }</script>`,
    'v-bind-m(c)',
  ),
  'a computed property': bound(
    'computed',
    `<script>${store} export default { computed: { c: () => t.value } }</script>`,
    'v-bind-m(c)',
  ),
  'a name of the plain script': bound(
    'beside',
    `<script>${store} const c = t</script><script setup>const size = 2</script>`,
    'v-bind-m(c); top: calc(v-bind-m(size) * 2px)',
  ),
  'a number in calc()': { check: hasStyle('#beside', '4px', 'top') },
};

const sass = {
  additionalData: (text) => (text.includes('given;') ? `@use "given" as *; ${text}` : text),
  sassOptions: ({ rootContext }) => ({ loadPaths: [`${rootContext}/paths`] }),
};

describe.each(builds)('$bundler, $output, $mode', (build) => {
  const setup = { ...build, files: { 'src/store.js': STORE }, loaders: { 'sass-loader': sass } };
  describe('binds', () => itShows({ ...sources(''), ...MODULES, ...EXPRESSIONS }, setup));
  describe('binds, from a scoped block,', () => itShows(sources('scoped'), setup));
});
