import { readScriptMentions } from '../../src/markup/mentions';

const create = `const el = document.createElement('div');`;

it.each([
  [`function toast(name) { ${create} el.classList.add(name); }`, false],
  [`${create} names.forEach((name) => { if (name) el.classList.add(name); });`, false],
  [`${create} function mark(el, name) { el.classList.add(name); }`, true],
  [`${create} function mark(el: Element, name: string): void { el.className = name; }`, true],
  [`${create} items.forEach(el => el.classList.add(name));`, true],
  [`${create} for (const el of items) el.classList.add(name);`, true],
  [`${create} { const { el } = vnode; el.classList.add(name); }`, true],
  [`${create} el = target; el.classList.add(name);`, true],
  [`${create} vnode.el.classList.add(name);`, true],
])("tells whether %s may give a template's element any class: %s", (script, expected) => {
  expect(readScriptMentions(script, true).classTargets.length > 0).toBe(expected);
});
