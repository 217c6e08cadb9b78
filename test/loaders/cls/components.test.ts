import path from 'node:path';
import { transformSfc } from 'vue-style-kit';
import { GREEN, open } from '../../support/browser';
import { build, buildClean, watch } from '../../support/build';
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
  Declared: child(`import type { Base } from './types'; defineProps<Base>()`),
  Sourced: child('', 'src="./options.js"'),
  Extended: child(`import List from './List.vue'; export default { extends: List }`, ''),
};
const names = Object.keys(CHILDREN);
const parts = {
  ...Object.fromEntries(names.map((name) => [`src/parts/${name}.vue`, CHILDREN[name]])),
  'src/parts/Plain.vue': `<script setup>defineProps(['other']); const cls = 1</script><template><i /></template>`,
  'src/parts/types.d.ts': 'export interface Base { cls?: string; other?: 1 }',
  'src/parts/options.js': `export default { props: ['cls'] }`,
  'src/parts/Slotted.vue': `<script setup>const value = 'k'</script>
    <template><slot :cls="\nvalue" /><slot name="literal" cls="k" /></template>${STYLE}`,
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
  'src/ScriptSrc.vue': `<script src="./parent.js"></script><template><Alias :cls="'k'" /></template>${STYLE}`,
  'src/parent.js': `import List from './parts/List.vue'; export default { components: { Alias: List } }`,
  'src/Slots.vue': `<script setup>import Slotted from './parts/Slotted.vue'</script>
    <template><Slotted><template #default="slot"><p :title="slot.cls" /><i :class="slot.class" /></template>
    <template #literal="slot"><i v-bind="slot" /></template></Slotted></template>`,
  'src/external.html': '<List cls="k" /><i cls="k" />',
  // The advice of docs/cls.md for a component that the build cannot follow.
  'src/Dynamic.vue': `<script setup>import List from './parts/List.vue'</script>
    <template><component :is="List" v-bind="{ cls: 'k' }" /></template>${STYLE}`,
});

async function openApp(setup) {
  const page = await open((await buildClean({ ...setup, files })).output);
  await page.waitForFunction(() => document.querySelectorAll('p').length === 19);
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
      expect(colors).toEqual([GREEN, GREEN, GREEN, GREEN]);
    },
  );

  it('gets it in unit tests too', () => {
    const file = path.join(createProject(files), 'src/Setup.vue');
    expect(transformSfc(files['src/Setup.vue'], file)).toBe(
      files['src/Setup.vue'].replace('<Plain cls="k"', '<Plain :class="$style.k"'),
    );
  });

  it.each(bundlers)(
    'gets it from the rebuild in which it gains the prop, or a new file takes its place: %s',
    async (bundler) => {
      const app = mountAll({
        'src/App.vue': `<script setup>import B from './parts/B.vue'; import { C } from './ui'</script>
        <template><B cls="k" /><C cls="k" /></template>${STYLE}`,
        'src/ui/index.js': `export const C = { render: () => null }`,
        'src/parts/B.vue': child(`const cls = 'own'`),
      });
      await watch(
        { bundler, output: 'native', mode: 'development', files: app },
        async (_, edit) => {
          const { output } = await edit({ 'src/parts/B.vue': CHILDREN.List });
          expect(await (await open(output)).getAttribute('p', 'title')).toBe('k');
          const shadowed = await edit({
            'src/ui.js': `export { default as C } from './parts/B.vue'`,
          });
          expect(await (await open(shadowed.output)).getAttribute('p + p', 'title')).toBe('k');
        },
      );
    },
  );
});

