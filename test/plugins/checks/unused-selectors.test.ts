import { readFileSync } from 'node:fs';
import path from 'node:path';
import { buildApart } from '../../support/apart';
import { build, heads, watch } from '../../support/build';
import { page as emptyPage } from '../../support/config';
import { createPage, findFor, matchInBrowser, readFindings, STACKS } from '../../support/markup';
import { createProject, mountAll, root } from '../../support/project';

const options = {
  checks: { unusedSelectors: 'warning', knownClasses: ['cdn-*'] },
  report: 'report.html',
};

const NO_CLASS = (name) => `no element of this component has the class \`${name}\``;
const IN_CHILD = (file) => `is inside the child component src/parts/${file}.vue`;
const V_HTML = 'scoped CSS does not reach markup from `v-html`';
const LOST = (name) => `the installed kit 2.0.0 has no class \`${name}\``;

/**
 * A rule with no more than a selector is in use, and the browser must confirm that. Any other is
 * `[selector, the reason, what the advised selector matches]`. With no third item, the advice is to delete it.
 */
const APP = {
  'src/Basics.vue': {
    template: `<div class="basics"><h2 class="headline" id="top">A</h2><ul class="entries"><li v-for="n in 2" class="entry" /></ul><!-- <p class="in-comment" /> --></div>`,
    script: `// 'in-script-comment'\nconst leftover = defineProps({ caption: String });`,
    rules: [
      ['.basics > .headline#top'],
      ['.entries .entry + .entry'],
      ['.basics > *'],
      [':is(.headline, .nowhere)'],
      ['.entry:not(.nowhere)'],
      ['.basics { .entries { & > li'],
      ['.haedline', NO_CLASS('haedline'), 'h2'],
      ['#tpo', 'has the id `tpo`', 'h2'],
      ['.leftover', NO_CLASS('leftover')],
      ['.caption', NO_CLASS('caption')],
      ['.in-comment', NO_CLASS('in-comment')],
      ['.in-script-comment', NO_CLASS('in-script-comment')],
      ['.basics { .nested-away', NO_CLASS('nested-away')],
      [
        '.former-frame .entry',
        'no element in or around this component has the class `former-frame`',
      ],
      ['.basics table', 'this component has no `<table>`'],
      ['.entries .headline', 'never in this arrangement'],
      ['.basics > .entry', 'never in this arrangement'],
    ],
  },
  'src/Bound.vue': {
    template: `<div><p :class="[{ lit: on, 'half-lit': !on }, on ? 'yes' : 'no', on && 'and', \`tone-\${kind}\`, 'size-' + (1 + 1)]" /></div>`,
    script: `import { on, fromServer } from './state'; const kind = fromServer('mraw');`,
    rules: [
      ...['lit', 'half-lit', 'yes', 'no', 'and', 'tone-warm', 'size-2'].map((name) => [`.${name}`]),
      ['.unlit-ever', NO_CLASS('unlit-ever')],
    ],
  },
  'src/Computed.vue': {
    template: `<div><p :class="names" /><b v-bind="attributes" /></div>`,
    script: `import { fromServer } from './state'; const names = fromServer('terces'); const attributes = { id: names };`,
    rules: [['p.secret'], ['b#secret']],
  },
  'src/Scripted.vue': {
    template: `<div ref="box" v-kit-loading><i /></div>`,
    script: `import { onMounted, ref } from 'vue'; import { mark } from './mark'; import { vKitLoading } from 'kit';
      const box = ref(); onMounted(() => { box.value.classList.add('marked'); mark(box.value); });`,
    rules: [
      ...[
        'marked',
        'from-module',
        'from-data',
        'level-3',
        'panel__open',
        'cdn-badge',
        'kit-busy',
      ].map((name) => [`.${name}`]),
      ['.from-page i'],
      ['.night i'],
    ],
  },
  'src/Painted.vue': {
    template: `<div><p :ref="paint" /></div>`,
    script: `import { fromServer } from './state'; const paint = (element) => element.classList.add(fromServer('detniap'));`,
    rules: [['p.painted']],
  },
  'src/Directed.vue': {
    template: `<div><p v-tint.amber /><Transition :name="\`glide-\${fromServer('pu')}\`"><p v-if="on" /></Transition></div>`,
    script: `import { on, fromServer } from './state'; import { vTint } from './mark';`,
    rules: [['p.amber'], ['.glide-up-enter-active']],
  },
  'src/Form.vue': {
    template: `<form><Field class="forwarded" /><input /></form>`,
    script: `import Field from './parts/Field.vue';`,
    rules: [['form :deep(input.forwarded)']],
  },
  'src/parts/Field.vue': {
    template: `<label><input v-bind="$attrs" /></label>`,
    script: 'defineOptions({ inheritAttrs: false });',
    rules: [['input.forwarded']],
  },
  'src/Parent.vue': {
    template: `<section class="parent"><Card class="from-parent"><em class="in-slot" /></Card><Wrapper /><Pair /><global-badge /><component :is="Lazy" /></section>`,
    script: `import Card from './parts/Card.vue'; import Wrapper from '@/parts/Wrapper.vue'; import Pair from './parts/Pair.vue'; import Lazy from './parts/Chosen.vue';`,
    rules: [
      ['.card-root'],
      ['.parent > article'],
      ['.card-body .in-slot'],
      ['.wrapped-root'],
      ['.badge-root'],
      ['.chosen-root'],
      ['.parent :deep(.card-body)'],
    ],
  },
  'src/Reach.vue': {
    template: `<section class="reach"><Card /><Pair /></section>`,
    script: `import Card from './parts/Card.vue'; import Pair from './parts/Pair.vue';`,
    rules: [
      ['.card-body', IN_CHILD('Card'), 'card-body'],
      ['.reach .card-body h3', IN_CHILD('Card'), 'h3'],
      ['.card-root > .card-body', IN_CHILD('Card'), 'card-body'],
      ['.reach .pair-first', IN_CHILD('Pair'), 'dt'],
      ['.reach :deep(.card-bdoy)', 'has the class `card-bdoy`', 'card-body'],
    ],
  },
  'src/parts/Card.vue': {
    template: `<article class="card-root"><div class="card-body" title="card-body"><h3 /><slot /></div></article>`,
    rules: [
      ['.from-parent'],
      ['.parent .card-body'],
      [':slotted(.in-slot)'],
      ['.card-body .in-slot', 'is in slot content from src/Parent.vue', 'em'],
    ],
  },
  'src/parts/Wrapper.vue': {
    template: `<Wrapped />`,
    script: `import Wrapped from './Wrapped.vue';`,
    rules: [['.wrapped-root']],
  },
  'src/parts/Wrapped.vue': { template: `<Transition><p class="wrapped-root" /></Transition>` },
  'src/parts/Pair.vue': {
    template: `<dt class="pair-first" /><dd />`,
    rules: [['.pair-first + dd']],
  },
  'src/parts/Badge.vue': { template: `<b class="badge-root" />` },
  'src/parts/Chosen.vue': { template: `<b class="chosen-root" />` },
  'src/Themed.vue': {
    template: `<div :class="fromServer('naeco')"><Leaf /></div>`,
    script: `import { fromServer } from './state'; import Leaf from './parts/Leaf.vue';`,
  },
  'src/parts/Leaf.vue': { template: `<p><b /></p>`, rules: [['.ocean b']] },
  'src/Tree.vue': {
    template: `<div><p class="twig" /><div v-if="!inner" class="branch"><Tree inner /></div></div>`,
    script: `defineProps({ inner: Boolean });`,
    rules: [['.branch .twig']],
  },
  'src/Menu.vue': {
    template: `<div><b class="menu-title" /><div v-if="!inner" class="submenu"><NavEntry inner /></div></div>`,
    script: `defineOptions({ name: 'NavEntry' }); defineProps({ inner: Boolean });`,
    rules: [['.submenu :deep(.menu-title)'], ['.menu-gone', NO_CLASS('menu-gone')]],
  },
  'src/Node.vue': {
    template: `<li><b class="node-label" /><ul v-if="!inner" class="kids"><list-item inner /></ul></li>`,
    script: `<script>export default { name: 'ListItem', props: { inner: Boolean } }</script>`,
    rules: [['.kids :deep(.node-label)'], ['.kids .node-label']],
  },
  'src/Aliased.vue': {
    template: `<div class="aliased"><status-label :class="flags" /><Capsule :class="flags" /><UiPill :class="flags" /><section :class="flags"><SidePanel /></section></div>`,
    script: `import { Capsule, UiPill, SidePanel } from './parts'; const flags = { urgent: true };`,
  },
  'src/parts/Sticker.vue': { template: `<b class="sticker" />`, rules: [['.sticker.urgent']] },
  'src/parts/Pill.vue': { template: `<b class="pill" />`, rules: [['.pill.urgent']] },
  'src/parts/Chip.vue': { template: `<b class="chip" />`, rules: [['.chip.urgent']] },
  'src/parts/Drawer.vue': {
    template: `<p><b /></p>`,
    rules: [['.urgent b'], ['p.urgent', NO_CLASS('urgent')]],
  },
  ...Object.fromEntries(
    [
      ['isBusy', 'add(`is${state}`)'],
      ['isBusy', `add('is' + state)`],
      ['BusyOpen', 'toggle(`${state}Open`, true)'],
      ['busy', `add('marked', state.toLowerCase())`],
    ].map(([name, call], index) => [
      `src/Joined${index}.vue`,
      {
        template: `<p :ref="paint" />`,
        script: `import { fromServer } from './state'; const state = fromServer('ysuB'); const paint = (element) => element.classList.${call};`,
        rules: [[`p.${name}`]],
      },
    ]),
  ),
  'src/Helped.vue': {
    template: `<div><p v-flags="{ shiny: true }" /><b ref="box" /><i class="looked-up" /></div>`,
    script: `import { onMounted, ref } from 'vue'; import { vFlags, setFlags, lower } from './flags';
      const box = ref(); onMounted(() => { setFlags(box.value, { dragging: true }); lower('OVERDUE'); });`,
    rules: [['p.shiny'], ['b.dragging'], ['i.overdue']],
  },
  'src/Fragment.vue': {
    template: `<Pair />`,
    script: `import Pair from './parts/Pair.vue';`,
    rules: [['.pair-first', IN_CHILD('Pair'), 'dt']],
  },
  'src/Html.vue': {
    template: `<div><div class="prose" v-html="html" /></div>`,
    script: `import { fromServer } from './state'; const html = '<p class="lead">A</p><blockquote></blockquote><u class="' + fromServer('etomer') + '"></u>';`,
    rules: [
      ['.prose :deep(.remote)'],
      ['.lead', V_HTML, 'p'],
      ['.prose blockquote', V_HTML, 'blockquote'],
      ['.prose .remote', V_HTML, 'u'],
    ],
  },
  'src/Rendered.vue': {
    template: `<div><Inline /></div>`,
    script: `import { h } from 'vue'; const Inline = () => h('mark', { class: { keyed: true } });`,
    rules: [['mark.keyed']],
  },
  'src/Moving.vue': {
    template: `<div><Transition name="fade"><p v-if="on" /></Transition><Transition enter-active-class="swoop"><p v-if="on" /></Transition>
      <TransitionGroup tag="ol"><li v-if="on" key="a" /></TransitionGroup></div>`,
    script: `import { on } from './state';`,
    rules: [
      ['.fade-enter-from'],
      ['.fade-leave-active'],
      ['.swoop'],
      ['ol > .v-enter-active'],
      ['.slide-enter-active', NO_CLASS('slide-enter-active')],
    ],
  },
  'src/parts/Routed.vue': {
    template: `<nav><RouterLink to="/" /><RouterView class="from-view" /></nav>`,
    rules: [['a.router-link-exact-active'], ['.route-root']],
  },
  'src/parts/Route.vue': { template: `<main class="route-root" />`, rules: [['.from-view']] },
  'src/Library.vue': {
    template: `<div class="library"><KitMenu /><InkBox /></div>`,
    script: `import { KitMenu } from 'kit'; import { InkBox } from 'ink';`,
    rules: [
      ['.kit-menu'],
      ['.library :deep(.kit-sub-menu)'],
      [':deep(.kit-menu__title)'],
      [':deep(.kit-tab-pane)'],
      [':deep(.ink-box-inner)'],
      [':deep(.kit-submenu)', LOST('kit-submenu'), 'ul'],
      ['.library { :deep(.kit-sub-meun)', LOST('kit-sub-meun'), 'ul'],
      ['.library-footer', NO_CLASS('library-footer')],
    ],
  },
  'src/global.css': {
    rules: [
      ['.kit-menu .kit-sub-menu'],
      ['.kit-own'],
      ['.kit-menu .kit-submenu', LOST('kit-submenu'), 'ul'],
    ],
    more: '.global-leftover, .kit-table { top: 0 }',
  },
  'src/Pug.vue': {
    template: `<template lang="pug">\nmixin row(name)\n  p(class='row-' + name)\n.pug\n  +row('one')\n  b.kit-own(:class="{ bold: true }")\n</template>`,
    rules: [['.pug > .row-one'], ['.bold'], ['.row-two', NO_CLASS('row-two')]],
  },
  'src/External.vue': {
    template: `<template src="./external.html"></template>`,
    rules: [['.external'], ['.not-in-the-file', NO_CLASS('not-in-the-file')]],
    more: '<style scoped src="./external.css"></style>',
  },
  'src/external.css': { rules: [['p.external'], ['.nor-here', NO_CLASS('nor-here')]] },
  'src/Sass.vue': {
    template: `<div class="sass"><p class="sass__head first-only step-1" /></div>`,
    attributes: 'scoped lang="scss"',
    rules: [['.sass { &__head'], ['.sass { &__foot', NO_CLASS('sass__foot')]],
    more: `<style scoped lang="scss">@use './shared'; .to-extend { top: 0 } .sass { @extend .to-extend; }
      @for $n from 1 through 2 { .step-#{$n} { top: 0 } }</style>`,
  },
  'src/Second.vue': {
    template: `<p />`,
    more: `<style scoped lang="scss">@use './shared';</style>`,
  },
  'src/_shared.scss': { rules: [['.first-only'], ['.in-neither', NO_CLASS('in-neither')]] },
};

