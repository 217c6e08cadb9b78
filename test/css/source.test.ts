import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { isAllowedAt } from '../../src/css/allow';
import { isInMixin, mayCallMixin } from '../../src/css/source/mixins';
import { getOutline } from '../../src/css/source/outline';
import { listReusedClasses } from '../../src/css/source/reuse';
import { splitSelectors } from '../../src/css/source/selectors';
import { SourceFile } from '../../src/text/source-file';
import { check, soup } from '../support/property';

const outline = (file, text) => getOutline(new SourceFile(file, text)).statements;
const depth = ({ parent }) => (parent ? depth(parent) + 1 : 0);

/** One line for each statement: a `>` for each block round it, its kind, and its selectors. */
const describeOutline = (file, text) =>
  outline(file, text).map((statement) => {
    const selectors = statement.kind === 'rule' ? splitSelectors(statement) : [];
    const written = selectors.map(({ start, text: { length } }) => text.substr(start, length));
    return `${'>'.repeat(depth(statement))}${statement.kind} ${written.join('|')}`.trim();
  });

it.each([
  [
    'a.scss',
    `@mixin m($a) { &:hover { top: 0 } }\n.a-#{$b}, // it's {\n[c=","] { @include m(1); font: { size: 1px } }`,
    ['mixin', '>rule &:hover', '>>other', 'rule .a-#{$b}|[c=","]', '>call', '>other', '>>other'],
  ],
  ['a.scss', '.a { top: 0; .b { left', ['rule .a', '>other', '>rule .b', '>>call']],
  [
    'a.less',
    '.m(@a; @b) when (@a) { top: 0 } .@{c}, :is(a, b) { #space > .m(1; 2); } @d: { .e { } }',
    ['mixin', '>other', 'rule .@{c}|:is(a, b)', '>call', 'mixin', '>rule .e'],
  ],
  [
    'a.sass',
    '=m\r\n  top: 0\r\n\r\n.a,\r\n.b\r\n  +m\r\n  .c\r\n    top: 0\r\n.d\r\n  top: 0',
    ['mixin', '>other', 'rule .a|.b', '>call', '>rule .c', '>>other', 'rule .d', '>other'],
  ],
  [
    'a.styl',
    'n = 1\nm()\n  top 0\nm()\nul li\n.a-{n}\n  top 0\n  .b\n  .c { m() }\n.d\n{\n  top: 0\n}',
    [
      ...['other', 'mixin', '>other', 'call', 'rule ul li|.a-{n}', '>other', '>rule .b|.c'],
      ...['>>call', 'rule .d', '>other'],
    ],
  ],
  [
    'A.vue',
    `<script>const a = { b: '<style>' }</script>\n<style lang="sass">\n.a\n  top: 0\n</style><style>.b { top: 0 }</style>`,
    ['rule .a', '>other', 'rule .b', '>other'],
  ],
])('outlines %s: %s', (file, text, expected) => {
  expect(describeOutline(file, text)).toEqual(expected);
});

it.each(['.called;', '.called();'])('takes the Less call `%s` for a use of its class', (call) => {
  expect(listReusedClasses(new SourceFile('a.less', `.a { ${call} }`))).toEqual(['called']);
});

it("scans Bootstrap's sources as postcss-scss parses them", () => {
  const folder = path.join(path.dirname(require.resolve('bootstrap/package.json')), 'scss');
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.scss'));
  const list = (file, text) =>
    outline(file, text).map(({ kind, start, end, hasBody, parent }) =>
      [kind, start, hasBody && end, parent?.start].join(),
    );
  expect(names.length).toBeGreaterThan(50);
  for (const name of names) {
    const text = readFileSync(path.join(folder, name), 'utf8');
    expect([name, list('a.less', text)]).toEqual([name, list('a.scss', text)]);
  }
});

it.each([
  ['a.scss', '/* vue-style-kit-allow */ /* why */ .yes { .yes { top: 0 } } .no { top: 0 }'],
  ['a.scss', '.no,\n// vue-style-kit-allow\n.yes { top: 0 } .no { top: 0 }'],
  [
    'a.scss',
    '.no { top: 0; /* vue-style-kit-allow */ } .no { content: "/* vue-style-kit-allow */" }',
  ],
  ['a.styl', '// vue-style-kit-allow\n.yes\n.yes\n  .yes\n    top 0\n.no\n  top 0'],
  ['a.sass', '// vue-style-kit-allow\n@import yes\n.no\n  top: 0'],
  ['a.md', '# A\n```css\n/* vue-style-kit-allow */\n.yes { top: 0 }\n.no { top: 0 }\n```'],
])('applies an allow comment to the statement after it, in %s: %s', (file, text) => {
  const source = new SourceFile(file, text);
  for (const { 0: word, index } of text.matchAll(/yes|no/g)) {
    expect([index, isAllowedAt(source.at(index))]).toEqual([index, word === 'yes']);
  }
});

it('finds a mixin that starts a style block, whatever the script holds', () => {
  const text = `<script>\nrun();\n</script>\n<style lang="scss">@mixin m { .in { top: 0 } } .out { top: 0 }</style>`;
  const source = new SourceFile('A.vue', text);
  const places = ['.in', '.out'].map((name) => source.at(text.indexOf(name)));
  expect([...places.map(isInMixin), mayCallMixin(source)]).toEqual([true, false, false]);
});

it('outlines any text, with each statement inside its parent', () => {
  const texts = soup(['.a', ' { top: 0 }', '\n  ', '\n', '@mixin a ', '#{', '/*', '*/', '//']);
  const files = fc.constantFrom('a.css', 'a.scss', 'a.sass', 'a.less', 'a.styl');
  check(
    fc.property(files, texts, (file, text) => {
      for (const { start, end, parent } of outline(file, text)) {
        const offsets = [parent?.start ?? 0, start, end, parent?.end ?? text.length];
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      }
    }),
    3000,
  );
});
