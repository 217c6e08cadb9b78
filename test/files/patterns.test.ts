import path from 'node:path';
import fc from 'fast-check';
import { escape, minimatch } from 'minimatch';
import { relativePath, requestFor } from '../../src/files/paths';
import { matchFiles } from '../../src/files/patterns';
import { check } from '../support/property';

const pathOf = (...names) =>
  fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 4 }).map((list) => list.join('/'));

it('matches a glob by the absolute and the relative path', () => {
  const globs = pathOf('**', '**', 'a', 'b', 'a.b', '.a', '*.b', '*a', '*');
  check(
    fc.property(globs, pathOf('root', 'a', 'b', 'ab', 'a.b', '.a', '.b'), (glob, rest) => {
      const file = `/${rest}`;
      const matches = (one) => minimatch(one, glob, { dot: true });
      const expected = [path.relative('/root', file), file].some(matches);
      expect(matchFiles(glob, '/root')(file)).toBe(expected);
    }),
    500,
  );
});

it('matches an escaped glob as minimatch does', () => {
  const names = pathOf('pages', '[id]', 'i', '[[slug]]', 'user-[id]', '(admin)', '[...all]');
  check(
    fc.property(names, names, (folder, other) => {
      const glob = `${escape(folder)}/**`;
      for (const file of [`${folder}/a.css`, `${other}/a.css`]) {
        expect(matchFiles(glob, '/root')(`/root/${file}`)).toBe(
          minimatch(file, glob, { dot: true }),
        );
      }
    }),
    300,
  );
});

it.each([
  ['src\\**\\*.css', 'src/a/b.css'],
  ['src\\{a,b}\\*.css', 'src/a/b.css'],
  ['src\\[ab]/*.css', 'src/a/b.css'],
  ['src/\\[id]/*.css', 'src/[id]/b.css'],
  ['src/\\{a,b\\}/*.css', 'src/{a,b}/b.css'],
])('tells the separators of %s from its escapes', (glob, file) => {
  expect(matchFiles(glob, '/root')(`/root/${file}`)).toBe(true);
});

it('gives the relative path that Node does', () => {
  const paths = pathOf('a', 'ab', '.a', '..', '.', '').map((rest) => `/${rest}`);
  check(
    fc.property(paths, paths, (from, file) => {
      expect(relativePath(from, file)).toBe(path.relative(from, file));
    }),
    2000,
  );
});

it.each([
  ['node_modules/ui/**', '/root/node_modules/.pnpm/ui@1.0.0/node_modules/ui/a.css', true],
  ['node_modules/@ui/*/**', '/node_modules/.pnpm/@ui+kit@1.0.0/node_modules/@ui/kit/a.css', true],
  [/^node_modules\/ui\//, '/node_modules/ui/a.css', true],
  ['node_modules/ui/**', '/root/node_modules/.pnpm/ui@1.0.0/node_modules/other/a.css', false],
])('tests %s on the installed file %s: %s', (pattern, file, expected) => {
  expect(matchFiles(pattern, '/root')(file)).toBe(expected);
});

it.each([
  ['C:\\app\\node_modules\\kit\\a.js', '../node_modules/kit/a.js'],
  ['C:\\app\\src\\a.js', './a.js'],
  ['D:\\store\\kit\\a.js', 'D:/store/kit/a.js'],
])('makes a request for %s on Windows', (file, expected) => {
  expect(requestFor('C:\\app\\src', file, path.win32)).toBe(expected);
});