const OTHER_FILES = {
  'src/state.js': `import { ref } from 'vue'; export const on = ref(false); window.toggle = () => (on.value = !on.value);
    export const fromServer = (text) => [...text].reverse().join('');`,
  'src/mark.js': `import data from './data.json'; import { fromServer } from './state'; const block = 'panel';
    export const vTint = (element, { modifiers }) => element.classList.add(...Object.keys(modifiers));
    export function mark({ classList }) {
      classList.add('from-module', data.name, \`level-\${1 + 2}\`, \`\${block}__open\`, fromServer('egdab-ndc'));
      document.documentElement.className = 'night';
    }`,
  'src/flags.js': `export function setFlags(element, flags) { for (const name in flags) element.classList.toggle(name, flags[name]); }
    export const vFlags = (element, { value }) => setFlags(element, value);
    export const lower = (name) => document.querySelector('.looked-up').classList.add(name.toLowerCase());`,
  'src/parts/index.js': `export { default as UiPill } from './Pill.vue'; export { default as Capsule } from './Chip.vue';
    import Inner from './Drawer.vue'; export { Inner as SidePanel };`,
  'src/data.json': '{ "name": "from-data" }',
  'src/external.html': '<p class="external" />',
  'node_modules/kit/package.json': '{ "name": "kit", "version": "2.0.0" }',
  'node_modules/kit/index.css': '.kit-menu, .kit-sub-menu, .is-open { top: 0 }',
  'node_modules/kit/table.css': '.kit-table { top: 0 }',
  'node_modules/kit/index.js': `import { h } from 'vue'; import './index.css';
    const namespace = 'kit'; const name = (block, part) => \`\${namespace}-\${block}\${part ? '__' + part : ''}\`;
    export const KitMenu = () => h('div', { class: name('menu') }, [
      h('p', { class: name('menu', 'title') }), h('ul', { class: name('sub-menu') }), h('p', { class: name('tab-pane') })]);
    export const vKitLoading = { mounted: (element) => element.classList.add('kit-busy') };`,
  // A library with no CSS file, whose names are made at run time.
  'node_modules/ink/index.js': `import { h } from 'vue'; const prefix = ['ink', 'box'].join('-');
    export const InkBox = () => h('div', [h('p', { class: [prefix, 'inner'].join('-') })]);`,
};

