import { node } from '../../support/apart';
import { rule, SCRIPT, sfc, STORE } from '../../support/bindings';
import { all, BLACK, BLUE, GREEN, open, RED } from '../../support/browser';
import { buildClean } from '../../support/build';
import { mostBuilds, cssModules, page as pageOf } from '../../support/config';
import { installLibrary, librarySetup } from '../../support/library';
import { createProject, mountAll } from '../../support/project';

describe.each(mostBuilds)('$bundler, $output, $mode', (setup) => {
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

  it("gives each module block its own value in a partial's rule with no local class", async () => {
    const component = (id, color) => `<script setup>const tone = '${color}'</script>
      <template><div><a id="${id}1" href="#top" /><b id="${id}2" /><i id="${id}3" /></div></template>
      <style module lang="scss">@use '#styles/part.scss' as part;</style>`;
    const page = await openApp({
      'package.json': JSON.stringify({ imports: { '#styles/*': './src/styles/*' } }),
      'src/A.vue': component('a', 'green'),
      'src/B.vue': component('b', 'blue'),
      'src/styles/part.scss': `a[href^="#"] { color: v-bind-m(tone) } b:not(.off) { color: v-bind-m(tone) }
        :is(i, .on) { color: v-bind(tone) }`,
    });
    const [a, b] = ['a', 'b'].map((id) => [1, 2, 3].map((number) => id + number));
    expect(await page.styles([...a, ...b])).toEqual({ ...all(a, GREEN), ...all(b, BLUE) });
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
      if (setup.output === 'native') return;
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
