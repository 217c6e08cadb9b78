import path from 'node:path';
import { checkPackageFields } from '../../src/library/checks/package-fields';
import { checkEntryPoints, checkSpecifiers } from '../../src/library/checks/package-targets';
import { createProject } from '../support/project';

const directory = createProject({ 'empty.cjs': '', 'dist/old.mjs': '' });
const outputOf = (format, ...names) => {
  const files = names.map((name) => path.join(directory, 'dist', name));
  const folder = path.join(directory, 'dist');
  return { format, folder, files: new Set(files), mainScript: files[0], isCleaned: true };
};
const es = outputOf('es', 'index.mjs', 'index.css');
const cjs = outputOf('cjs', 'index.cjs', 'index.css');
const both = { import: './dist/index.mjs', require: './dist/index.cjs' };

it.each([
  [{ exports: './dist/index.mjs' }, es, undefined],
  [{ exports: { '.': both, './all.css': './dist/all.css' } }, cjs, undefined],
  [{ exports: { types: './dist/index.d.ts', default: './dist/index.mjs' } }, es, undefined],
  [{ exports: { '.': both.import, './*': './dist/*.mjs', './x': './other/x.mjs' } }, es, undefined],
  [{ module: 'dist/index', main: 'dist/index.cjs' }, es, undefined],
  [{ exports: './dist/index.cjs' }, es, './dist/index.cjs'],
  [{ exports: './dist/index' }, es, './dist/index'],
  [{ main: 'index.js' }, es, 'index.js'],
  [{ exports: './dist/index.js' }, es, './dist/index.js'],
  [{ exports: './lib/index.mjs' }, es, './lib/index.mjs'],
  [{ exports: './dist/old.mjs' }, es, './dist/old.mjs'],
  [{ exports: { '.': both.import, './*': './dist/es/*.mjs' } }, es, './dist/es/*.mjs'],
  [{ exports: { ...both, require: './dist/kit.cjs' } }, cjs, './dist/kit.cjs'],
  [{ module: 'dist/kit.mjs' }, es, 'dist/kit.mjs'],
  [{ main: 'dist/kit.js' }, cjs, 'dist/kit.js'],
])('finds what %j names and the build lacks', (fields, output, absent) => {
  const warning = checkEntryPoints({ directory, ...fields }, output, 'none');
  expect(warning && /consumer to (.*), which/.exec(warning)[1]).toBe(absent);
});

it.each([
  ['#css/index.css', { imports: { '#css/*': { node: './empty.cjs', default: './dist/*' } } }, ''],
  ['#css/index.css', { imports: { '#css/*': './dist/es/*' } }, 'Put `"#css/*": "./dist/*"`'],
  [
    '#css/index.css',
    { imports: { '#css/*': { node: './none.cjs', default: './dist/*' } } },
    'Add that file',
  ],
  [
    'lib/css/index.css',
    { exports: './dist/index.mjs' },
    'Put `"./css/*": "./dist/*"` in `exports`',
  ],
  ['lib/css/index.css', { exports: { './css/*': './dist/*' } }, ''],
  ['lib/css/index.css', {}, 'return "lib/dist/index.css"'],
  ['lib/dist/index.css', {}, ''],
  ['./index.css', {}, ''],
])('follows %s through %j', (specifier, fields, fix) => {
  const cssImports = new Map([[specifier, path.join(directory, 'dist/index.css')]]);
  const warning = checkSpecifiers({ directory, name: 'lib', ...fields }, es, cssImports);
  expect(warning).toEqual(fix ? expect.stringContaining(fix) : undefined);
});

it('leaves a file of the other format to a second build', () => {
  const manifest = { directory, exports: './dist/index.mjs' };
  expect(checkEntryPoints(manifest, cjs, 'here')).toBeUndefined();
});

it.each([
  [{ exports: { '.': both, './package.json': './package.json', './private/*': null } }],
  [{ exports: { '.': both.import, './old': { require: './dist/old.cjs' } } }],
  ...['dist', './dist/', '/dist', 'dist/**', 'dist/*.{mjs,css}', 'src'].map((glob) => [
    { files: [glob] },
  ]),
])('has nothing against %j', (fields) => {
  expect(checkPackageFields({ directory, ...fields }, es)).toEqual([]);
});
