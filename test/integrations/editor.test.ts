import { startEditor } from '../support/editor';
import { createProject } from '../support/project';

const SCRIPT = '<script setup lang="ts">const open = true, on = true</script>';
const STYLE = '<style module>\n.card {}\n.wide {}\n.open {}\n.my-name {}\n</style>';
const sfc = (template, { script = SCRIPT, style = STYLE, lang = '' } = {}) =>
  `${script}\n<template${lang}>\n${template}\n</template>\n${style}`;
const pug = (template) => sfc(template, { lang: ' lang="pug"' });

const SETTINGS = {
  plain: {},
  strict: { strictCssModules: true, strictTemplates: true },
  options: {
    plugins: [
      '@vue/language-plugin-pug',
      { name: 'vue-style-kit/volar', attrName: 'm', pugClassLiterals: true },
    ],
  },
};

let editor;
beforeAll(() => {
  const files = Object.entries(SETTINGS).flatMap(([folder, settings]) => [
    [`${folder}/A.vue`, ''],
    [
      `${folder}/tsconfig.json`,
      JSON.stringify({
        compilerOptions: { strict: true, allowJs: true, module: 'preserve', types: [] },
        vueCompilerOptions: {
          plugins: ['@vue/language-plugin-pug', 'vue-style-kit/volar'],
          ...settings,
        },
      }),
    ],
  ]);
  editor = startEditor(createProject(Object.fromEntries(files)));
});
afterAll(() => editor.close());

/** Opens a component, in which `|` marks the cursor. */
async function open(marked, folder = 'plain') {
  const text = marked.replace('|', '');
  return { text, at: marked.indexOf('|'), file: await editor.open(`${folder}/A.vue`, text) };
}

/** What the editor says of the name at the cursor, in terms that two spellings of a template share. */
async function describeName(marked, name, folder) {
  const { text, at, file } = await open(marked, folder);
  const show = ([start, end]) =>
    `${start > text.indexOf('<style') ? 'style' : 'template'} ${text.slice(start, end)}`;
  const renamed = text.replaceAll(name, 'panel');
  expect(await file.rename(at, 'panel')).toBe(renamed);
  expect(await file.rename(text.lastIndexOf(name) + 1, 'panel')).toBe(renamed);
  return {
    hover: await file.hover(at),
    definitions: (await file.define(at)).map(show).filter((one) => one.startsWith('style')),
    references: [...new Set((await file.findReferences(at)).map(show))].sort(),
    errors: await file.findErrors(),
  };
}

const NAMES = [
  ['card', sfc('<div id="box" cls="c|ard wide" />')],
  ['card', sfc('<div id="box" cls="|card" />')],
  ['card', sfc('<div cls="wide\n  card|"><b v-for="n in 2" :key="n" cls="card" /></div>')],
  ['my-name', sfc('<p v-if="on" cls="wide my-n|ame" />')],
  ['card', sfc(`<p cls="card" :cls="on ? 'wide c|ard' : null" />`)],
  ['my-name', sfc(`<p :cls="['wide', on && 'my-n|ame']" />`)],
  ['card', sfc('<p cls="c|ard" />', { script: '' })],
  ['card', sfc('<p cls="c|ard" />', { script: '<script setup>const on = 1</script>' })],
  ['card', sfc('<p cls="c|ard" />', { style: STYLE.replace('module', 'module="m"') })],
  ['card', pug('div#box(cls="wide c|ard")')],
  ['my-name', pug(`  div\n    p.other(title="a", :cls="['my-n|ame']")`)],
  ['card', sfc('<p :cls="{ c|ard: on }" />')],
  ['my-name', sfc(`<p :cls="{ 'my-n|ame': on }" />`)],
  ['card', pug('p(:cls="{ wide: on, c|ard: on }")')],
  ['card', sfc('<slot cls="c|ard" />')],
  ['card', sfc(`<slot cls="wide" :cls="[on && 'c|ard']" />`)],
  ['card', sfc('<p :cls="`c|ard ${on} wide`" />')],
  ['card', sfc(`<p :cls="on + ' c|ard'" />`)],
];

describe.each(['plain', 'strict'])('with %s settings', (folder) => {
  const controls = {};
  beforeAll(async () => {
    for (const [name, member] of [
      ['card', '.c|ard'],
      ['my-name', "['my-n|ame']"],
    ]) {
      controls[name] = await describeName(sfc(`<p :class="$style${member}" />`), name, folder);
      expect(controls[name].hover).toContain(name);
      expect(controls[name].definitions).toHaveLength(1);
    }
  });

  it.each(folder === 'strict' ? NAMES.filter((_, index) => index % 3 === 0) : NAMES)(
    '%s is what it is to $style, in %j',
    async (name, marked) => {
      expect(await describeName(marked, name, folder)).toEqual(controls[name]);
    },
  );

  it('finds an unknown name only where it would for $style', async () => {
    const findErrors = async (template) => (await open(sfc(template), folder)).file.findErrors();
    const control = await findErrors(`<p :class="[$style.crad, $style['far-away']]" />`);
    expect(control).toHaveLength(folder === 'strict' ? 2 : 0);
    expect(await findErrors('<p cls="crad far-away" />')).toEqual(control);
  });
});

