import { build } from '../../support/build';
import { stacks } from '../../support/config';
import { mountAll } from '../../support/project';

const STYLE = '<style module>\n.a { top: 0 }\n.b { top: 0 }\n</style>';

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
    ['2:1 slide-leave-to'],
  ],
  'a global class, and an allowed one': [
    '<template><p /></template><style module>:global(.a) { top: 0 } /* vue-style-kit-allow */ .b { top: 0 }</style>',
    [],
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
  let messages;
  beforeAll(async () => {
    const files = {
      ...Object.fromEntries(cases.map(({ file, text }) => [file, text])),
      'src/_part.scss': '.shared { top: 0 }',
    };
    const result = await build({
      ...stack,
      files: mountAll(files),
      options: { cls: { unusedClass: 'warning' } },
    });
    expect(result.errors).toEqual([]);
    messages = result.warnings.join('\n');
  });

  it.each(cases)('judges $name', ({ file, expected }) => {
    const found = messages.matchAll(new RegExp(`${file}:(\\d+:\\d+) \`\\.(.*?)\``, 'g'));
    expect([...found].map(([, place, name]) => `${place} ${name}`)).toEqual(expected);
  });
});
