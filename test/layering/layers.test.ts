import { insertBeforeStyles } from '../../src/layering/html';
import { Layers } from '../../src/layering/layers';

const layers = [
  { name: 'order-only' },
  { name: 'vendor', path: '**/node_modules/**', exclude: ['**/ours/**'] },
  { name: 'base', path: ['src\\base\\**', '/else/where/*.css'] },
  { name: 'app', path: ['./src/**', '**/ours/**'] },
  { name: 'base', path: 'reset.css' },
];

it.each([
  ['node_modules/.pnpm/a@1/node_modules/a/a.css', 'vendor'],
  ['../node_modules/a/a.css', 'vendor'],
  ['node_modules/ours/a.css', 'app'],
  ['src/base/a.css', 'base'],
  ['../../else/where/a.css', 'base'],
  ['src/.hidden/a.vue', 'app'],
  ['reset.css', 'base'],
  ['other/a.css', undefined],
])('puts %s into %s', (file, name) => {
  const root = '/.home/my [app]';
  expect(
    new Layers({ layers }, root).findLayer(decodeURI(new URL(file, `file://${root}/`).pathname)),
  ).toBe(name);
});

it('names each layer once, where it first stands', () => {
  expect(new Layers({ layers }, '/').order).toEqual(['order-only', 'vendor', 'base', 'app']);
});

it.each([
  [
    '<head lang="en"><meta charset=utf-8><link rel=stylesheet></head>',
    '<head lang="en"><meta charset=utf-8>X<link rel=stylesheet></head>',
  ],
  [
    '<head><style></style><meta charset=utf-8></head>',
    '<head><meta charset=utf-8>X<style></style></head>',
  ],
  [
    '<!-- <style> --><head><title><b></title></head>',
    '<!-- <style> --><head><title><b></title>X</head>',
  ],
  ['<!doctype html><header></header>', '<!doctype html>X<header></header>'],
  ['', 'X'],
])('finds the place for the order in %j', (html, expected) => {
  expect(insertBeforeStyles(html, 'X')).toBe(expected);
});
