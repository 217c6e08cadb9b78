import { SVG } from '../../support/library';

const READ_INSTALL = `import { getCurrentInstance } from 'vue'; const text = getCurrentInstance().type.install`;

/**
 * Ways in which libraries are written. Each shape is a folder with the components A and B.
 * `a` and `b` are their scripts, whose `text` they show. `text` is what A and B must then show.
 * `index` replaces the folder's plain index.
 */
export const SHAPES = {
  lodash: {
    a: `import debounce from 'lodash/debounce.js'; const text = typeof debounce(() => {}).flush`,
    b: `import throttle from 'lodash/throttle.js'; const text = typeof throttle(() => {}).cancel`,
    text: ['function', 'function'],
  },
  dayjs: {
    a: `import dayjs from 'dayjs'; import 'dayjs/locale/de.js'; const text = dayjs('2020-05-15').locale('de').format('MMMM')`,
    b: `import dayjs from 'dayjs'; const text = dayjs('2020-10-15').locale('de').format('MMMM')`,
    text: ['Mai', 'Oktober'],
  },
  commonJsCycle: {
    a: `import one from './one.cjs'; const text = one.read()`,
    b: `import * as two from './two.cjs'; const text = two.read()`,
    files: {
      'one.cjs': `exports.name = 'one'; const two = require('./two.cjs'); exports.read = () => two.name + require('./esm.js').default`,
      'two.cjs': `exports.name = 'two'; const one = require('./one.cjs'); exports.read = () => one.name + require('./esm.js').__esModule`,
      'esm.js': `export default 'Esm'`,
    },
    text: ['twoEsm', 'onetrue'],
  },
  compiledToCommonJs: {
    a: `import text from 'compiled-package'`,
    b: `import { named } from 'compiled-package'; const text = named`,
    text: ['the-default', 'the-named'],
  },
  commonJsObject: {
    a: `import { text } from './a.js'`,
    b: `import all from 'object-package'; const text = all.v`,
    files: { 'a.js': `import * as all from 'object-package'; export const text = all.default.v` },
    text: ['v', 'v'],
  },
  lazyCommonJs: {
    a: `const text = await import('lazy-package').then(({ x }) => x)`,
    text: ['the-x'],
  },
  barrelPackage: {
    a: `import { clamp } from 'lodash-es'; const text = clamp(9, 1, 5)`,
    b: `import { isNil, template } from 'lodash-es'; const text = template('<%= a %>')({ a: isNil(null) })`,
    text: ['5', 'true'],
    onlyB: 'sourceURL',
  },
  json: {
    a: `import data from './data.json'; data.seen = 'changed'; const text = data.name`,
    b: `import data from './data.json'; const text = data.seen`,
    files: { 'data.json': '{ "name": "json" }' },
    text: ['json', 'changed'],
  },
  namespaces: {
    a: `import { ns, imported, day, json } from './all.js'; const text = [...[ns, imported, json].map((one) => Object.keys(one).sort()), ns.default.v, json.default.v, typeof day.extend].join(' ')`,
    b: `import { json } from './all.js'; import one from './one.cjs'; import two from './two.cjs'; import data from './data.json'; import dayjs from 'dayjs'; const text = [one.v, two.w, json.default === data, typeof dayjs].join()`,
    files: {
      // Without `"type": "module"`, the bundler's own interop applies.
      'package.json': '{}',
      'all.js': `export * as ns from './one.cjs'; import * as imported from './two.cjs'; export { imported }; export * as day from 'dayjs'; export * as json from './data.json';`,
      'one.cjs': 'exports.v = 1',
      'two.cjs': 'exports.w = 2',
      'data.json': '{ "v": 3 }',
    },
    text: ['default,v default,w default,v 1 3 function', '1,2,true,function'],
  },
  commonJsStar: {
    a: `import * as all from './all.js'; const text = Object.entries(all).sort().join(' ')`,
    b: `import { v } from './all.js'; import one from './one.cjs'; const text = v + one.own`,
    files: {
      'all.js': `export * from './one.cjs'; export const own = 'own';`,
      'one.cjs': `exports.v = 'v'; exports.own = 'Hidden'`,
    },
    text: ['own,own v,v', 'vHidden'],
  },
  image: {
    a: `import url from './i.svg'; const text = url.slice(0, 14)`,
    b: `import url from './i.svg'; const text = url.slice(0, 14)`,
    files: { 'i.svg': SVG },
    text: ['data:image/svg', 'data:image/svg'],
  },
  lazyLocales: {
    a: "const name = ['de'].join(); const text = (await import(`./lang/${name}.json`)).default.day",
    b: "const name = ['fr'].join(); const text = (await import(`./lang/${name}.json`)).default.day",
    files: { 'lang/de.json': '{ "day": "Tag" }', 'lang/fr.json': '{ "day": "jour" }' },
    text: ['Tag', 'jour'],
  },
  lazyAndEagerLocales: {
    a: "const name = ['de'].join(); const text = (await import(`./lang/${name}.json`)).default.day",
    b: `const text = import.meta.webpackContext('./lang')('./fr.json').day`,
    files: { 'lang/de.json': '{ "day": "Tag" }', 'lang/fr.json': '{ "day": "jour" }' },
    text: ['Tag', 'jour'],
  },
  lazyPanels: {
    a: "import { state } from './state.js'; state.value = 'set'; const name = ['p'].join(); const text = (await import(`./panels/${name}.js`)).read()",
    b: `import { state } from './state.js'; const text = state.value`,
    files: {
      'state.js': `export const state = { value: 'unset' }`,
      'panels/p.js': `import { state } from '../state.js'; export const read = () => state.value`,
    },
    text: ['set', 'set'],
  },
  glob: {
    a: `const { state } = import.meta.glob('./parts/*.js', { eager: true })['./parts/p.js']; state.count++; const text = state.count`,
    b: `const { state } = import.meta.webpackContext('./parts')('./p.js'); state.count++; const text = state.count`,
    files: { 'parts/p.js': 'export const state = { count: 0 }' },
    text: ['1', '2'],
  },
  autoImport: {
    a: `/* auto: import Child from './Child.vue'; import { next } from './use.js'; */ const text = Child.name + next()`,
    b: `/* auto: import Child from './Child.vue'; import { next } from './use.js'; */ const text = Child.name + next()`,
    files: {
      'use.js': 'let count = 0; export const next = () => ++count',
      'Child.vue': `<script>export default { name: 'child' }</script><style>.autoImportA { color: red }</style>`,
    },
    text: ['child1', 'child2'],
  },
  types: {
    index: `export { default as A } from './A.vue'; export { default as B } from './B.vue'; import './options.ts';`,
    a: `if (false) import('./broken.js'); const text = 'typed'`,
    files: {
      'options.ts': `import { Options } from 'types-package'; import { type Size } from './broken.js'; export const options: Options<Size> = {}`,
      'broken.js': `import 'missing';`,
    },
    text: ['typed'],
  },
  sharedSetup: {
    a: `import './setup.js'; import { early } from './early.js'; const text = early`,
    b: `import './setup.js'; import { early } from './early.js'; const text = early`,
    files: {
      'setup.js': 'globalThis.setups = (globalThis.setups ?? 0) + 1',
      'early.js': 'export const early = globalThis.setups',
    },
    text: ['1', '1'],
  },
  setupByDeclaration: {
    a: `import './icons.js'; const text = globalThis.icon`,
    b: `import './icons.js'; const text = globalThis.icon`,
    files: {
      'icons.js': `const add = (name) => (globalThis.icon = name); export const home = add('home')`,
    },
    text: ['home', 'home'],
  },
  cssModule: {
    a: `import * as classes from './both.module.css'; const text = typeof classes.both`,
    b: `import * as classes from './both.module.css'; const text = typeof classes.both`,
    files: { 'both.module.css': '.both { top: 0 }' },
    text: ['string', 'string'],
  },
  wrapper: {
    index: `import A from './A.vue'; A.install = 'installed'; export { A }; export { default as B } from './b.js';`,
    a: READ_INSTALL,
    files: { 'b.js': `import B from './B.vue'; B.install = 'only-b'; export default B` },
    text: ['installed'],
  },
  wrapperByCall: {
    index: `export { A } from './a.js'; export { default as B } from './B.vue';`,
    a: READ_INSTALL,
    files: {
      'a.js': `import A from './A.vue'; const withInstall = (one) => Object.assign(one, { install: 'called' });
        export default withInstall(A); export { A }`,
    },
    text: ['called'],
  },
  wrapperByAlias: {
    index: `export { A } from './a.js'; export { default as B } from './B.vue';`,
    a: READ_INSTALL,
    files: {
      'a.js': `import A from './A.vue'; const plugin = A; plugin.install = 'aliased'; export { A }`,
    },
    text: ['aliased'],
  },
  wrapperByCast: {
    index: `export { A } from './a.ts'; export { default as B } from './B.vue';`,
    a: READ_INSTALL,
    files: {
      'a.ts': `import A from './A.vue'; const { word } = { word: 'cast' }; (A as any).install = word; export { A }`,
    },
    text: ['cast'],
  },
  setupByAlias: {
    a: `import './setup.js'; const text = globalThis.aliased`,
    b: `import './setup.js'; const text = globalThis.aliased`,
    files: { 'setup.js': `const root = globalThis; root.aliased = 'ran'` },
    text: ['ran', 'ran'],
  },
  setupByConstructor: {
    a: `import './setup.js'; const text = globalThis.constructed`,
    b: `import './setup.js'; const text = globalThis.constructed`,
    files: {
      'setup.js': `class Setup { constructor() { globalThis.constructed = 'ran' } } export default new Setup()`,
    },
    text: ['ran', 'ran'],
  },
  setupBehindBarrel: {
    a: `import './icons.js'; const text = globalThis.star`,
    b: `import { star as text } from './icons.js'`,
    files: {
      'icons.js': `export { default as star } from './star.js'`,
      'star.js': `const add = (name) => (globalThis.star = name); export default add('star')`,
    },
    text: ['star', 'star'],
  },
  guardedRequire: {
    a: `import { load } from './a.cjs'; const text = String(globalThis.required) + load().first`,
    b: `import { load } from './b.cjs'; const text = load().default + load().first`,
    files: {
      'a.cjs': `exports.load = () => require('./late.js')`,
      'b.cjs': `exports.load = () => require('./late.js')`,
      'late.js': `globalThis.required = true; export default 'late'; export * from './first.js'`,
      'first.js': `export const first = 'First'`,
    },
    text: ['undefinedFirst', 'lateFirst'],
  },
  wrapperByUnreadResult: {
    index: `import A from './A.vue'; const all = [A].map((one) => (one.install = 'mapped')); export { A }; export { default as B } from './B.vue';`,
    a: READ_INSTALL,
    text: ['mapped'],
  },
  wrapperSetup: {
    index: `import './setup.js'; export * from './all.js';`,
    a: `const text = globalThis.wrapped`,
    files: {
      'all.js': `export { default as A } from './A.vue'; export { default as B } from './B.vue';`,
      'setup.js': `globalThis.wrapped = 'ran'`,
    },
    text: ['ran'],
  },
  wrapperBehindSetup: {
    index: `export * from './a.js'; export { default as B } from './B.vue'; import './setup.js';`,
    a: `${READ_INSTALL} + globalThis.behind`,
    files: {
      'a.js': `import A from './A.vue'; A.install = 'inner'; export { A }`,
      'setup.js': `globalThis.behind = 'Setup'`,
    },
    text: ['innerSetup'],
  },
  wrapperBehindWrappers: {
    index: `import { Middle as A } from './barrel.js'; A.install += 'Outer'; export { A }; export { default as B } from './B.vue';`,
    a: READ_INSTALL,
    files: {
      'barrel.js': `export * from './middle.js'`,
      'middle.js': `import Middle from './inner.js'; Middle.install += 'Middle'; export { Middle }`,
      'inner.js': `import A from './A.vue'; A.install = 'inner'; export default A`,
    },
    text: ['innerMiddleOuter'],
  },
  defaultAndStar: {
    index: `export { default as A } from './a.js'; export * from './a.js'; export { default as B } from './b.js'; export * from './b.js';`,
    files: {
      'a.js': `export { default } from './A.vue'; export const aProps = {};`,
      'b.js': `export { default } from './B.vue'; export const bProps = {};`,
    },
    text: [],
  },
};

