import fc from 'fast-check';
import postcss from 'postcss';
import { wrapInLayer } from '../../src/layering/wrap';
import { check } from '../support/property';

function wrap(css) {
  const root = postcss.parse(css);
  wrapInLayer(root, 'x');
  return root.toString();
}

it.each([
  ['', ''],
  ['a { top: 0 }', '@layer x { a { top: 0 } }'],
  ['@charset "utf-8";\na { top: 0 }', '@charset "utf-8";\n@layer x { a { top: 0 } }'],
  ['@layer b;\n@import "c";', '@layer x.b;\n@import "c";'],
  [':export { a: b }', ':export { a: b }'],
])('wraps %j', (css, expected) => {
  expect(wrap(css)).toBe(expected);
});

it('loses no rule, and keeps their order and lines', () => {
  const inside = [
    'a { top: 0 }',
    '@media print {\n b { top: 0 } }',
    '@layer own { i { top: 0 } }',
    '@font-face { src: url("}") }',
    '.a { .b & { top: 0 } }',
  ];
  const outside = ['@import "a";', '@namespace s url(b);', '@value c: 1;', ':export { d: e }'];
  const pieces = fc.array(
    fc.tuple(
      fc.constantFrom(...inside, ...outside, '/* } */'),
      fc.constantFrom('', ' ', '\n', '\r\n\n'),
    ),
  );
  check(
    fc.property(pieces, (list) => {
      const css = list.flat().join('');
      const describe = (layered) => (node) =>
        node.type === 'comment' ? [] : [[String(node), node.source.start.line, layered(node)]];
      const before = postcss
        .parse(css)
        .nodes.flatMap(describe((node) => inside.includes(String(node))));
      const after = postcss
        .parse(wrap(css))
        .nodes.flatMap((node) => (node.params === 'x' ? node.nodes : node))
        .flatMap(describe((node) => node.parent.type !== 'root'));
      expect(after).toEqual(before);
    }),
  );
});