const ENTRY = `import './global.css'; import { createRouter, createMemoryHistory } from 'vue-router';
  import Sticker from './parts/Sticker.vue'; import Badge from './parts/Badge.vue'; import Routed from './parts/Routed.vue'; import Route from './parts/Route.vue';
  const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/', component: Route }] });
  createApp(Routed).use(router).mount(document.body.appendChild(document.createElement('div')));
  window.ready = router.isReady();`;

function buildApp(stack, rewrite, more, app = APP) {
  const { files, rules } = createPage(app, rewrite);
  const all = mountAll({ ...files, ...OTHER_FILES }, ENTRY);
  all['src/index.js'] = all['src/index.js'].replace(
    /createApp\(C\d+\)/g,
    "$&.component('GlobalBadge', Badge).component('StatusLabel', Sticker)",
  );
  const html = {
    templateContent: emptyPage(stack.mode).replace('<body>', '<body class="from-page">'),
  };
  return build({ ...stack, files: all, html, options, ...more }).then((result) => ({
    ...result,
    rules,
  }));
}

/** Compares the findings with the expectations, and both with what Chromium matches. */
async function expectVerdicts({ dir, errors, output, rules }) {
  expect(errors).toEqual([]);
  const findings = readFindings(dir, 'unusedSelectors');
  const matches = await matchInBrowser(output, rules);
  const describe = (rule, message, isMatched) => [
    `${rule.file} ${rule.selector}`,
    { message, isMatched },
  ];
  expect(
    Object.fromEntries(
      rules.map((rule) => describe(rule, findFor(findings, rule)?.message, !!matches(rule))),
    ),
  ).toEqual(
    Object.fromEntries(
      rules.map((rule) =>
        describe(
          rule,
          rule.expected[0] && expect.stringContaining(rule.expected[0]),
          !rule.expected[0],
        ),
      ),
    ),
  );
  expect(findings.filter((finding) => !findFor(rules, finding))).toEqual([]);
  return { findings, matches };
}

