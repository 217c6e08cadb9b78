import path from 'node:path';
import { formatFinding } from '../../src/diagnostics/finding';
import { Libs } from '../../src/pollution/libs';
import { createProject } from '../support/project';

const utf16 = Buffer.from('\uFEFF.a {}', 'utf16le');

it.each([
  [
    'a.css',
    '.a, :not(.b) .c\\:d { top: 0.5px; background: url(x.png) } @keyframes k { 1.5% {} }',
    'a b c:d',
  ],
  [
    'a.scss',
    '.a { &-b { &__c { top: 0 } } } @each $n in 1, 2 { .n#{$n} { top: 0 } }',
    'a a-b a-b__c n1 n2',
  ],
  ['deep/_a.scss', '.a { &-b { top: $undefined } }', 'a a-b'],
  ['a.sass', '.a\n  &-b\n    top: 0', 'a a-b'],
  ['a.less', '@p: x; .a { &-b { top: 0 } } .@{p}-c { top: 0 } .mixin() { top: 0 }', 'a a-b x-c'],
  ['a.styl', '.a\n  &-b\n    top 0', 'a a-b'],
  ['little.css', utf16, 'a'],
  ['big.css', Buffer.from(utf16).swap16(), 'a'],
])('reads the classes of %s', async (name, text, expected) => {
  const dir = createProject({ [`lib/${name}`]: text });
  const { owners, problems } = await Libs.read([path.join(dir, 'lib')], dir, () => undefined);
  expect([[...owners.keys()].sort().join(' '), problems]).toEqual([expected, []]);
});

it.each([
  [{ 'lib/readme.md': '' }, 'Cannot read the lib lib: it holds no stylesheet'],
  [{ 'lib/a.css': '\n.a {' }, 'lib/a.css:2:1 invalid CSS'],
  [{ 'lib/a.scss': '@use "missing";' }, 'lib/a.scss does not compile on its own'],
])('says what is wrong with %j', async (files, message) => {
  const dir = createProject(files);
  const { problems } = await Libs.read([path.join(dir, 'lib')], dir, () => undefined);
  expect(problems.map(formatFinding)).toEqual([expect.stringContaining(message)]);
});
