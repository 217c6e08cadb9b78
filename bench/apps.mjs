// The generated projects. Each comes with our sugar, or written out by hand for no plugin.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const range = (count) => Array.from({ length: count }, (_, index) => index);

export const installed = path.join(import.meta.dirname, '.tmp/node_modules/vue-style-kit');

/** A copy and not a link, as a loader's real path is part of the name of each module. */
export function install() {
  rmSync(installed, { recursive: true, force: true });
  for (const name of ['package.json', 'assets', 'dist']) {
    cpSync(path.join(import.meta.dirname, '..', name), path.join(installed, name), {
      recursive: true,
    });
  }
}

export function writeProject(name, files) {
  const dir = path.join(import.meta.dirname, '.tmp', name);
  rmSync(dir, { recursive: true, force: true });
  for (const [file, text] of Object.entries({ 'package.json': '{ "name": "bench" }', ...files })) {
    mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    writeFileSync(path.join(dir, file), text);
  }
  return dir;
}

/** One class, a class that toggles, and a choice of two classes, in each way of writing them. */
const SYNTAXES = {
  cls: {
    one: (name) => `cls="${name}"`,
    toggled: `cls="card" :cls="{ open }"`,
    chosen: `:cls="item === 1 ? 'first' : 'item'"`,
  },
  $style: {
    one: (name) => `:class="$style.${name}"`,
    toggled: `:class="[$style.card, { [$style.open]: open }]"`,
    chosen: `:class="item === 1 ? $style.first : $style.item"`,
  },
  class: {
    one: (name) => `class="${name}"`,
    toggled: `class="card" :class="{ open }"`,
    chosen: `:class="item === 1 ? 'first' : 'item'"`,
  },
};

function markup(syntax) {
  const { one, toggled, chosen } = SYNTAXES[syntax];
  const action =
    syntax === 'class' ? one('el-button action') : `class="el-button" ${one('action')}`;
  return `  <section ${toggled}>
    <h2 ${one('title')}>{{ title }}</h2>
    <ul ${one('list')}>
      <li v-for="item in 3" :key="item" ${chosen}>{{ item }}</li>
    </ul>
    <button ${action} @click="open = !open">Toggle</button>
  </section>`;
}

const rules = (index) => `.card { padding: ${index}px; border: 1px solid #ddd; }
.open { box-shadow: 0 0 ${index}px gray; }
.title { margin: 0; font-size: 18px; }
.list { display: grid; gap: 4px; }
.item { color: #333; }
.first { font-weight: 700; }
.action { margin-top: 8px; }`;

/** A third are in SCSS. A tenth bind a value: half in a Sass partial, half in an imported CSS file. */
function style(index, { sugar, syntax, layered }) {
  const isSass = index % 3 === 0;
  const binds = [0, 3, 6, 55, 56, 58].includes(index % 60);
  const head = isSass ? `@use './theme';\n` : binds && sugar ? `@import './accent.css';\n` : '';
  const bound = !sugar
    ? '.title { color: v-bind(tone); }'
    : isSass
      ? '.title { @include theme.accent; }'
      : '';
  const body = [
    rules(index),
    isSass ? '.list { @include theme.round; }' : '',
    binds ? bound : '',
  ].join('\n');
  const lang = isSass ? ' lang="scss"' : '';
  const kind = syntax === 'class' ? 'scoped' : 'module';
  return `<style ${kind}${lang}>\n${head}${layered ? `@layer app {\n${body}\n}` : body}\n</style>`;
}

/** `sugar` binds with `v-bind-m()`, and `layered` writes `@layer` by hand. */
export const component = (index, { sugar, syntax, layered, copies = 1 }) => `<script setup>
import { ref } from 'vue';

const title = 'Card ${index}';
const tone = ref('teal');
const open = ref(false);
</script>

<template>
${range(copies)
  .map(() => markup(syntax))
  .join('\n')}
</template>

${style(index, { sugar, syntax, layered })}
`;

const mount = (count) => `import { createApp, h } from 'vue';
${range(count)
  .map((index) => `import C${index} from './C${index}.vue';`)
  .join('\n')}
const all = [${range(count).map((index) => `C${index}`)}];
createApp({ render: () => all.map((one) => h(one)) }).mount('body');`;

const components = (count, text) =>
  Object.fromEntries(range(count).map((index) => [`src/C${index}.vue`, text(index)]));

/** All the SCSS components use the one partial, whose `accent` holds a binding. */
const createApp = (count, { sugar, layered = false, getSyntax }) => ({
  ...components(count, (index) => component(index, { sugar, layered, syntax: getSyntax(index) })),
  'src/index.js': `import './vendor.css';\n${mount(count)}`,
  'src/vendor.css': `@import 'element-plus/dist/index.css'${layered ? ' layer(vendor)' : ''};`,
  'src/_theme.scss': `@mixin round { border-radius: 6px; }\n${sugar ? '@mixin accent { color: v-bind-m(tone); }' : ''}`,
  'src/accent.css': '.el-button.accent { color: v-bind-m(tone); }',
});

/** CSS Modules in every component, and layers. */
export const modulesApp = (count, sugar) =>
  createApp(count, { sugar, layered: !sugar, getSyntax: () => (sugar ? 'cls' : '$style') });

/** The same components for the plugin, in which only the template's syntax differs. */
export const pageApp = (count, syntax) =>
  createApp(count, { sugar: true, getSyntax: () => syntax });

/** Nine blocks in ten are scoped. One component has mistakes, which show that the checks ran. */
export function typicalApp(count, sugar) {
  const getSyntax = (index) => (index % 10 > 0 ? 'class' : sugar ? 'cls' : '$style');
  const files = createApp(count, { sugar, getSyntax });
  files['src/C1.vue'] += `<style scoped>:root { top: 0 } .card { top: var(--never-set) }</style>
<style>.el-card { top: 0 }</style>`;
  return files;
}

export const bigStylesheet = (count) => ({
  'src/index.js': `import './big.css';`,
  'src/big.css': range(count)
    .map((index) => `.mine${index} :is(.el-button, :is(.a, .b)) > .x${index} { top: ${index}px }`)
    .join('\n'),
});

export const bigTemplate = (count) => ({
  'src/index.js': mount(1),
  'src/C0.vue': component(1, { sugar: true, syntax: 'cls', copies: count }),
});

/** What css-layering-webpack-plugin can handle. */
export const plainSheets = (count) => ({
  ...Object.fromEntries(range(count).map((index) => [`src/s${index}.css`, rules(index)])),
  'src/index.js': range(count)
    .map((index) => `import './s${index}.css';`)
    .join('\n'),
});

/** What unplugin-vue-cssvars can handle. */
export const plainBindings = (count) => ({
  ...components(
    count,
    (
      index,
    ) => `<script setup>\nconst tone = 'teal';\n</script>\n<template><p class="c${index}" /></template>
<style scoped>\n@import './s${index}.css';\n</style>`,
  ),
  ...Object.fromEntries(
    range(count).map((index) => [`src/s${index}.css`, `.c${index} { color: v-bind-m(tone); }`]),
  ),
  'src/index.js': mount(count),
});
