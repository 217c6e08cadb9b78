import { createProject } from '../support/project';
import { readIn, runTool } from '../support/tools';

const MODULE = '<style module>.a { top: 0 }</style>';
const named = (table) =>
  Object.entries(table).map(([name, [text, expected]], index) => ({
    name,
    text,
    expected,
    file: `src/MyC${index}.vue`,
  }));
const filesOf = (cases) => Object.fromEntries(cases.map(({ file, text }) => [file, text]));
const eslintConfig = (
  more = '',
) => `import js from '@eslint/js'; import vue from 'eslint-plugin-vue'; import kit from 'vue-style-kit/eslint';
  export default [js.configs.recommended, ...vue.configs['flat/essential'], kit.configs.recommended, ${more}];`;

describe('ESLint', () => {
  const cases = named({
    'cls beside :cls': [`<template><p cls="a" :cls="['a']" /></template>${MODULE}`, []],
    'two of :cls': [
      `<template><p :cls="'a'" cls="a" v-bind:cls="'a'" /></template>${MODULE}`,
      ['vue-style-kit/no-duplicate-attributes'],
    ],
    'another duplicate': [
      `<template><p id="a" :id="'a'" /></template>`,
      ['vue-style-kit/no-duplicate-attributes'],
    ],
    "a block's own binding": [
      `<script setup>const theme = {}, gap = 1</script><template><p /></template><style>p { top: v-bind-m('theme.gap') }</style>`,
      ['no-unused-vars'],
    ],
    "a partial's binding, behind an alias": [
      `<script setup>const tone = 1</script><template><p /></template><style lang="scss">@use '@/styles';</style>`,
      [],
    ],
    "a mixin's argument": [
      `<script setup>const size = 1</script><template><p /></template><style lang="scss">@use './styles' as *; p { @include bind(size) }</style>`,
      [],
    ],
    'a <style src>': [
      `<script setup>const tone = 1</script><template><p /></template><style src="./styles/_tone.scss" lang="scss" />`,
      [],
    ],
    'a binding in a comment': [
      `<script setup>const tone = 1</script><template><p /></template><style>/* v-bind-m(tone) */</style>`,
      ['no-unused-vars'],
    ],
  });
  let results;
  beforeAll(async () => {
    const dir = createProject({
      ...filesOf(cases),
      'src/styles/_index.scss': `@use 'tone'; @mixin bind($name) { top: v-bind-m(#{$name}) }`,
      'src/styles/_tone.scss': 'p { color: v-bind-m(tone) }',
      'eslint.config.mjs': eslintConfig(),
    });
    results = JSON.parse((await runTool(dir, 'eslint', 'src', '--format', 'json')).text);
  });

  it.each(cases)('judges $name', ({ file, expected }) => {
    expect(
      results.find(({ filePath }) => filePath.endsWith(file)).messages.map(({ ruleId }) => ruleId),
    ).toEqual(expected);
  });
});

it('names an import that ESLint cannot find, until its alias is set', async () => {
  const lint = async (alias) => {
    const dir = createProject({
      'src/MyCard.vue': `<script setup>const tone = 1</script><template><p /></template>\n<style lang="scss">@use 'sass:math'; @use './card';</style>`,
      'src/_card.scss': `@use 'theme/tone';`,
      'design/_tone.scss': 'p { color: v-bind-m(tone) }',
      'eslint.config.mjs': eslintConfig(
        `{ rules: { 'vue-style-kit/no-unresolved-imports': 'warn' }, settings: ${JSON.stringify({ 'vue-style-kit': { alias } })} }`,
      ),
    });
    return JSON.parse((await runTool(dir, 'eslint', 'src', '--format', 'json')).text)[0].messages;
  };
  expect(await lint({})).toMatchObject([
    { ruleId: 'no-unused-vars' },
    { line: 2, message: expect.stringContaining('`theme/tone`, which src/_card.scss imports') },
  ]);
  expect(await lint({ theme: 'design' })).toEqual([]);
});

