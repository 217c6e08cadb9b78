import postcss from 'postcss';
import { applyEdits } from '../../src/text/edits';
import { tidyJoinedCss } from '../../src/library/css/combine';
import { prologueEnd } from '../../src/library/format';
import { minify } from '../../src/library/css/minify';
import { findRuns } from '../../src/library/css/runs';
import { checkSideEffects } from '../../src/library/checks/side-effects';
import { findAssetUrls } from '../../src/library/urls';

it.each([
  '|a()',
  '#!/bin/node\n|a()',
  '/*! banner */\n|a()',
  `// note\n'use strict';\n"use client";|a()`,
  '|"text".length',
])('finds the end of the prologue in %j', (marked) => {
  expect(prologueEnd(marked.replace('|', ''))).toBe(marked.indexOf('|'));
});

it.each([
  [['a b', 'c d'], [], []],
  [['s t a', 's t b'], ['s t'], []],
  [['e s a', 's b'], ['s'], ['e']],
  [['s a t', 's t'], ['t'], ['s']],
  [['s t', 's t', 't'], ['s', 't'], []],
])('cuts %j into the shared runs %j and the early runs %j', (lists, shared, early) => {
  const split = (texts) => texts.map((text) => text.split(' '));
  expect(findRuns(split(lists))).toEqual({ shared: split(shared), early: split(early) });
});

it('finds the addresses of emitted files, and no others', () => {
  const css = `a { b: url(../i.svg#x) url("/base/i.svg") url(/own.svg) image-set("../i.svg" 1x); content: "../i.svg" }`;
  const urls = findAssetUrls(css, 'css/a.css', '/base/', new Set(['i.svg']));
  expect(urls.map(({ target }) => target)).toEqual(['i.svg#x', 'i.svg', 'i.svg']);
});

it.each([
  ['a{b:1}c{d:1}a{b:1}', 'c{d:1}a{b:1}'],
  [
    '@layer x{a{b:1}}@layer y{a{b:1}}@layer x{a{b:1}}',
    '@layer x{}@layer y{a{b:1}}@layer x{a{b:1}}',
  ],
  ['@layer{a{b:1}}@layer{a{b:1}}', '@layer{a{b:1}}@layer{a{b:1}}'],
  ['a{b:1}@layer x;@import "u";c{d:1}@layer y;', '@layer x;@import "u";a{b:1}c{d:1}@layer y;'],
  ['a{b:1}\n\uFEFFc{d:1}', '@charset "UTF-8";a{b:1}\nc{d:1}'],
])('makes one stylesheet of %j', (joined, expected) => {
  expect(applyEdits(joined, tidyJoinedCss(joined))).toBe(expected);
});

it('minifies without changing what a rule means', () => {
  const root = postcss.parse(
    '/*! keep */ /* drop */\na ,\nb > c { --empty: ; content: " ; " !important; }\n@media print { d { top: 0; } }',
  );
  minify(root);
  expect(String(root)).toBe(
    '/*! keep */a,b > c{--empty: ;content:" ; "!important}@media print{d{top:0}}',
  );
});

it.each([
  [undefined, false],
  [['*.css'], false],
  [['./dist/**'], false],
  [['*.vue'], true],
  [false, true],
])('judges "sideEffects": %j', (sideEffects, warns) => {
  expect(!!checkSideEffects({ directory: '/lib', sideEffects }, ['/lib/dist/a/b.css'])).toBe(warns);
});
