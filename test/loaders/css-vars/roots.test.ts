import { BLUE, GREEN, open, RED } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { builds, bundlers } from '../../support/config';
import { hasStyle, itShows } from '../../support/shared-build';

const SHARED = `<style>@import '@/tone.css';</style>`;
const files = {
  'src/tone.css': '.tone { color: v-bind-m(tone) }',
  'src/parts/TwoRoots.vue': `<script setup>defineProps(['name'])</script>
    <template><p :id="name" class="tone" /><p /></template>`,
  'src/parts/Wrapper.vue': `<script setup>const tone = 'green'</script>
    <template><slot /></template>${SHARED}`,
};

const examples = {
  'a root that is <slot />': {
    files: {
      'src/Slot.vue': `<script setup>import Wrapper from './parts/Wrapper.vue'</script>
        <template><Wrapper><p id="slot" class="tone" /></Wrapper></template>`,
    },
    check: hasStyle('#slot', GREEN),
  },
  'slot content whose author binds the same name': {
    files: {
      'src/Author.vue': `<script setup>import Wrapper from './parts/Wrapper.vue'; const tone = 'blue'</script>
        <template><div><Wrapper><p id="author" class="tone" /></Wrapper></div></template>${SHARED}`,
    },
    check: hasStyle('#author', BLUE),
  },
  'a root that is a child with two roots': {
    files: {
      'src/Parent.vue': `<script setup>import TwoRoots from './parts/TwoRoots.vue'; const tone = 'red'</script>
        <template><TwoRoots name="two" /></template>${SHARED}`,
    },
    check: hasStyle('#two', RED),
  },
  'the same, from a scoped block': {
    files: {
      'src/Scoped.vue': `<script setup>import TwoRoots from './parts/TwoRoots.vue'; const tone = 'blue'</script>
        <template><TwoRoots name="scoped" /></template><style scoped>@import '@/tone.css';</style>`,
    },
    check: hasStyle('#scoped', BLUE),
  },
  'that child inside a Teleport': {
    files: {
      'src/Away.vue': `<script setup>import TwoRoots from './parts/TwoRoots.vue'; const tone = 'green'</script>
        <template><div><Teleport to="body"><TwoRoots name="away" /></Teleport></div></template>${SHARED}`,
    },
    check: hasStyle('#away', GREEN),
  },
};

describe.each(builds)('$bundler, $output, $mode: a global rule is bound for', (setup) => {
  itShows(examples, { ...setup, files });
});

describe.each(bundlers)('%s: a custom element', (bundler) => {
  const element = (style) => ({
    'src/index.js': `import { defineCustomElement } from 'vue'; import A from './A.ce.vue';
      customElements.define('x-a', defineCustomElement(A)); document.body.innerHTML = '<x-a></x-a>'`,
    'src/A.ce.vue': `<script setup>const tone = 'green'</script><template><p /></template>${style}`,
    'src/host.css': ':host { color: v-bind-m(tone) }',
  });

  it.each(['<style>:host { color: v-bind-m(tone) }</style>', '<style src="./host.css" />'])(
    'binds on :host in %s',
    async (style) => {
      const { output } = await buildClean({ bundler, files: element(style) });
      expect(await (await open(output)).style('x-a')).toBe(GREEN);
    },
  );

  it('refuses a binding in a file that its CSS imports at run time', async () => {
    const { errors } = await build({
      bundler,
      files: element(`<style>@import './host.css';</style>`),
    });
    expect(heads(errors)).toEqual([expect.stringMatching(/^src\/host.css:1:16 .* not bundled/)]);
  });
});