describe('a child whose props only running its code would show', () => {
  const typed = (code) => child(`import type { Base } from './types'; ${code}`);
  const UNREAD = {
    Partial: typed('defineProps<Partial<Base>>()'),
    Picked: typed(`defineProps<Pick<Base, 'cls'>>()`),
    Frozen: typed('defineProps<Readonly<{ cls?: string }>>()'),
    Omitted: typed(`interface Own extends Omit<Base, 'other'> {}\ndefineProps<Own>()`),
    Built: child(
      `import { same } from './ui.js'; export default { props: same({ cls: String }) }`,
      '',
    ),
    Copied: child(`import Keys from './Keys.vue'; export default { props: { ...Keys.props } }`, ''),
  };
  const setup = (code) =>
    `<script setup>import { defineAsyncComponent } from 'vue'; ${code}</script>`;
  const lazy = (loader) => setup(`const C = defineAsyncComponent(${loader})`);
  /** Each parent's script, and the tag of its child. */
  const PARENTS = {
    ...Object.fromEntries(
      Object.keys(UNREAD).map((name) => [name, [setup(`import C from './parts/${name}.vue'`)]]),
    ),
    Installed: [setup(`import { Installed as C } from './parts/ui.js'`)],
    Functional: [setup(`import { Functional as C } from './parts/ui.js'`)],
    Namespace: [setup(`import * as UI from './parts/ui.js'`), 'UI.List'],
    Spread: [
      `<script>import { all } from './parts/ui.js'; export default { components: { ...all } }</script>`,
    ],
    Then: [lazy(`() => import('./parts/ui.js').then((ui) => ui.List)`)],
    Block: [lazy(`() => { return import('./parts/List.vue') }`)],
    Tree: [setup(`defineProps(['cls', 'leaf'])`), 'Tree leaf="1"'],
  };
  const createApp = (attribute) =>
    mountAll({
      ...parts,
      ...Object.fromEntries(
        Object.entries(UNREAD).map(([name, sfc]) => [`src/parts/${name}.vue`, sfc]),
      ),
      ...Object.fromEntries(
        Object.entries(PARENTS).map(([name, [script, tag = 'C']]) => [
          `src/${name}.vue`,
          `${script}<template><p v-if="$props.leaf" :title="$props.cls" /><${tag} v-else ${attribute} /></template>${STYLE}`,
        ]),
      ),
      'src/parts/same.js': 'export const same = (value) => value',
      'src/parts/ui.js': `import { h } from 'vue'; import List from './List.vue'; import Plain from './Plain.vue';
        import { same } from './same.js'; export { List, same };
        export const Installed = same(List), Other = same(Plain), all = { C: List };
        export function Functional(props) { return h('p', { title: props.cls }) }
        Functional.props = ['cls'];`,
      // Children without the prop, and values that are made of class names, get no warning.
      'src/Quiet.vue': `${setup(`import { Installed, Other } from './parts/ui.js'; import Plain from './parts/Plain.vue'; const cls = 'k'`)}
        <template><Other :cls="cls" /><Plain :cls="cls" /><Installed :class="$style[cls]" />
        <Installed :cls="{ k: true }" /><Installed cls="k" /><el-button v-if="!cls" :cls="cls" /></template>${STYLE}`,
    });
  const count = Object.keys(PARENTS).length;
  async function readTitles({ output }) {
    const page = await open(output);
    await page.waitForFunction((all) => document.querySelectorAll('p').length === all, count + 3);
    return page.$$eval('p[title^=k1]', (elements) => elements.map(({ outerHTML }) => outerHTML));
  }

  it('gets a warning, whose advice sets the prop as with no plugin', async () => {
    const written = { bundler: 'rspack', files: createApp(`:cls="'k' + 1"`) };
    const expected = await readTitles(await buildClean({ ...written, options: null }));
    expect(expected).toHaveLength(count);

    const { warnings } = await build({ ...written, output: 'native' });
    const warned = warnings.join('\n').matchAll(/src\/(\w+)\.vue:\d+:\d+ `cls` gives </g);
    expect([...warned].map(([, name]) => name).sort()).toEqual(Object.keys(PARENTS).sort());

    const advised = createApp(`v-bind="{ cls: 'k' + 1 }"`);
    const result = await buildClean({ bundler: 'rspack', output: 'native', files: advised });
    expect(await readTitles(result)).toEqual(expected);
  });
});
