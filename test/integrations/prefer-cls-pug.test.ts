import { open } from '../support/browser';
import { buildClean } from '../support/build';
import { createProject, mountAll } from '../support/project';
import { readIn, runTool } from '../support/tools';

/** The Pug before `--fix`, and after it if it changes. */
const CASES = {
  'one name': ['p(:class="$style.a")', 'p(cls="a")'],
  'an element with no tag': [`.g(v-bind:class="$style['my-b']" id="x")`, '.g(cls="my-b" id="x")'],
  'an object': ['p(:class="[$style.a, { [$style.on]: on }]")', `p(:cls="['a', { on }]")`],
  'a global name': [`p.g(:class="['h', $style.a]")`, 'p.g(class="h" cls="a")'],
  commas: [
    `p(title="t", :class="[name, on && $style.a]")`,
    `p(title="t", :class="name", :cls="on && 'a'")`,
  ],
  'single quotes': [`p(:class='[$style.a, "h"]')`, `p(class='h' cls='a')`],
  'both kinds of quotes': [
    `p(:class='name === "n" ? $style.a : null')`,
    'p(:cls=`name === "n" ? \'a\' : null`)',
  ],
  'a value on several lines': [
    'p(\n  title="t"\n  :class=`{\n    [$style.a]: on && 1 < 2,\n  }`\n)',
    'p(\n  title="t"\n  :cls=`{\n    a: on && 1 < 2,\n  }`\n)',
  ],
  'two elements on a line': [
    'ul(:class="$style.a"): li(cls="a") #[b(:class="$style.on") x]',
    'ul(cls="a"): li(cls="a") #[b(cls="on") x]',
  ],
  'an unescaped value': ['p(:class!="on && $style.a")', `p(:cls="on && 'a'")`],
  "a mixin's body": ['mixin row\n  p(:class="$style.a")\n+row', 'mixin row\n  p(cls="a")\n+row'],
  'what follows v-pre': [
    'div(v-pre)\n  p(:class="$style.a")\np(:class="$style.a" v-pre)\np(:class="$style.a")',
    'div(v-pre)\n  p(:class="$style.a")\np(:class="$style.a" v-pre)\np(cls="a")',
  ],
  'an element that has cls': ['p(cls="a" :class="$style.on")'],
  'a value that Pug computes': [`- var key = 'a'\np(:class="$style." + key)`],
  'the attributes of a mixin': [
    `mixin row\n  p(:class="$style.on")&attributes(attributes)\n+row(cls="a")`,
  ],
  'a call of a mixin': [`mixin row\n  p&attributes(attributes)\n+row()(:class="$style.a")`],
  'text and comments': ['p.\n  b(:class="$style.a")\n//- p(:class="$style.a")'],
};

const LAYOUTS = {
  Flush: (pug) => pug,
  Indented: (pug) => pug.replace(/^/gm, '  '),
  Windows: (pug) => pug.replace(/^/gm, '  ').replaceAll('\n', '\r\n'),
};
const toComponent = (pug) => `<script setup>const on = true, name = 'n'</script>
<template lang="pug">\n${pug}\n</template>
<style module>.a { top: 1px } .my-b { left: 1px } .on { right: 1px }</style>`;
const cases = Object.entries(CASES).flatMap(([name, [before, after = before]], index) =>
  Object.entries(LAYOUTS).map(([layout, lay]) => ({
    name: `${name} (${layout})`,
    file: `src/${layout}${index}.vue`,
    before: toComponent(lay(before)),
    after: toComponent(lay(after)),
  })),
);

/** The page's elements, each with its sorted classes and its other attributes. */
async function render(dir) {
  const { output } = await buildClean({ bundler: 'rspack', dir });
  return (await open(output)).$$eval('body div *', (elements) =>
    elements.map((element) => {
      element.className = [...element.classList].sort().join(' ');
      const attributes = [...element.attributes].map(({ name, value }) => `${name}=${value}`);
      return [element.tagName, ...attributes.sort()].join(' ');
    }),
  );
}

let dir, pageBefore;
beforeAll(async () => {
  dir = createProject({
    ...mountAll(Object.fromEntries(cases.map(({ file, before }) => [file, before]))),
    'eslint.config.mjs': `import vue from 'eslint-plugin-vue'; import kit from 'vue-style-kit/eslint';
      export default [...vue.configs['flat/base'], kit.configs.recommended,
        { files: ['**/*.vue'], rules: { 'vue-style-kit/prefer-cls': 'error' } }];`,
  });
  pageBefore = await render(dir);
  expect(await runTool(dir, 'eslint', 'src', '--fix')).toEqual({ code: 0, text: '' });
});

it.each(cases)('fixes or leaves $name', ({ file, after }) => expect(readIn(dir, file)).toBe(after));

it('leaves the rendered page as it was', async () => {
  expect(pageBefore.filter((element) => /class=.*\b(?:a|on|my-b)_/.test(element))).toHaveLength(54);
  expect(await render(dir)).toEqual(pageBefore);
});
