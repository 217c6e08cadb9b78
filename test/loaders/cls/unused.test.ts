import { GREEN, open } from '../../support/browser';
import { build } from '../../support/build';
import { stacks } from '../../support/config';
import { mountAll } from '../../support/project';

const STYLE = '<style module>\n.a { top: 0 }\n.b { top: 0 }\n</style>';

const USE_TONE = `import { useCssModule } from 'vue'; export const useTone = () => useCssModule().b;`;

/** A component, and the line, column and name of each class that must be reported. */
const CASES = {
  'a class that cls does not name': [`<template><p cls="a" /></template>${STYLE}`, ['3:1 b']],
  'the literals of :cls': [
    `<template><p :cls="[$attrs.x ? 'a' : null, { b: $attrs.y }]" /></template>${STYLE}`,
    [],
  ],
  '$style members': [`<template><p :class="$style['a']" /></template>${STYLE}`, ['3:1 b']],
  'this.$style in a script': [
    `<script>export default { computed: { c() { return this.$style.b } } }</script><template><p cls="a" /></template>${STYLE}`,
    [],
  ],
  'a named module': [
    `<template><p :class="m.b" /></template>${STYLE.replace('module', 'module="m"')}`,
    ['2:1 a'],
  ],
  Pug: [`<template lang="pug">p(cls="b")</template>${STYLE}`, ['2:1 a']],
  'a computed name': [`<template><p :cls="$attrs.name" /></template>${STYLE}`, []],
  'a computed member': [`<template><p :class="$style[$attrs.name]" /></template>${STYLE}`, []],
  'a map that is passed on': [`<template><p :data-x="$style" /></template>${STYLE}`, []],
  useCssModule: [
    `<script setup>import { useCssModule } from 'vue'; useCssModule()</script><template><p /></template>${STYLE}`,
    [],
  ],
  composes: [
    '<template><p cls="a" /></template><style module>.b { top: 0 } .a { composes: b }</style>',
    [],
  ],
  'the classes of a transition': [
    '<template><Transition name="fade"><p /></Transition></template><style module>.fade-enter-active { top: 0 }\n.slide-leave-to { top: 0 }</style>',
    ['1:78 fade-enter-active', '2:1 slide-leave-to'],
  ],
  'the classes of a transition, as the message advises': [
    '<template><Transition name="pop" appear><p id="pop" /></Transition></template><style module>:global(.pop-enter-active) { color: green; transition: top 99s }</style>',
    [],
  ],
  'a transition class that the template passes': [
    `<template><Transition :enter-active-class="$style['v-enter-active']"><p /></Transition></template><style module>.v-enter-active { top: 0 }</style>`,
    [],
  ],
  'a composable that reads the map, two imports away': [
    `<script setup>import { useTone } from './use/index.js'; useTone()</script><template><p /></template>${STYLE}`,
    [],
  ],
  "a package's composable that reads the map": [
    `<script setup>import { useTone } from 'tones'; useTone()</script><template><p /></template>${STYLE}`,
    [],
  ],
  'a composable that does not': [
    `<script setup>import { useCount } from './use/count.js'; useCount()</script><template><p cls="a" /></template>${STYLE}`,
    ['3:1 b'],
  ],
  'an auto-imported composable': [
    `<script setup>const read = () => useTone()</script><template><p @click="read" /></template>${STYLE}`,
    [],
  ],
  ':export': [
    '<template><p /></template><style module>.a { top: 0 } :export { main: a }</style>',
    [],
  ],
  'a global class, and an allowed one': [
    '<template><p /></template><style module>:global(.a) { top: 0 } /* vue-style-kit-allow */ .b { top: 0 }</style>',
    [],
  ],
  'Less: a class that is called as a mixin': [
    `<template><p cls="a" /></template><style module lang="less">\n.base { top: 0 }\n.gone { top: 0 }\n.a { .base(); }</style>`,
    ['3:1 gone'],
  ],
  'Sass: a suffix, a partial and @extend': [
    `<template><p cls="a" /></template><style module lang="scss">@use './part';\n.base { top: 0 }\n.a { @extend .base;\n  &-x { top: 0 } }</style>`,
    ['4:3 a-x'],
  ],
  'the second class of a selector': [
    '<template><p cls="a" /></template><style module>\n.a .b { top: 0 }</style>',
    ['2:4 b'],
  ],
};

describe.each(stacks)('unusedClass on $bundler, $output', (stack) => {
  const cases = Object.entries(CASES).map(([name, [text, expected]], index) => ({
    name,
    text,
    expected,
    file: `src/C${index}.vue`,
  }));
  let messages, output;
  beforeAll(async () => {
    const files = {
      ...Object.fromEntries(cases.map(({ file, text }) => [file, text])),
      'src/_part.scss': '.shared { top: 0 }',
      'src/use/index.js': `export * from './tone.js';`,
      'src/use/tone.js': USE_TONE,
      'src/use/count.js': `import { ref } from 'vue'; export const useCount = () => ref(0);`,
      'node_modules/tones/index.js': USE_TONE,
    };
    const result = await build({
      ...stack,
      files: mountAll(files),
      options: { cls: { unusedClass: 'warning' } },
    });
    expect(result.errors).toEqual([]);
    output = result.output;
    messages = result.warnings.join('\n');
  });

  it.each(cases)('judges $name', ({ file, expected }) => {
    const found = messages.matchAll(new RegExp(`${file}:(\\d+:\\d+) \`\\.(.*?)\``, 'g'));
    expect([...found].map(([, place, name]) => `${place} ${name}`)).toEqual(expected);
  });

  it("advises :global() for a transition's class, with which it applies", async () => {
    expect(messages).toMatch(
      /`\.fade-enter-active` never applies.*?Write `:global\(\.fade-enter-active\)`/s,
    );
    expect(await (await open(output)).style('#pop')).toBe(GREEN);
  });
});