it('renames no part of a computed name, and nothing under v-pre', async () => {
  const others = '<p :cls="`card${on}`" /><div v-pre><p cls="card" /></div>';
  const { text, file } = await open(sfc(`<p cls="card" />${others}`));
  expect(await file.rename(text.indexOf('.card') + 1, 'panel')).toBe(
    text.replace('card', 'panel').replace('.card', '.panel'),
  );
});

it('keeps the class and the variable of a shorthand apart in a rename', async () => {
  const { text, file } = await open(sfc('<p :cls="{ open }" />'));
  expect(await file.rename(text.indexOf('.open') + 1, 'shown')).toBe(
    text.replace('{ open }', '{ shown: open }').replace('.open', '.shown'),
  );
  expect(await file.rename(text.indexOf('open'), 'isOpen')).toBe(
    text.replace('open', 'isOpen').replace('{ open }', '{ open: isOpen }'),
  );
});

it('renames no string that only looks like the class', async () => {
  const { text, at, file } = await open(sfc(`<p :cls="$attrs.a === 'card' ? 'c|ard' : ''" />`));
  expect(await file.rename(at, 'panel')).toBe(
    text.replace("? 'card'", "? 'panel'").replace('.card', '.panel'),
  );
});

it('takes attrName and pugClassLiterals', async () => {
  const control = await describeName(sfc('<p :class="$style.c|ard" />'), 'card', 'options');
  for (const marked of [sfc('<p m="c|ard" />'), pug(`p.wide.c|ard(:m="'card'")`)]) {
    expect(await describeName(marked, 'card', 'options')).toEqual(control);
  }
});

it.each([
  [sfc('<p cls="|" />'), 'my-name'],
  [sfc('<p cls="wide |" />'), 'my-name'],
  [sfc('<p cls="| wide" />'), 'my-name'],
  [sfc('<p cls="wide my|" />'), 'my-name'],
  [sfc('<p cls="my-| wide" />'), 'my-name'],
  [sfc(`<p :cls="['wide', '|']" />`), 'my-name'],
  [sfc(`<p :cls="{ '|': on }" />`), 'my-name'],
  [sfc('<p :cls="{ | }" />'), "'my-name'"],
  [sfc('<p :cls="{|}" />'), "'my-name'"],
  [sfc('<p :cls="{ open, | }" />'), "'my-name'"],
  [sfc('<p :cls="{ my| }" />'), "'my-name'"],
  [sfc('<p :cls="{ my|: on }" />'), "'my-name'"],
  [sfc('<p :cls="{ | }" />', { script: '<script setup>const on = 1</script>' }), "'my-name'"],
  [pug('p(cls="|")'), 'my-name'],
  [pug('p(cls="wide |")'), 'my-name'],
  [pug('p(:cls="{ | }")'), "'my-name'"],
])('completes each class in %j', async (marked, dashed) => {
  const { at, file } = await open(marked);
  const typed = (name) => marked.replace(/(?:my-?)?\|/, name);
  expect(await file.complete(at)).toMatchObject({ card: typed('card'), [dashed]: typed(dashed) });
});

it('offers only classes in cls, and none in the value of a key', async () => {
  const { text, at, file } = await open(sfc('<p cls="|" :cls="{ card: on }" />'));
  expect(Object.keys(await file.complete(at)).sort()).toEqual(['card', 'my-name', 'open', 'wide']);
  expect(await file.complete(text.indexOf('on }') + 1)).not.toHaveProperty('wide');
});

it('follows the names while the user types', async () => {
  const { file, ...start } = await open(sfc(`<p :id="'a'" cls="card" :cls="[on && 'card']" />`));
  let { text } = start;
  for (const [before, added] of [
    ["a'", 'bcd'],
    ['on &&', "'wide', "],
    ['card"', 'wide '],
    [':id', 'title="x" '],
  ]) {
    text = await file.type(text.indexOf(before), added);
    expect(await file.rename(text.indexOf('.card') + 1, 'panel')).toBe(
      text.replaceAll('card', 'panel'),
    );
  }
});

it("offers nothing on the attribute's own name", async () => {
  const { at, file } = await open(sfc('<p cl|s="card" />'));
  expect([await file.hover(at), await file.define(at)]).toEqual([undefined, []]);
});
