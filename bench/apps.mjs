// The generated projects. Each comes with our sugar, or written out by hand for no plugin.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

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
function style(index, { sugar, syntax, layered, ...given }) {
  const { isSass = index % 3 === 0, binds = [0, 3, 6, 55, 56, 58].includes(index % 60) } = given;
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
export const component = (index, { syntax, copies = 1, ...rest }) => `<script setup>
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

${style(index, { syntax, ...rest })}
`;

const mount = (count) => `import { createApp, h } from 'vue';
${range(count)
  .map((index) => `import C${index} from './C${index}.vue';`)
  .join('\n')}
const all = [${range(count).map((index) => `C${index}`)}];
createApp({ render: () => all.map((component) => h(component)) }).mount('body');`;

const components = (count, text) =>
  Object.fromEntries(range(count).map((index) => [`src/C${index}.vue`, text(index)]));

/** All the SCSS components use the one partial, whose `accent` holds a binding. */
const createApp = (count, { sugar, layered = false, describe }) => ({
  ...components(count, (index) => component(index, { sugar, layered, ...describe(index) })),
  'src/index.js': `import './vendor.css';\n${mount(count)}`,
  'src/vendor.css': `@import 'element-plus/dist/index.css'${layered ? ' layer(vendor)' : ''};`,
  'src/_theme.scss': `@mixin round { border-radius: 6px; }\n${sugar ? '@mixin accent { color: v-bind-m(tone); }' : ''}`,
  'src/accent.css': '.el-button.accent { color: v-bind-m(tone); }',
});

/** CSS Modules in every component, and layers. */
export const modulesApp = (count, sugar) =>
  createApp(count, {
    sugar,
    layered: !sugar,
    describe: () => ({ syntax: sugar ? 'cls' : '$style' }),
  });

/** The same components for the plugin, in which only the template's syntax differs. */
export const pageApp = (count, syntax) =>
  createApp(count, { sugar: true, describe: () => ({ syntax }) });

/** Gives one component a mistake for each check, which shows that the checks ran. */
function withMistakes(files) {
  const mistakes = `<style scoped>
:root { top: 0 } .card { top: var(--never-set) } .titel { top: 0 } :global(.dark) .card { top: 0 }
</style>
<style>.el-card { top: 0 }</style>`;
  return { ...files, 'src/C1.vue': files['src/C1.vue'] + mistakes };
}

/** Only scoped blocks, half of them in SCSS. The app uses no syntax of the plugin's. */
export const scopedApp = (count) =>
  withMistakes(
    createApp(count, {
      sugar: false,
      describe: (index) => ({ syntax: 'class', isSass: index % 2 === 1, binds: false }),
    }),
  );

/** Nine blocks in ten are scoped, and the rest are CSS Modules. */
export function typicalApp(count, sugar) {
  const describe = (index) => ({ syntax: index % 10 > 0 ? 'class' : sugar ? 'cls' : '$style' });
  return withMistakes(createApp(count, { sugar, describe }));
}

/** A small scoped app that imports a stylesheet of about `bytes`, made from Element Plus's. */
export function largeStylesheetApp(bytes) {
  const css = readFileSync(require.resolve('element-plus/dist/index.css'), 'utf8');
  const copies = range(Math.ceil(bytes / css.length)).map((index) =>
    css.replace(/@charset[^;]*;/, '').replaceAll('el-', `el${index}-`),
  );
  const files = scopedApp(4);
  return { ...files, 'src/vendor.css': [files['src/vendor.css'], ...copies].join('\n') };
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
