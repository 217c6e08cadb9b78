import console from 'node:console';
import path from 'node:path';
import { AppMarkup } from '../../src/markup/app';
import { canMeet } from '../../src/markup/meet';
import { readTemplate } from '../../src/markup/template';
import { loadVueCompiler } from '../../src/sfc/compiler';

const root = path.resolve(__dirname, '../..');

function meet(html, scoped, global) {
  const vue = loadVueCompiler(root);
  const { elements } = readTemplate(vue, vue.parseTree(html), () => undefined);
  const component = { file: 'A.vue', vue: 3, elements, styleFiles: [], bases: [] };
  const sheet = { file: 'A.vue', block: { index: 0 }, scope: { scoped: true } };
  const placed = { sheet, rule: { isFlat: true }, selector: { text: scoped } };
  return canMeet(new AppMarkup([component], root), placed, { text: global });
}

it.each([
  ['<div><header /></div>', 'header', 'html.dark body header', 'certainly'],
  ['<div><header /></div>', 'header', '.layout header', 'perhaps'],
  ['<div><p class="name" /></div>', '.name', '.plot .axis text.name', 'never'],
  ['<div><p class="a b" /></div>', '.a', 'div > .b:hover', 'certainly'],
  ['<div><p class="a" /><p class="b" /></div>', '.a', '.b', 'never'],
  ['<div><p class="a" :class="{ b: on }" /></div>', '.a', '.b', 'perhaps'],
  ['<div><p class="a" :class="`tone-${kind}`" /></div>', '.a', '.b', 'never'],
  ['<div><p class="a" :class="classes" /></div>', '.a', '.b', 'perhaps'],
  ['<div><UiButton class="a" /></div>', '.a', 'button.ui-button', 'perhaps'],
  ['<div class="a"><UiButton /></div>', '.a :deep(.b)', '.b', 'perhaps'],
  ['<div><Teleport to="body"><p class="a" /></Teleport></div>', '.a', 'div p', 'never'],
])('in %s, scoped `%s` and global `%s` meet %s', (html, scoped, global, verdict) => {
  expect(meet(html, scoped, global)).toBe(verdict);
});

it("does not repeat Vue's notes on old syntax", () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(meet('<div class="a"><slot /></div>', '.a >>> .b', '.b')).toBe('perhaps');
  expect(warn).not.toHaveBeenCalled();
  loadVueCompiler(root).compileStyle({ source: '.a >>> .b {}', id: 'a', scoped: true });
  expect(warn).toHaveBeenCalledTimes(1);
  warn.mockRestore();
});
