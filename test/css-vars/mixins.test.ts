import fc from 'fast-check';
import { compileString } from 'sass';
import { bindsThrough } from '../../src/css-vars/sources';
import { StyleSource } from '../../src/css/imports';
import { check } from '../support/property';

const THEME = `
@mixin round { top: #{1 + 1}px; a { content: "}" } }
@mixin an_accent($value: v-bind-m(tone)) { color: $value }
// @include an-accent; {
@mixin button { @include round; @include an-accent }`;

const binds = (block, theme = THEME, lang = 'scss') =>
  bindsThrough(new StyleSource('a', block, 'scss'), [new StyleSource('a', theme, lang)]);

it.each([
  ['.a { top: 0 }', false],
  ['.a { @include theme.round; left: v-bind(own) }', false],
  ['@mixin unused { @include theme.button }', false],
  ['.a { @include theme.an-accent }', true],
  ['.a { @include theme.button() }', true],
  ['.a { @include prefixed-button }', true],
  ['@mixin own { @include theme.button } .a { @include own }', true],
  ['.a { @include meta.apply(meta.get-mixin("but" + "ton")) }', true],
  ['.a { @include from-elsewhere }', true],
])('%s needs a compile: %s', (block, expected) => {
  expect(binds(block)).toBe(expected);
});

it.each([
  ['$color: v-bind-m(tone);', 'scss'],
  ['@function color() { @return v-bind-m(tone) }', 'scss'],
  [`${THEME} .a { @include button }`, 'scss'],
  ['@mixin a { top: url(#{f(1)}) } .a { color: v-bind-m(tone) }', 'scss'],
  ['@mixin a\n  top: 0\n.a\n  color: v-bind-m(tone) #{0}', 'sass'],
  ['.a { top: url(//a) ; color: v-bind-m(tone) }', 'css'],
])('any block may get the binding of %j', (theme, lang) => {
  expect(binds('', theme, lang)).toBe(true);
});

it('never clears a block to which Sass gives a binding', () => {
  const body = (names) =>
    fc
      .array(
        fc.constantFrom(
          'color: v-bind-m(tone);',
          'top: #{1};',
          'content: "{" "#{"}"}";',
          'content: "#{"{"}";',
          'mask: url(#{abs(1)}) url(//a);',
          '/* { */',
          '// }\n',
          ...names.flatMap((name) => [`@include ${name};`, `b { @include ${name}() }`]),
        ),
        { maxLength: 3 },
      )
      .map((statements) => statements.join(' '));
  const bodies = fc.tuple(body([]), body(['a_a']), body(['a-a']), body(['a-a', 'b']));
  const violations = new Set();
  check(
    fc.property(bodies, fc.boolean(), ([a, b, rule, own], hasRule) => {
      const theme = `@mixin a-a { ${a} } ${hasRule ? `.x { ${rule} }` : ''} @mixin b() { ${b} }`;
      const block = `.y { ${own.replaceAll('v-bind-m', 'f')} }`;
      const violation = binds(block, theme);
      violations.add(violation);
      if (!violation) expect(compileString(theme + block).css).not.toContain('v-bind');
    }),
    1000,
  );
  expect(violations.size).toBe(2);
});
