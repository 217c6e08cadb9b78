import path from 'node:path';
import { transformSfc } from 'vue-style-kit';
import { GREEN, open } from '../../support/browser';
import { buildClean, watch } from '../../support/build';
import { bundlers, mostBuilds } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const STYLE = '<style module>.k { color: green }</style>';
const child = (script, attributes = 'setup lang="ts"') =>
  `<script ${attributes}>${script}</script><template><p :title="cls" /></template>`;

/** Children that declare a prop `cls`, each in another way. */
const CHILDREN = {
  List: child(`defineProps(['cls'])`),
  Keys: child('defineProps({ cls: String })'),
  Typed: child(
    'interface Base { cls?: string }\ninterface Own extends Base { a?: 1 }\ndefineProps<Own & { b?: 1 }>()',
  ),
  Shared: child(`import { shared } from './shared.js'; defineProps({ ...shared })`),
  Model: child(`const cls = defineModel('cls')`),
  Options: child(`export default { props: ['cls'] }`, ''),
  Mixed: child(`import { mixin } from './shared.js'; export default { mixins: [mixin] }`, ''),
  Extended: child(`import List from './List.vue'; export default { extends: List }`, ''),
};
const names = Object.keys(CHILDREN);
const parts = {
  ...Object.fromEntries(names.map((name) => [`src/parts/${name}.vue`, CHILDREN[name]])),
  'src/parts/Plain.vue': `<script setup>defineProps(['other']); const cls = 1</script><template><i /></template>`,
  'src/parts/shared.js': `import { defineComponent, h } from 'vue'; export * from './index.js';
    export const shared = { cls: String }, mixin = { props: shared };
    export const Scripted = defineComponent({ props: shared, setup: (props) => () => h('p', { title: props.cls }) });`,
  'src/parts/index.js': `export { default as Indexed } from './List.vue'; export * from './shared.js'`,
};
const files = mountAll({
  ...parts,
  'src/Setup.vue': `<script setup>import { defineAsyncComponent } from 'vue';
    ${names.map((name) => `import ${name} from './parts/${name}.vue';`).join('')}
    import { Indexed, Scripted } from '@/parts'; import Plain from './parts/Plain.vue';
    const MyLazy = defineAsyncComponent(() => import('./parts/List.vue')), value = 'k'</script>
    <template>${[...names, 'Indexed', 'Scripted', 'my-lazy'].map((tag) => `<${tag} :cls="value" />`).join('')}
    <List cls="not-a-class" /><Plain cls="k" /></template>${STYLE}`,
  'src/Registered.vue': `<script>import List from './parts/List.vue'; export default { components: { MyAlias: List } }</script>
    <template lang="pug">my-alias(cls="not-a-class")</template>${STYLE}`,
  'src/External.vue': `<script>import List from './parts/List.vue'; export default { components: { List } }</script>
    <template src="./external.html" />${STYLE}`,
  'src/external.html': '<List cls="k" /><i cls="k" />',
  // The advice of docs/cls.md for a component that the build cannot follow.
  'src/Dynamic.vue': `<script setup>import List from './parts/List.vue'</script>
    <template><component :is="List" v-bind="{ cls: 'k' }" /></template>${STYLE}`,
});

async function openApp(setup) {
  const page = await open((await buildClean({ ...setup, files })).output);
  await page.waitForFunction(() => document.querySelectorAll('p').length === 15);
  const html = await page.$$eval('p', (elements) => elements.map(({ outerHTML }) => outerHTML));
  return { page, html };
}

describe('a child that declares a prop `cls`', () => {
  let expected;
  beforeAll(async () => {
    expected = (await openApp({ bundler: 'rspack', options: null })).html;
    expect(new Set(expected)).toEqual(
      new Set(['<p title="k"></p>', '<p title="not-a-class"></p>']),
    );
  });

  it.each(mostBuilds.filter(({ output }) => output === 'native'))(
    'gets it as with no plugin, while other children get a class: $bundler, $mode',
    async (setup) => {
      const { page, html } = await openApp({ ...setup, options: { cls: { literals: true } } });
      expect(html).toEqual(expected);
      const colors = await page.$$eval('i', (all) => all.map((i) => getComputedStyle(i).color));
      expect(colors).toEqual([GREEN, GREEN]);
    },
  );

  it('gets it in unit tests too', () => {
    const file = path.join(createProject(files), 'src/Setup.vue');
    expect(transformSfc(files['src/Setup.vue'], file)).toBe(
      files['src/Setup.vue'].replace('<Plain cls="k"', '<Plain :class="$style.k"'),
    );
  });

  it.each(bundlers)('gets it from the rebuild in which it gains the prop: %s', async (bundler) => {
    const app = mountAll({
      'src/App.vue': `<script setup>import B from './parts/B.vue'</script><template><B cls="k" /></template>${STYLE}`,
      'src/parts/B.vue': child(`const cls = 'own'`),
    });
    await watch({ bundler, output: 'native', mode: 'development', files: app }, async (_, edit) => {
      const { output } = await edit({ 'src/parts/B.vue': CHILDREN.List });
      expect(await (await open(output)).getAttribute('p', 'title')).toBe('k');
    });
  });
});
