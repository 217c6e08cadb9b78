import { serve, visit } from '../../support/browser';
import { build, heads } from '../../support/build';
import { mountAll } from '../../support/project';

const vendor = { name: 'vendor', path: '**/node_modules/ui/**' };
const app = { name: 'app', path: 'src/**' };
const reset = { name: 'reset', path: 'src/base.*' };

const UI = `:root { --tone: blue } html.dark { --tone: black }
.ui-button { margin: 8px; color: var(--tone) } .ui-button.is-off { order: 1 }
.ui-card { padding: 8px } .ui-hidden { display: none !important }`;

const PAGE = `<template><div class="page">
  <button class="ui-button is-off" /><p class="ui-card card" :class="named" /><p class="ui-hidden shown" /><a href="#" />
</div></template>`;

/** Bare tags, a theme and an override in one file, as apps have them. */
const MIXED = 'button { margin: 0 } :root { --tone: red } .page .ui-card { padding: 1px }';
const DARK = 'html.dark .card { color: white }';

/** Each case has the options, the app's files in the order that it imports them, and its first warning. */
const CASES = {
  'a file with bare tags, variables and overrides': [
    { layers: [vendor, app] },
    { 'src/[id].css': MIXED },
    /`button` now beats 1 rule of `vendor`/,
  ],
  'such a file below the library': [
    { layers: [reset, vendor, app] },
    { 'src/base.css': MIXED, 'src/a.css': '.other { top: 0 }' },
    /`:root` used to beat `:root`/,
  ],
  'a block': [
    { layers: [vendor, app] },
    { 'src/App.vue': `${PAGE}<style>.ui-button { order: 2 }</style>` },
    /beats `.ui-button.is-off`/,
  ],
  'an important rule': [
    { layers: [vendor, app] },
    { 'src/a.css': '.shown { display: block !important }' },
    /loses its important `display`/,
  ],
  'an inlined partial': [
    { layers: [vendor, app], inlined: 'origin' },
    { 'src/a.less': `@import './_mixed.less';`, 'src/_mixed.less': MIXED },
    /^src\/_mixed.less:1:1/,
  ],
  'an inlined library': [
    { layers: [vendor, app] },
    {
      'src/a.less': `@import 'ui/_reset.less'; .page .ui-card { padding: 1px }`,
      'node_modules/ui/_reset.less': 'button { margin: 0 }',
    },
    /^src\/a.less inlines ui\/_reset.less/,
  ],
  'an inlined library that no layer takes': [
    { layers: [vendor, app], inlined: 'origin' },
    {
      'src/a.less': `@import 'other/_reset.less';`,
      'node_modules/other/_reset.less': 'button { margin: 0 }',
    },
    /^src\/a.less inlines other\/_reset.less/,
  ],
  'a library below another': [
    { layers: [{ name: 'low', path: '**/node_modules/low/**' }, vendor, app] },
    {
      'node_modules/low/a.css': 'a:any-link { order: 1 }',
      'src/a.css': `a { order: 2 } .page .ui-card { padding: 1px }`,
    },
    /`a` now beats 2 rules of `low` and `vendor`/,
  ],
  'a file with layers of its own': [
    { layers: [vendor, app] },
    { 'src/a.css': '@layer base { .ui-card.ui-card { padding: 0 } }' },
    /now beats `.ui-card`/,
  ],
  "a theme in the library's layer": [
    { layers: [{ ...vendor, path: [vendor.path, 'src/dark.css'] }, app] },
    { 'src/dark.css': DARK, 'src/App.vue': `${PAGE}<style scoped>.card { color: gray }</style>` },
    /`html.dark .card` used to beat `.card`/,
  ],
  'a package in no layer': [
    { layers: [vendor, app] },
    { 'node_modules/other/a.css': '.card { top: 1px }', 'src/a.css': '.page .card { top: 2px }' },
    /^`layering.layers` gives other\/a.css no layer/,
  ],
  'a file in no layer': [
    { layers: [vendor, app] },
    { 'free/a.css': '.card { top: 1px }', 'src/a.css': '.page .card { top: 2px }' },
    /in no layer/,
  ],
  "a package's layers that are not listed": [
    { layers: [vendor, app] },
    {
      'node_modules/other/a.css':
        '@layer z, a; @layer a { .card { top: 1px; left: 1px } } @layer z { .card { left: 2px } }',
      'src/a.css': '.card { top: 2px }',
    },
    /^`layering.layers` lacks `@layer a` of other\/a.css/,
  ],
  '`true`, and a dark theme': [
    true,
    { 'src/dark.css': DARK, 'src/App.vue': `${PAGE}<style scoped>.card { color: gray }</style>` },
    /^src\/dark.css:1:1 `html.dark .card` used to beat `.card` \(src\/App.vue/,
  ],
  '`true`, and a theme that won by loading last': [
    true,
    {
      'src/early.css': '.dark .card { top: 1px }',
      'src/App.vue': `${PAGE}<style scoped>.card { color: gray; top: 2px }</style>`,
      'src/late.css': '.dark .card { color: white }',
    },
    /^src\/late.css:1:1/,
  ],
  '`true`, and a CSS Module': [
    true,
    {
      'src/dark.css': 'html.dark .page .card { color: white }',
      'src/a.module.css': '.named:global(.card) { color: gray }',
      'src/App.vue': `<script setup>import { named } from './a.module.css'</script>${PAGE}`,
    },
    /used to beat `.named/,
  ],
  '`true`, and a theme in a file with a reset': [
    true,
    {
      'src/main.css': `button { margin: 0 }\n${DARK}`,
      'src/App.vue': `${PAGE}<style scoped>.card { color: gray }</style>`,
    },
    /^src\/main.css:2:1/,
  ],
  '`true`, and a parent with `layer="global"`': [
    true,
    {
      'src/_Child.vue': '<template><button /></template><style scoped>button { order: 1 }</style>',
      'src/App.vue': `<script setup>import Child from './_Child.vue'</script>
        <template><div class="page"><Child class="wide" /></div></template>
        <style scoped layer="global">button.wide { order: 2 }</style>`,
    },
    /^src\/App.vue:3:38 `button.wide` used to beat `button` \(src\/_Child.vue/,
  ],
  "a theme and a reset in the library's layer": [
    { layers: [{ ...vendor, path: [vendor.path, 'src/main.css'] }, app] },
    {
      'src/main.css': `button { margin: 0 }\n${DARK}`,
      'src/App.vue': `${PAGE}<style scoped>.card { color: gray }</style>`,
    },
    /^src\/main.css:2:1/,
  ],
  'an important rule of a scoped block': [
    { layers: [vendor, app] },
    {
      'src/App.vue': `${PAGE}<style scoped>\n.shown { display: block !important }\n.page .card { top: 1px }</style>`,
      'src/a.css': '.card { top: 2px }',
    },
    /loses its important `display`/,
  ],
};

/** Does what a warning says, as a user would. */
function follow(step, layering, files, [warning]) {
  const [, file, number] = /(src\/[^:]*):(\d+):/.exec(warning) ?? [];
  const place = { file, line: files[file]?.split('\n')[number - 1] };
  const cut = (name, text) => {
    files[name] = files[name].replace(text, '');
    return text;
  };
  const { layers } = layering;
  const position = (name) => layers.findIndex((layer) => layer.name === name);
  const parse = (entries) => new Function(`return [${entries}]`)();
  const [pattern, act] = [
    [/^set `inlined: 'origin'`/, () => (layering.inlined = 'origin')],
    [
      /^add `(.*)` right after the first entry for `(\w+)`/,
      (entry, name) => layers.splice(position(name) + 1, 0, ...parse(entry)),
    ],
    [
      /^Add `(.*)` right before the first entry for `(\w+)`/,
      (entries, name) => layers.splice(position(name), 0, ...parse(entries)),
    ],
    [/^Add `(.*)` last/, (entry) => layers.push(...parse(entry))],
    [
      /^add '(.*)' to the `exclude` of `(\w+)`/,
      (glob, name) => (layers[position(name)].exclude = glob),
    ],
    [
      /^rename the entries for `(\w+)` to `(\w+)`, and move them right after its first/,
      (old, name) => {
        const [entry] = layers.splice(position(old), 1);
        layers.splice(position(name) + 1, 0, { ...entry, name });
      },
    ],
    [
      /^write `(layer="\w+")` on/,
      (attribute) =>
        (files['src/App.vue'] = files['src/App.vue'].replace('<style', `$& ${attribute}`)),
    ],
    [/^remove `(layer="global")`/, (attribute) => cut('src/App.vue', attribute)],
    [/^add '(.*)' to `layering.exclude`/, (glob) => (layering.exclude = glob)],
    [
      /^move such rules to a file of their own, and add that file to `layering.exclude`/,
      () => (files[(layering.exclude = 'src/new.css')] = cut(place.file, place.line)),
    ],
    [
      /^move this rule to a file of the layer `app`/,
      () => (files['src/new.css'] = cut(place.file, place.line)),
    ],
    [
      /^move that declaration to a second block of (.*), `(.*)`/,
      (file, tag) => {
        const rule = cut(file, place.line);
        files[file] += `${tag}${rule}</style>`;
      },
    ],
    [
      /^move only this rule's .* to a new file, and put that file into `(\w+)`/,
      (name) => {
        files['src/new.css'] = cut(place.file, place.line);
        layers.splice(position(name) + 1, 0, { name, path: 'src/new.css' });
      },
    ],
    [/^add `(.*)` to this file/, (css) => (files[place.file] += `\n${css}`)],
  ].find(([expected]) => expected.test(step));
  act(...pattern.exec(step).slice(1));
}

const listSteps = (warnings) =>
  new Set(
    warnings
      .flatMap((text) => text.match(/(?<=again, ).*|^Add .*/gm))
      .flatMap((fix) => fix.split(/[,;] and (?=add [`']|write|rename)/)),
  );

let page;

async function show(files, layering, { isLazy, isDark = true } = {}) {
  const imports = Object.keys(files).filter((name) => !/\/_|\.module\./.test(name));
  const { output, errors, warnings } = await build({
    bundler: 'rspack',
    output: 'native',
    options: { layering },
    files: mountAll(
      { 'src/App.vue': PAGE, 'node_modules/ui/ui.css': UI, ...files },
      `${isLazy ? `window.loaded = import('ui/ui.css');` : `import 'ui/ui.css';`}
      ${imports.map((name) => `import '../${name}';`).join('')}
      document.documentElement.className = '${isDark ? 'dark' : ''}';`,
    ),
  });
  expect(errors).toEqual([]);
  page ??= await visit('about:blank');
  await page.goto(`${await serve(output)}/index.html`);
  await page.evaluate(() => window.loaded?.then(() => {}));
  const styles = await page.evaluate(() =>
    [...document.querySelectorAll('.page *')].map((element) => {
      const { color, display, left, margin, order, padding, top } = getComputedStyle(element);
      return { color, display, left, margin, order, padding, top };
    }),
  );
  return { styles, warnings };
}

it.each(Object.entries(CASES))(
  'restores the page by its advice on %s',
  async (_, [options, given, expected]) => {
    const [layering, files] = [
      JSON.parse(JSON.stringify(options === true ? {} : options)),
      { ...given },
    ];
    // With layering off, a `layer` attribute is an error.
    const control = Object.entries(files).map(([name, text]) => [
      name,
      text.replace(' layer="global"', ''),
    ]);
    const plain = await show(Object.fromEntries(control), false);
    const layered = await show(files, layering);
    expect(heads(layered.warnings)[0]).toMatch(expected);
    expect(layered.styles).not.toEqual(plain.styles);
    for (const step of listSteps(layered.warnings)) follow(step, layering, files, layered.warnings);
    expect(await show(files, layering)).toEqual(plain);
  },
);

it.each([
  ['a variable', ':root { --tone: red }'],
  ['a bare tag', 'button { margin: 0 }\n.ui-card { padding: 1px }'],
])('keeps an override of a library that loads later, by its advice on %s', async (_, css) => {
  const [layering, files] = [{ layers: [vendor, app] }, { 'src/theme.css': css }];
  const [dark, light] = [{ isLazy: true }, { isLazy: true, isDark: false }];
  const [plain, layered] = [await show(files, false, dark), await show(files, layering, light)];
  expect(layered.warnings).toEqual([expect.stringContaining('(ui/ui.css), which loads later')]);
  for (const step of listSteps(layered.warnings)) follow(step, layering, files, layered.warnings);

  const [button, card] = (await show(files, layering, light)).styles;
  expect([button.color, card.padding]).toEqual([
    layered.styles[0].color,
    layered.styles[1].padding,
  ]);
  const { styles, warnings } = await show(files, layering, dark);
  expect([styles[0], warnings]).toEqual([plain.styles[0], []]);
});