/** A shape that only package.json can keep, as it changes the library's index. */
export const INDEX_EFFECTS = {
  a: `import { config } from './config.js'; const text = config.size + early; import { early } from './early.js';`,
  files: {
    'config.js': `export const config = { size: 'small' }`,
    'setup.js': `globalThis.indexSetup = 'Setup'`,
    'early.js': 'export const early = globalThis.indexSetup',
  },
  text: ['largeSetup'],
  prologue: `import './indexEffects/setup.js'; import { config } from './indexEffects/config.js';\nconfig.size = 'large';`,
};

const component = (id, script = `const text = 'plain'`, mark = '') =>
  `<script setup>${script}</script><template><p id="${id}" class="${id} ${mark}">{{ text }}</p></template>
<style>.${id} { color: green; ${mark && `--${mark}: 1`} }</style>`;

/** One library of all these shapes. It exports `lodashA`, `lodashB` and so on. */
export function writeLibrary(shapes) {
  const folders = Object.entries(shapes).flatMap(([name, { a, b, index, files }]) =>
    Object.entries({
      'A.vue': component(`${name}A`, a),
      'B.vue': component(`${name}B`, b, 'only-b'),
      'index.js':
        index ?? `export { default as A } from './A.vue'; export { default as B } from './B.vue';`,
      ...files,
    }).map(([file, text]) => [`src/${name}/${file}`, text]),
  );
  return {
    ...Object.fromEntries(folders),
    'src/index.js': [
      ...Object.values(shapes).flatMap(({ prologue }) => prologue ?? []),
      ...Object.keys(shapes).map(
        (name) => `export { A as ${name}A, B as ${name}B } from './${name}/index.js';`,
      ),
    ].join('\n'),
    'node_modules/lazy-package/package.json': '{ "name": "lazy-package" }',
    'node_modules/lazy-package/index.js': `exports.x = 'the-x'`,
    'node_modules/compiled-package/package.json': '{ "name": "compiled-package" }',
    'node_modules/compiled-package/index.js': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'the-default'; exports.named = 'the-named';`,
    'node_modules/object-package/package.json': '{ "name": "object-package" }',
    'node_modules/object-package/index.js': `module.exports = { v: 'v' }`,
    'node_modules/types-package/package.json': '{ "name": "types-package" }',
    'node_modules/types-package/index.js': `exports.unused = 'only-types'`,
    // As unplugin-vue-components does, this adds imports to what Vue has compiled.
    'auto-import.cjs': `module.exports = (code) => code.replace(/^[^]*?\\/\\* auto: (.*?)\\*\\//, (all, imports) => imports + all.replace(imports, ''))`,
  };
}