describe("ESLint's prefer-cls", () => {
  const sfc = (attributes, style = MODULE) => `<template><p ${attributes} /></template>${style}`;
  const fixes = (before, after = before) => [sfc(before), sfc(after)];
  const cases = named({
    'one name': fixes(':class="$style.a"', 'cls="a"'),
    'a list of names': fixes(
      `class="g" :class="[$style.a, $style['my-b']]"`,
      'class="g" cls="a my-b"',
    ),
    'an object': fixes(
      `:class="[$style.a, { [$style.open]: open, [$style['my-b']]: x > 1 }]"`,
      `:cls="['a', { open, 'my-b': x > 1 }]"`,
    ),
    conditions: fixes(
      `:class="[x ? $style.a : '', y && $style.b]"`,
      `:cls="[x ? 'a' : '', y && 'b']"`,
    ),
    'a global name among them': fixes(
      `:class="['scroll', $style.row]"`,
      'class="scroll" cls="row"',
    ),
    'a global name beside a class attribute': fixes(
      `class="g" :class="['h', $style.a]"`,
      `class="g" :class="'h'" cls="a"`,
    ),
    'an object with global keys': fixes(
      ':class="[...more, { active: on, [$style.open]: open }]"',
      ':class="[[...more], { active: on }]" :cls="{ open }"',
    ),
    'an object with a spread': fixes(':class="{ [$style.a]: on, ...more }"'),
    'a choice between a global name and a module name': fixes(`:class="on ? 'g' : $style.a"`),
    'a condition beside cls': fixes('cls="a" :class="on && $style.b"', `cls="a" :cls="on && 'b'"`),
    'a value that is not known': fixes(':class="[$style.a, other]"', ':class="other" cls="a"'),
    'a computed member': fixes(':class="$style[name]"'),
    'an element that has cls': fixes('cls="a" :class="$style.b"'),
    'a named module before $style': Array(2).fill(
      sfc(':class="$style.a"', MODULE.replace('module', 'module="m"') + MODULE),
    ),
  });
  let dir;
  beforeAll(async () => {
    dir = createProject({
      ...filesOf(cases),
      'eslint.config.mjs': eslintConfig(
        `{ files: ['**/*.vue'], rules: { 'vue-style-kit/prefer-cls': 'error' } }`,
      ),
    });
    expect(await runTool(dir, 'eslint', 'src', '--fix')).toEqual({ code: 0, text: '' });
  });

  it.each(cases)('fixes or leaves $name', ({ file, expected }) =>
    expect(readIn(dir, file)).toBe(expected),
  );
});

describe('Stylelint', () => {
  const RULE = `.a {
  top: calc(v-bind-m("theme.gapSize") * 2);
  font-family: v-bind-m(myFont);
  font-weight: v-bind-m(myWeight);
  color: v-bind-m(myTone);
  border: 1px solid v-bind(theme.lineColor);
}
`;
  const lint = async (files, extended, ...args) => {
    const config = {
      extends: [extended, 'vue-style-kit/stylelint'],
      overrides: [{ files: ['**/*.vue'], customSyntax: 'postcss-html' }],
    };
    const dir = createProject({ ...files, '.stylelintrc.json': JSON.stringify(config) });
    return { dir, ...(await runTool(dir, 'stylelint', ...Object.keys(files), ...args)) };
  };

  it.each([
    ['a.css', RULE, 'stylelint-config-standard'],
    ['A.vue', `<style>\n${RULE}</style>\n`, 'stylelint-config-standard'],
    [
      'a.scss',
      `@use "sass:math";\n\n${RULE.replace('* 2', '* #{math.div(4, 2)}')}`,
      'stylelint-config-standard-scss',
    ],
  ])('passes %s, and --fix leaves it', async (name, source, extended) => {
    const { dir, code, text } = await lint({ [name]: source }, extended, '--fix');
    expect({ code, text, source: readIn(dir, name) }).toEqual({ code: 0, text: '', source });
  });

  it('still finds real mistakes', async () => {
    const { text } = await lint(
      { 'a.css': '.a {\n  display: BLOCK;\n  top: red;\n}\n' },
      'stylelint-config-standard',
    );
    expect(text).toMatch(/value-keyword-case.*declaration-property-value-no-unknown/s);
  });
});