it.each(STACKS.slice(1))(
  'names what Chromium never matches, on $bundler, $output, $mode',
  async (stack) => {
    await expectVerdicts(await buildApp(stack));
  },
);

it('gives advice that works, and changes no output', async () => {
  const before = await buildApp(STACKS[0]);
  const { findings, matches } = await expectVerdicts(before);
  const follow = (rule) => {
    const { fix, message } = findFor(findings, rule) ?? {};
    if (!fix) return rule.selector;
    if (!rule.expected[1]) return /delete/i.test(fix) ? null : rule.selector;
    const [, meant] = /Did you mean `.(.*?)`/.exec(fix) ?? [];
    return meant
      ? rule.selector.replace(/`([^`]*)`$/.exec(message)[1], meant)
      : /write `(.*?)`/.exec(fix)[1];
  };
  const wrapped = { ...APP };
  for (const { file, fix } of findings) {
    const [, wrapper, tag] = /put an element such as `<(\w+)>` round `<(\w+)>`/.exec(fix) ?? [];
    if (!tag) continue;
    const template = APP[file].template.replace(`<${tag} />`, `<${wrapper}>$&</${wrapper}>`);
    wrapped[file] = { ...APP[file], template };
  }
  expect(Object.keys(APP).filter((file) => wrapped[file] !== APP[file])).toEqual([
    'src/Fragment.vue',
  ]);
  const after = await buildApp(STACKS[0], follow, {}, wrapped);
  expect([after.errors, after.warnings]).toEqual([[], []]);
  const matchesNow = await matchInBrowser(after.output, after.rules);
  expect(after.rules.map((rule) => [rule.selector, matchesNow(rule)])).toEqual(
    before.rules.map((rule) => [rule.selector, rule.expected[1] ?? matches(rule)]),
  );

  const off = await buildApp(STACKS[0], undefined, { options: {} });
  expect([off.warnings, off.output['main.css']]).toEqual([[], before.output['main.css']]);
});

it('reads Vue 2.7', async () => {
  const { files, rules } = createPage({
    'src/App.vue': {
      template: `<div class="app"><Card class="passed"><b class="slotted" /></Card><Plain /><Heir /><Pug />
        <transition name="fade"><p v-if="on" :class="{ lit: on }" /></transition><transition-group><i key="a" /></transition-group><div class="prose" v-html="'<u></u>'" /></div>`,
      script: `<script>import Card from './Card.vue'; import Plain from './Plain.vue'; import Heir from './Heir.vue'; import Pug from './Pug.vue';
        export default { components: { Card, Plain, Heir, Pug }, data: () => ({ on: false }), created() { window.toggle = () => (this.on = !this.on); } }</script>`,
      rules: [
        ['.card'],
        ['.app >>> .card-text'],
        ['.app ::v-deep .card-text'],
        ['.in-functional'],
        ['.fade-enter.lit'],
        ['span > i'],
        ['.card-text', 'is inside the child component src/Card.vue'],
        ['.prose u', V_HTML],
        ['.gone', 'has no `.gone`'],
      ],
    },
    'src/Card.vue': {
      template: `<div class="card"><p class="card-text" /><slot /></div>`,
      rules: [['.passed'], ['.slotted']],
    },
    'src/Plain.vue': {
      template: `<template functional><div><p class="in-functional" /></div></template>`,
    },
    'src/Base.vue': {
      template: `<p />`,
      script: '<script>export default {}</script>',
      rules: [['.in-heir']],
    },
    'src/Heir.vue': {
      template: `<div><p class="in-heir" /></div>`,
      script: `<script>import Base from './Base.vue'; export default { extends: Base }</script>`,
    },
    'src/Pug.vue': {
      template: `<template lang="pug">\n  .pug\n    p.line\n</template>`,
      rules: [['.pug .line'], ['.pug .lnie', NO_CLASS('lnie')]],
    },
  });
  files['src/index.js'] = `import Vue from 'vue'; import App from './App.vue';
    new Vue({ render: (h) => h(App) }).$mount(document.body.appendChild(document.createElement('div')));`;
  const host = path.join(root, 'test/hosts/vue2');
  const dir = createProject(files, { parent: path.join(host, '.tmp') });
  const { errors, output } = await buildApart({
    bundler: 'webpack',
    dir,
    options,
    modulesByRule: true,
  });
  output['vue.prod.js'] = readFileSync(path.join(host, 'node_modules/vue/dist/vue.min.js'), 'utf8');
  await expectVerdicts({ dir, errors, output, rules });
});

it('knows the names that Element Plus makes at run time', async () => {
  const { files, rules } = createPage({
    'src/App.vue': {
      template: `<div><ElMenu><ElSubMenu index="a" /></ElMenu><ElTabs><ElTabPane /></ElTabs><ElTable :data="[{}]"><ElTableColumn /></ElTable><p v-loading="true" /></div>`,
      script: `import { ElMenu, ElSubMenu, ElTabs, ElTabPane, ElTable, ElTableColumn, vLoading } from 'element-plus'; import 'element-plus/theme-chalk/el-menu.css';`,
      rules: [
        ['.el-menu--vertical'],
        [':deep(.el-sub-menu__title)'],
        [':deep(.el-tab-pane)'],
        [':deep(.el-table_1_column_1)'],
        [':deep(.is-top)'],
        ['p.el-loading-parent--relative'],
        [':deep(.el-submenu)', 'element-plus'],
        [':deep(.el-submenu__title)', 'has no class `el-submenu__title`'],
        ['.table-toolbar', NO_CLASS('table-toolbar')],
      ],
    },
  });
  const result = await build({ bundler: 'rspack', files: mountAll(files), options });
  const { findings } = await expectVerdicts({ ...result, rules });
  expect(findings[0].fix).toContain('Did you mean `.el-sub-menu`?');
});

describe('in a small app', () => {
  const card = (css) => `<template><p class="card" /></template>\n<style scoped>\n${css}\n</style>`;

  it('turns all five checks on as warnings with `checks: true`', async () => {
    const large = Array.from({ length: 400 }, (_, n) => `.part-${n} { top: ${n}px }`).join('\n');
    const files = mountAll({
      'src/A.vue': card(
        '.gone { top: 0 }\n:root { top: 0 }\n.card { top: var(--unset) }\n:global(.dark) .card { top: 0 }',
      ),
      'src/B.vue': `<template><p /></template><style lang="scss">@use './large';</style>`,
      'src/C.vue': `<template><p /></template><style lang="scss">@use './large'; p { top: 0 }</style>`,
      'src/_large.scss': large,
    });
    const { errors, warnings } = await build({
      bundler: 'rspack',
      files,
      options: { checks: true },
    });
    expect([errors, warnings.map((text) => /^Check: (\w+)/m.exec(text)[1]).sort()]).toEqual([
      [],
      ['deadRules', 'duplicates', 'scopedPitfalls', 'undefinedVariables', 'unusedSelectors'],
    ]);
  });

  it('takes the allow comment and the baseline', async () => {
    const findings = {
      'src/A.vue': { unusedSelectors: ['.accepted'], scopedPitfalls: [':deep(a, b)'] },
    };
    const files = mountAll({
      'src/A.vue': card(
        `/* vue-style-kit-allow */\n.allowed, :deep(i, u) { top: 0 }\n.accepted, :deep(a, b) { top: 0 }\n.card, .open { top: 0 }`,
      ),
      'baseline.json': JSON.stringify({ version: 1, findings }),
    });
    const checks = { unusedSelectors: 'error', scopedPitfalls: 'error' };
    const { errors, warnings } = await build({
      bundler: 'rspack',
      files,
      options: { checks, baseline: 'baseline.json' },
    });
    expect([heads(errors), warnings]).toEqual([
      [`src/A.vue:6:8 \`.open\` matches no element: ${NO_CLASS('open')}`],
      [],
    ]);
  });

  it('takes the page to have any class that a script does not write out', async () => {
    const files = mountAll(
      { 'src/A.vue': card('.ocean .card { top: 0 }\n.gone { top: 0 }') },
      'document.body.className = localStorage.theme;',
    );
    const { warnings } = await build({ bundler: 'rspack', files, options });
    expect(heads(warnings)).toEqual([expect.stringContaining('`.gone`')]);
  });

  it('reads a file that another plugin emits', async () => {
    const text = "document.querySelector('p').classList.add('copied');";
    const asset = { source: () => text, size: () => text.length };
    const emit = ({ hooks }) =>
      hooks.thisCompilation.tap('test', (compilation) =>
        compilation.hooks.additionalAssets.tap('test', () =>
          compilation.emitAsset('widget.js', asset),
        ),
      );
    const files = mountAll({ 'src/A.vue': card('.copied { top: 0 }\n.gone { top: 0 }') });
    const edit = ({ plugins }) => plugins.push({ apply: emit });
    const { warnings } = await build({ bundler: 'webpack', files, edit, options });
    expect(heads(warnings)).toEqual([expect.stringContaining('`.gone`')]);
  });

  it("leaves room for a library's consumers", async () => {
    const files = {
      'src/index.js': `export { default } from './A.vue';`,
      'src/A.vue': `<template><p><b /></p></template>\n<style scoped>\n.dark b, p.wide { top: 0 }\np > i { top: 0 }</style>`,
    };
    const edit = ({ output }) => void (output.library = { type: 'commonjs2' });
    const { warnings } = await build({ bundler: 'rspack', files, html: false, edit, options });
    expect(heads(warnings)).toEqual([expect.stringContaining('`p > i`')]);
  });

  it.each(['webpack', 'rspack'])(
    'follows scripts and templates through rebuilds, on %s',
    (bundler) => {
      const parent = (name) =>
        `<script setup>import A from './parts/A.vue'; import './mark.js';</script><template><A class="${name}" /></template>`;
      const mark = (name) => `document.body.classList.add('${name}');`;
      const files = mountAll({
        'src/App.vue': parent('wide'),
        'src/mark.js': mark('dark'),
        'src/parts/A.vue': card('.wide { top: 0 }\n.dark .card { top: 0 }'),
      });
      const subjects = ({ warnings }) => warnings.map((text) => /`(.*?)`/.exec(text)[1]).sort();
      const setup = { bundler, mode: 'development', files, options: { checks: options.checks } };
      return watch(setup, async (first, edit) => {
        expect(subjects(first)).toEqual([]);
        expect(subjects(await edit({ 'src/mark.js': mark('dusk') }))).toEqual(['.dark .card']);
        expect(
          subjects(await edit({ 'src/App.vue': parent('slim'), 'src/mark.js': mark('dark') })),
        ).toEqual(['.wide']);
      });
    },
  );
});
