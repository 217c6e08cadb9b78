import fc from 'fast-check';
import * as Vue from 'vue';
import { resolveCls } from '../../src/cls/options';
import { rewriteHtml } from '../../src/cls/template';
import { applyEdits } from '../../src/text/edits';
import { SourceFile } from '../../src/text/source-file';
import { loadVueCompiler } from '../../src/sfc/compiler';
import { check, soup } from '../support/property';

const setting = { vue: loadVueCompiler(__dirname), options: resolveCls({}), map: '$style' };
function rewrite(html) {
  const source = new SourceFile('a.html', html);
  return applyEdits(html, rewriteHtml(html, (offset) => source.at(offset), setting).edits);
}

it.each([
  ['cls="a"', ':class="$style.a"'],
  ['cls="a b-c"', `:class="[$style.a, $style['b-c']]"`],
  [`:cls="on ? 'a' : 'b'"`, ':class="on ? $style.a : $style.b"'],
  [':cls="{ a: on }"', ':class="[on && $style.a]"'],
  [`:cls="[$style.a, on && 'b']"`, ':class="[$style.a, on && $style.b]"'],
  ['class="g" cls="a"', 'class="g" :class="$style.a"'],
])('compiles %s to what a person would write', (written, expected) => {
  expect(rewrite(`<p ${written}>`)).toBe(`<p ${expected}>`);
});

const $style = { a: 'A', b: 'B', 'c-d': 'C D' };
const state = {
  yes: true,
  no: false,
  nil: null,
  text: 'b  a',
  list: ['a', ['c-d', 0]],
  map: { b: 1, a: 0 },
  first: 'a',
};
const words = fc
  .array(fc.constantFrom('a', 'b', 'c-d', 'ghost'), { maxLength: 2 })
  .map((list) => `'${list.join(' ')}'`);
const condition = fc.constantFrom('yes', 'no', 'nil', 'yes && no', 'no || yes', 'yes ? no : yes');
const key = fc.oneof(
  words,
  fc.constantFrom('a', 'ghost', '[first]', "[yes ? 'a' : 'b']", "['c-' + 'd']"),
);
const join = (items, open, close) =>
  fc
    .tuple(fc.array(items, { maxLength: 3 }), fc.constantFrom(', ', ',\n'))
    .map(([list, comma]) => open + list.join(comma) + close);
const { value: expressions } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    words,
    fc.constantFrom(...Object.keys(state), '`${first} b`', 'undefined', '1'),
    join(fc.oneof(tie('value'), fc.constant('...list')), '[', ']'),
    join(
      fc.oneof(
        fc.tuple(key, condition).map((pair) => pair.join(': ')),
        fc.constant('...map'),
      ),
      '{',
      '}',
    ),
    fc
      .tuple(condition, tie('value'), tie('value'))
      .map(([test, a, b]) => `(${test}) ? ${a} : ${b}`),
    fc
      .tuple(tie('value'), fc.constantFrom('&&', '||', '??'), tie('value'))
      .map(([a, operator, b]) => `(${a}) ${operator} (${b})`),
  ),
}));

it("gives what Vue's normalizeClass gives, word for word, and keeps every line", () => {
  const split = (text) => text.split(/\s+/).filter(Boolean);
  const evaluate = (code) =>
    split(
      Vue.normalizeClass(
        new Function(...Object.keys(state), `return (${code})`)(...Object.values(state)),
      ),
    );
  const orders = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  check(
    fc.property(expressions, expressions, orders, (globals, locals, order) => {
      const attributes = ['class="a"', `:class="${globals}"`, 'cls="b"', `:cls="${locals}"`];
      const html = `<p ${order.map((index) => attributes[index]).join(' ')}></p>`;
      const rewritten = rewrite(html);
      const { props } = Vue.compile(rewritten)({ ...state, $style }, []);
      const mapped = ['b', ...evaluate(locals)].flatMap((word) => split($style[word] ?? ''));
      expect(split(props.class)).toEqual(['a', ...evaluate(globals), ...mapped]);
      expect(rewritten.split('\n')).toHaveLength(html.split('\n').length);
    }),
    500,
  );
});

it('takes any text without a crash, and keeps its lines', () => {
  check(
    fc.property(
      soup(['<p ', ' cls="a"', ' :cls="', ' :class="', 'v-pre', '</p>', 'a', '"', '&#10;']),
      (html) => {
        expect(rewrite(html).split('\n')).toHaveLength(html.split('\n').length);
      },
    ),
    2000,
  );
});
