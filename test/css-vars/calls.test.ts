import { findCalls, normalizeExpression } from '../../src/css-vars/calls';
import { StyleSource } from '../../src/css/imports';

it.each([
  ['v-bind-m(a)', ['a']],
  [`calc(v-bind-m('a.b') * v-bind( c ))`, ['a.b', 'c']],
  ['v-bind-m("f(`)`)")', ['f(`)`)']],
  ['"v-bind-m(a)" /* v-bind-m(b) */', []],
  ['v-bind-m(a', [undefined]],
  ['url(v-bind-m(a))', [undefined]],
])('finds the calls in %s', (css, expressions) => {
  expect(findCalls(css).map(({ expression }) => expression)).toEqual(expressions);
});

it("sees through a minifier's spelling", () => {
  expect(normalizeExpression(`a ? 'x y' : 0.5`)).toBe(normalizeExpression('a?"x y":.5'));
  expect(normalizeExpression(`'x y'`)).not.toBe(normalizeExpression(`'xy'`));
});

it.each([
  ['sass', `@use 'sass:math'; @use "a" with ($x: 1); @forward 'b'; // @use 'c'`, ['a', 'b']],
  ['sass', `@import 'a', 'b'; @include meta.load-css('c');`, ['a', 'b', 'c']],
  ['less', '@import (reference) "a"; @import "@{theme}/b";', ['a', undefined]],
  [
    'css',
    '@IMPORT url(a.css) print; @import "https://x.example/b.css"; .a { composes: b from "c.css" }',
    ['a.css', 'c.css'],
  ],
  ['sass', `@use '#styles/a'; @use '//x.example/b';`, ['#styles/a']],
  ['stylus', '@require a\n', ['a']],
])('finds the imports in %s: %s', (language, text, imports) => {
  expect(new StyleSource('a', text, language).imports.map(({ url }) => url)).toEqual(imports);
});
