import postcss from 'postcss';
import { compileStyle } from 'vue/compiler-sfc';
import { readRules } from '../../src/css/rules';
import { readFacts, summarizeSelector } from '../../src/css/selector-facts';

const read = (css, scope = { scoped: false }) => readRules(postcss.parse(css), scope);
const selectorsIn = (css, scope) =>
  read(css, scope)
    .rules.filter(({ declarations }) => declarations.length > 0)
    .flatMap(({ readSelectors }) =>
      readSelectors().map((one) => ({ ...summarizeSelector(one), text: one.text })),
    );

it.each([
  '.a > b:hover { top: 0 }',
  '.a :deep(.b) { top: 0 }',
  ':deep(.b), :slotted(p) { top: 0 }',
  '.a :global(.b) { top: 0 }',
  ':is(:global(.b)) { top: 0 }',
  '.a { top: 0; .b { top: 0 } }',
  '.b :deep(.c), .a { top: 0; > b { top: 0 } }',
])('knows the scope and specificity that Vue gives %s', (source) => {
  const { code } = compileStyle({ source, filename: 'a.css', id: 'data-v-1', scoped: true });
  // As a class, the attribute has the same specificity, and shows among what a selector requires.
  const compiled = selectorsIn(code.replace(/\[data-v-1(?:-s)?\]/g, '.scope'));
  expect(
    selectorsIn(source, { scoped: true }).map((one) => [!!one.isScoped, one.specificity]),
  ).toEqual(compiled.map((one) => [one.classes.includes('scope'), one.specificity]));
});

it.each([
  ['.a .b { &:hover { top: 0 } }', { text: '.a .b:hover', classes: ['a', 'b'], specificity: 3000 }],
  ['.a, #b { p { top: 0 } }', { text: ':is(.a,#b) p', classes: [], specificity: 1_000_001 }],
  [
    ':where(body, .a) { top: 0 }',
    { subjects: [{ tag: 'body' }, { classes: ['a'] }], specificity: 0 },
  ],
  [
    '@scope (.a) { p::after { top: 0 } }',
    { classes: ['a'], subjects: [{ pseudoElement: 'after' }], specificity: 2 },
  ],
  ['@scope (.a) { :scope { top: 0 } }', { subjects: [{ classes: ['a'] }], specificity: 1000 }],
])('reads %s', (css, expected) => {
  expect(selectorsIn(css)).toMatchObject([expected]);
});

it.each([
  '.a > b:hover',
  '.a :deep(.b)',
  ':slotted(p)',
  '.a :global(.b)',
  ':is(.a, #b) :local(.c)',
])('reads the same facts from the text of %s as from its rule', (text) => {
  for (const scope of [{ scoped: true }, { scoped: false, modules: 'global' }]) {
    expect([{ ...readFacts({ text }, scope), text }]).toEqual(
      selectorsIn(`${text} { top: 0 }`, scope),
    );
  }
});

it('gives each rule its conditions and layer, and counts each byte once', () => {
  const css =
    '@layer a{@media print{.é{top:0!important;@supports (top:0){left:0}}}}@font-face{src:url(a)}@keyframes k{to{top:0}}';
  const { rules, atRules } = read(css);
  expect(rules).toMatchObject([
    { authoredLayer: 'a', conditions: [{ name: 'media' }], declarations: [{ isImportant: true }] },
    { conditions: [{ name: 'media' }, { name: 'supports' }], declarations: [{ property: 'left' }] },
  ]);
  expect(atRules.map(({ node }) => node.name)).toEqual(['layer', 'font-face', 'keyframes']);
  expect([...rules, ...atRules].reduce((sum, { bytes }) => sum + bytes, 0)).toBe(
    Buffer.byteLength(css),
  );
});

it('reads nested lists that would multiply out to 4^100 selectors', () => {
  const css = `${'& &, & > & {'.repeat(100)} top: 0 ${'}'.repeat(100)}`;
  expect(selectorsIn(`.a { ${css} }`).map(({ classes }) => classes)).toEqual([['a'], ['a']]);
});
