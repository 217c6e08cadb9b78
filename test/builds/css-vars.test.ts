import { buildApart, node } from '../support/apart';
import { all, BLACK, BLUE, GREEN, open, RED } from '../support/browser';
import { build, buildClean, heads, places, watch } from '../support/build';
import { builds, bundlers, cssModules, page as pageOf } from '../support/config';
import { installLibrary, librarySetup } from '../support/library';
import { createProject, mountAll, write } from '../support/project';

const STORE = `import { ref } from 'vue'; export const tone = (window.tone = ref('green'));`;
const SCRIPT = `<script setup>import { tone } from '@/store.js'</script>`;
const sfc = (id, style, script = SCRIPT) =>
  `${script}<template><p id="${id}" class="${id}" /></template>\n${style}`;
const rule = (id, value = 'v-bind-m(tone)') => `.${id} { color: ${value} }`;

describe.each(builds)('$bundler, $mode', (setup) => {
  async function openApp(files, more = {}) {
    const { output } = await buildClean({
      ...setup,
      files: mountAll({ 'src/store.js': STORE, ...files }),
      ...more,
    });
    expect(output['main.css'].match(/: v-bind.*/)).toBeNull();
    return Object.assign(await open(output), { output });
  }

  /** Each element is green at mount, and blue once the state changes. */
  async function expectBound(page, ids) {
    expect(await page.styles(ids)).toEqual(all(ids, GREEN));
    await page.evaluate(() => void (window.tone.value = 'blue'));
    expect(await page.styles(ids)).toEqual(all(ids, BLUE));
    expect(page.problems).toEqual([]);
  }

  it.each(['', 'scoped'])(
    'reaches every language and way of importing, from a <style %s>',
    async (kind) => {
      const blocks = {
        own: ['', rule('own')],
        css: ['', '@import "./s/a.css";'],
        plain: ['', '@import "./s/plain.css";'],
        use: ['lang="scss"', '@use "sass:math"; @use "@/s/folder";'],
        legacy: ['lang="scss"', '@use "./s/mixins" as *; .legacy { @include paint(tone); }'],
        sass: ['lang="sass"', '\n@use "./s/indented"\n'],
        less: ['lang="less"', '@import "./s/a";'],
        styl: ['lang="stylus"', '\n@require "./s/a"\n'],
        src: ['src="./s/src.css"', ''],
        srcScss: ['lang="scss" src="./s/src.scss"', ''],
        pkg: ['lang="scss"', '@use "pkg/theme";'],
        path: ['lang="scss"', '@use "on-path";'],
        data: ['lang="scss"', '.data { @include given; }'],
      };
      const dir = createProject(
        mountAll({
          ...Object.fromEntries(
            Object.entries(blocks).map(([id, [attributes, text]]) => [
              `src/${id}.vue`,
              sfc(id, `<style ${kind} ${attributes}>${text}</style>`),
            ]),
          ),
          'src/store.js': STORE,
          'src/s/a.css': '@import url(./b.css);',
          'src/s/b.css': `@import "./c.css"; /* v-bind-m(no) */ .x::after { content: "v-" "bind" }`,
          'src/s/c.css': rule('css'),
          'src/s/plain.css': rule('plain', 'v-bind(tone)'),
          'src/s/folder/_index.scss': '@forward "deep";',
          'src/s/folder/_deep.scss': rule('use'),
          'src/s/_mixins.scss':
            '@mixin paint($n) { color: v-bind-m(#{$n}) } @mixin unused { top: v-bind-m(missing) }',
          'src/s/_indented.sass': '.sass\n  color: v-bind-m(tone)',
          'src/s/a.less': `@import "./b"; ${rule('less')}`,
          'src/s/b.less': '@import "./a";',
          'src/s/a.styl': '.styl\n  color v-bind-m(tone)',
          'src/s/src.css': rule('src'),
          'src/s/src.scss': '@use "./inner";',
          'src/s/_inner.scss': rule('srcScss'),
          'node_modules/pkg/_theme.scss': rule('pkg'),
          'paths/_on-path.scss': rule('path'),
          'paths/_given.scss': '@mixin given { color: v-bind-m(tone) }',
        }),
      );
      const additionalData = (text) =>
        text.includes('given;') ? `@use "given" as *; ${text}` : text;
      const loaders = {
        'sass-loader': { additionalData, sassOptions: { loadPaths: [`${dir}/paths`] } },
      };
      const page = await openApp({}, { dir, loaders });
      await expectBound(page, Object.keys(blocks));
      expect(Object.values(page.output).join()).not.toContain('missing');
    },
  );

  it('works in module blocks', async () => {
    const modular = (id, style) => `${SCRIPT}<template><p id="${id}" cls="a" /></template>${style}`;
    const page = await openApp({
      'src/A.vue': modular('a', '<style module lang="scss">@use "./part";</style>'),
      'src/B.vue': modular('b', '<style module src="./b.css" />'),
      'src/C.vue': modular('c', '<style module>.a { composes: a from "./c.module.css" }</style>'),
      'src/_part.scss': rule('a'),
      'src/b.css': rule('a'),
      'src/c.module.css': rule('a'),
    });
    await expectBound(page, ['a', 'b', 'c']);
  });

  it.each(['module', 'scoped module'])('links from a <style %s> in pure mode', async (kind) => {
    const loaders = { 'css-loader': { modules: { ...cssModules, mode: 'pure' } } };
    const page = await openApp(
      {
        'src/A.vue': `${SCRIPT}<template><div><p id="a" class="a" cls="b" /></div></template>
          <style ${kind}>@import "./a.css"; .b { top: 0 }</style>`,
        'src/a.css': rule('a'),
      },
      { loaders },
    );
    await expectBound(page, ['a']);
  });

  it('adds no CSS module to components whose blocks can carry the link', async () => {
    const kinds = { a: '', b: 'scoped', c: 'module' };
    const ids = Object.keys(kinds);
    const files = Object.fromEntries(
      ids.map((id) => [`src/${id}.vue`, sfc(id, `<style ${kinds[id]}>@import "./s.css";</style>`)]),
    );
    const page = await openApp({ ...files, 'src/s.css': rule('a, .b, .c') });
    await expectBound(page, ids);
    expect(page.output['main.js']).not.toMatch(/vsk-link|export default ""/);
  });

  it('takes every expression and source of values', async () => {
    const style = (id) => `<style>@import "./${id}.css";</style>`;
    const store = `import { tone as t } from '@/store.js';`;
    const cases = {
      path: [
        `<script setup>${store} import { reactive } from 'vue'; const theme = reactive({ main: t })</script>`,
        "v-bind-m('theme.main')",
      ],
      bare: [
        `<script setup>${store} import { reactive } from 'vue'; const theme = reactive({ main: t })</script>`,
        'v-bind-m(theme.main)',
      ],
      literal: [SCRIPT, 'v-bind-m("`${tone}`")'],
      choice: [SCRIPT, `v-bind-m("tone === 'green' ? 'rgb(0, 128, 0)' : tone")`],
      prop: [
        `<script setup>${store} defineProps({ pick: { default: () => ({ get c() { return t.value } }) } })</script>`,
        "v-bind-m('pick.c')",
      ],
      setup: [
        `<script>${store} export default { setup: () => ({ c: t }) }</script>`,
        'v-bind-m(c)',
      ],
      data: [`<script>${store} export default { data: () => ({ c: t }) }</script>`, 'v-bind-m(c)'],
      computed: [
        `<script>${store} export default { computed: { c: () => t.value } }</script>`,
        'v-bind-m(c)',
      ],
      beside: [
        `<script>${store} const c = t</script><script setup>const size = 2</script>`,
        'v-bind-m(c); top: calc(v-bind-m(size) * 2px)',
      ],
    };
    const page = await openApp(
      Object.fromEntries(
        Object.entries(cases).flatMap(([id, [script, value]]) => [
          [`src/${id}.vue`, sfc(id, style(id), script)],
          [`src/${id}.css`, rule(id, value)],
        ]),
      ),
    );
    expect(await page.style('#beside', 'top')).toBe('4px');
    await expectBound(page, Object.keys(cases));
  });

  it.each([
    ['<style>@import "../shared.css";</style>'],
    ['<style lang="scss">@use "../shared";</style>'],
    ['<style src="../shared.css" />'],
    ['<style module>@import "../shared.css";</style>'],
    ['<style scoped>i { top: 0 }</style><style>@import "../shared.css";</style>'],
  ])('gives each importer its own value, with %s', async (style) => {
    const page = await openApp({
      'src/shared.css': `${rule('s')} .s { top: v-bind-m('theme.top') }`,
      'src/parts/Box.vue': `<script setup>defineProps(['tone', 'name']); const theme = { top: '1px' }</script>
        <template><div :id="name" class="s"><slot /></div></template>${style}`,
      'src/parts/Outer.vue': `<script setup>import { tone } from '@/store.js'; import Box from './Box.vue'</script>
        <template><p id="outer" class="s" /><Box name="first" tone="red"><p id="slotted" class="s" /></Box>
        <div><Box name="second" tone="black" /></div><Teleport to="body"><p id="away" class="s" /></Teleport></template>${style}`,
      'src/App.vue': `<script setup>import Outer from './parts/Outer.vue'</script><template><Outer /></template>`,
    });
    await expectBound(page, ['outer', 'slotted', 'away']);
    expect(await page.styles(['first', 'second'])).toEqual({ first: RED, second: BLACK });
    expect(await page.style('#first', 'top')).toBe('1px');
  });

  it('leaves scoping, order and url() as they are', async () => {
    const page = await openApp({
      'src/App.vue': `<script setup>import { tone } from '@/store.js'; import Child from './parts/Child.vue'</script>
        <template><div><Child /><p id="late" class="late" /></div></template>
        <style scoped lang="scss">@use "./parts/a"; .late { top: 2px }</style>`,
      'src/parts/Child.vue':
        '<template><div><p id="deep" class="deep" /><p id="other" class="late" /></div></template>',
      'src/parts/_a.scss': `:deep(.deep), .late { color: v-bind-m(tone); top: 1px; background: url(@/i.svg) }`,
      'src/i.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    });
    await expectBound(page, ['deep', 'late']);
    expect([await page.style('#other'), await page.style('#late', 'top')]).toEqual([BLACK, '2px']);
    expect(page.output['main.css'].match(/\.svg/g)).toHaveLength(1);
  });

  it('is styled before hydration, and hydrates without a warning', async () => {
    const dir = createProject({
      'src/App.vue': `<script setup>import { ref } from 'vue'; const tone = ref('green')</script>
        <template><div @click="tone = 'blue'"><p id="a" class="a" /><p id="b" class="b">b</p></div></template>
        <style>@import "./a.css";</style><style scoped lang="scss">@use "./b";</style>`,
      'src/a.css': rule('a'),
      'src/_b.scss': rule('b'),
      'src/index.js': `import { createSSRApp } from 'vue'; import App from './App.vue'; window.hydrate = () => void createSSRApp(App).mount('main')`,
    });
    const edit = (config) => {
      config.target = 'node';
      for (const { use } of config.module.rules.slice(4)) use.shift();
    };
    const loaders = { 'css-loader': { modules: { ...cssModules, exportOnlyLocals: true } } };
    const server = await buildClean(
      librarySetup({
        ...setup,
        dir,
        entry: './src/App.vue',
        format: 'cjs',
        library: false,
        loaders,
        edit,
      }),
    );
    const script = `require('vue/server-renderer').renderToString(require('vue').createSSRApp(require('lib/main.js').default)).then(console.log)`;
    const html = (await node(installLibrary(server.output), '-e', script)).trim();
    const client = await buildClean({
      ...setup,
      dir,
      html: { templateContent: pageOf('development', `<main>${html}</main>`) },
    });
    const page = await open(client.output);
    expect(await page.styles(['a', 'b'])).toEqual(all(['a', 'b'], GREEN));
    await page.evaluate('hydrate()');
    await page.click('#b');
    expect(await page.styles(['a', 'b'])).toEqual(all(['a', 'b'], BLUE));
    expect(page.problems).toEqual([]);
  });
});

describe.each(bundlers)('%s', (bundler) => {
  const IMPORT = '<style>@import "./a.css";</style>';
  const project = (component, css = `\n${rule('a')}`, before = '') =>
    mountAll({ 'src/store.js': STORE, 'src/App.vue': component, 'src/a.css': css }, before);

  it.each([
    ['no component imports', project(sfc('a', ''), undefined, 'import "./a.css";')],
    [
      'has a <script src>',
      { ...project(sfc('a', IMPORT, '<script src="./a.js" />')), 'src/a.js': 'export default {}' },
    ],
    ['has no script', project(sfc('a', IMPORT, ''))],
    ['not a valid expression', project(sfc('a', IMPORT), `\n${rule('a', "v-bind-m('a +')")}`)],
    [
      'not closed, or stands inside url()',
      project(sfc('a', IMPORT), `\n${rule('a', 'url(v-bind-m(tone))')}`),
    ],
    [
      'only in the value of a property',
      project(sfc('a', IMPORT), '\n@media (top:v-bind-m(tone)) { p { top: 0 } }'),
    ],
  ])('says where and why: %s', async (reason, files) => {
    const { errors } = await build({ bundler, files });
    expect(heads(errors)).toEqual([expect.stringMatching(/^src\/a.css:2:13 /)]);
    expect(errors[0]).toContain(reason);
  });

  it('reports a component that `exclude` leaves out', async () => {
    const files = project(sfc('a', `<style>${rule('a')}</style>`));
    const { errors } = await build({
      bundler,
      files,
      options: { cssVars: { exclude: 'src/App.vue' } },
    });
    expect(places(errors)).toEqual(['src/App.vue:2:20']);
  });

  it('reports a server build without its style loaders', async () => {
    const files = { ...project(sfc('a', IMPORT)), 'null.js': 'module.exports = () => ""' };
    const edit = (config) => {
      config.target = 'node';
      config.module.rules.splice(4, 9, { test: /\.css$/, loader: './null.js' });
    };
    const { errors } = await build({ bundler, files, edit, html: false });
    expect(heads(errors)).toEqual([expect.stringMatching(/^src\/a.css:2:13 .* no css-loader/)]);
  });

  it('follows a cycle of CSS imports, and `alias`', async () => {
    const files = {
      ...project(sfc('a', IMPORT), '@import "theme/b.css";'),
      'theme/b.css': `@import "../src/a.css"; ${rule('a')}`,
    };
    const setup = {
      bundler,
      files,
      output: 'native',
      options: { cssVars: { alias: { theme: './theme' } } },
    };
    expect(await (await open((await buildClean(setup)).output)).style('#a')).toBe(GREEN);
  });

  it('compiles a block with no binding once, and leaves its component alone', async () => {
    const dir = createProject({
      ...project(sfc('a', '<style lang="scss">@use "./b"; @debug 1; p { top: 0 }</style>')),
      'src/_b.scss': '// v-bind-m(no)',
    });
    let runs = 0;

    const loaders = {
      'sass-loader': {
        sassOptions: { logger: { debug: () => runs++ } },
      },
    };
    const ours = await buildClean({ bundler, dir, loaders, minimize: true });
    expect(runs).toBe(1);
    expect(ours.output).toEqual(
      (await buildClean({ bundler, dir, loaders, minimize: true, options: null })).output,
    );
  });

  const withPartial = (text) => ({
    ...project(sfc('a', '<style scoped lang="scss">@use "./b";</style>')),
    'src/_b.scss': text,
  });
  const colorOf = async ({ output, errors }) => errors[0] ?? (await open(output)).style('#a');

  it('follows a partial in watch mode, and recovers from a syntax error', async () => {
    await watch(
      { bundler, mode: 'development', files: withPartial(rule('a', 'red')) },
      async (first, edit) => {
        expect(await colorOf(first)).toBe(RED);
        expect(await colorOf(await edit({ 'src/_b.scss': rule('a') }))).toBe(GREEN);
        expect((await edit({ 'src/_b.scss': `${rule('a')} }` })).errors).not.toEqual([]);
        expect(await colorOf(await edit({ 'src/_b.scss': rule('a', `v-bind-m("'blue'")`) }))).toBe(
          BLUE,
        );
      },
    );
  });

  it.each([
    ['CSS', `<style>@import './late.css';</style>`],
    ['SCSS', `<style lang="scss">@import './late.css';</style>`],
  ])('binds in every %s importer of a file that comes later, in watch mode', async (_, style) => {
    const files = mountAll({
      'src/A.vue': sfc('a', style),
      'src/B.vue': sfc('b', style),
      'src/store.js': STORE,
    });
    await watch({ bundler, mode: 'development', files }, async (first, edit) => {
      expect(first.errors).not.toEqual([]);
      const { errors, output } = await edit({ 'src/late.css': `${rule('a')} ${rule('b')}` });
      expect(errors).toEqual([]);
      expect(await (await open(output)).styles(['a', 'b'])).toEqual(all(['a', 'b'], GREEN));
    });
  });

  it('shares the variable once a block stops being scoped, in watch mode', async () => {
    const files = withPartial(rule('a'));
    await watch({ bundler, mode: 'development', files }, async (_, edit) => {
      const result = await edit({ 'src/App.vue': files['src/App.vue'].replace(' scoped', '') });
      expect(result.output['main.css']).toContain('color: var(--vsk-');
      expect(await colorOf(result)).toBe(GREEN);
    });
  });

  it('notices an edited partial through the persistent cache', async () => {
    const setup = { bundler, cache: true, dir: createProject(withPartial(rule('a', 'red'))) };
    expect(await colorOf(await buildApart(setup))).toBe(RED);
    write(setup.dir, { 'src/_b.scss': rule('a') });
    expect(await colorOf(await buildApart(setup))).toBe(GREEN);
    const warm = await buildApart(setup);
    expect([warm.built, warm.errors, await colorOf(warm)]).toEqual([0, [], GREEN]);
  });
});
