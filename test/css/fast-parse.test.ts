import { readFileSync } from 'node:fs';
import { fastParse } from '../../src/css/fast-parse';
import { Stylesheet } from '../../src/css/stylesheet';
import { declareOrder, wrapInLayer, wrapText } from '../../src/layering/wrap';
import { countAgreeing, soup } from '../support/property';

/** Compares the fast parse of a text with PostCSS, and returns whether there was one. */
function agreesWithTree(css) {
  const fastParsed = fastParse(css);
  if (!fastParsed) return false;
  const [quick, tree] = [new Stylesheet('/a.css', css), new Stylesheet('/a.css', css)];
  const { root } = tree;
  expect(fastParsed.selectors).toEqual(tree.selectors().map((selector) => selector.trimEnd()));
  if (wrapText(quick, 'x', ['w', 'x'])) {
    wrapInLayer(root, 'x');
    declareOrder(root, ['w', 'x'], false);
    expect(quick.print(false)[0]).toBe(root.toString());
  }
  return true;
}

it.each([
  '',
  '/* a */',
  '@charset "utf-8";\n/* a */ .a { top: 0 } /* b */\n',
  '.w-1\\/2:hover > [b="}"] { top: calc(1px / (2 * var(--c, 1))); --d: e:f; --g: }',
  '.a { background: url(data:image/png;base64,a/*b), url("}") !important }',
  '.a { top: 0; /* b */ a:hover { top: 0 } @media (width > 1px) { top: 0 } }',
  '@keyframes a { from { top: 0 } 50.5% { top: 0 } } @font-face { src: url(a) }',
])('reads %j as PostCSS does', (css) => {
  expect(agreesWithTree(css)).toBe(true);
});

it.each([
  '.a { top: 0',
  '.a { top: 0 } }',
  '.a { top 0 }',
  '.a { top: 0 left: 0 }',
  '.a { top:: 0 }',
  '.a { content: "b }',
  '.a { top: calc(0 }',
  '.a { --b: { c: d } }',
  '.a { top: 0 } /* b',
  '@ { }',
  '@import "a";',
  'top: 0;',
])('leaves %j to PostCSS', (css) => {
  expect(fastParse(css)).toBeUndefined();
});

it('reads Element Plus as PostCSS does', () => {
  const css = readFileSync(require.resolve('element-plus/dist/index.css'), 'utf8');
  expect(agreesWithTree(css)).toBe(true);
});

it('takes nothing that PostCSS refuses or reads otherwise', () => {
  const words = ['.a', 'b', '--c', '@d', '@keyframes ', ':export', ' url(e)', 'url(', '(f)', '[g]'];
  const noise = soup([...words, '"h"', '/* i */', '\\31 ', '!important', '{}', '\f', '\u00a0']);
  const short = noise.map((text) => text.slice(0, 6));
  const pieces = ['', '@media x {', '.a', '{', 'top:', '0;', '--b:', '0', '}', '}'];
  expect(countAgreeing(pieces, short, agreesWithTree)).toBeGreaterThan(1000);
});

it.each([
  ['open brackets', `.a { top: ${'('.repeat(1e6)} }`],
  ['addresses', `.a { top: ${' url(a)'.repeat(1e5)}`],
  ['escapes', `.a { top: "${'\\a'.repeat(1e7)}`],
  ['comments', `${'/**/'.repeat(5e6)}}`],
])('gives up on a long run of %s', (_, css) => {
  expect(fastParse(css)).toBeUndefined();
});
