import { node } from './support/apart';
import { root } from './support/project';

const CASES = [
  ['src/loaders/pipeline/a.ts', '../cls', true],
  ['src/loaders/cls/a.ts', '../../bundler/probe/request', true],
  ['src/library/css/a.ts', '../../plugins/hooks', true],
  ['src/library/a.ts', '../plugins/rules/native', false],
  ['src/library/a.ts', '../plugins/layering', false],
  ['src/library/a.ts', '../layering/names', false],
  ['src/plugins/vue-style-kit-plugin.ts', '../library', true],
  ['src/options.ts', './library/options', true],
  ['src/plugins/rules/a.ts', '../../library/options', false],
  ['src/plugins/vue-style-kit-plugin.ts', '../library/format', false],
  ['src/loaders/cls/a.ts', '../pipeline/sfc', false],
  ['src/loaders/cls/a.ts', '../layering', false],
  ['src/plugins/rules/a.ts', '../../loaders/pipeline/features', false],
  ['src/loaders/sfc-loader.ts', '../plugins/hooks', false],
  ['src/library/a.ts', '../integrations/eslint', false],
  ['src/plugins/report/a.ts', '../../report/data', true],
  ['src/plugins/report/a.ts', '../../layering/layers', false],
  ['src/loaders/cls/a.ts', '../../pollution/libs', false],
  ['src/bundler/a.ts', 'webpack', false],
  ['src/cls/a.ts', '../bundler/context', false],
  ['src/cls/a.ts', '../pollution/options', false],
  ['src/bundler/probe/a.ts', '../../cls/unknown', false],
  ['src/css/deep/er/a.ts', '../../../bundler/context', false],
];

let allowed;
beforeAll(async () => {
  const script = `import { Linter } from 'eslint'; import order from './scripts/import-order.mjs';
    const config = { files: ['**/*.ts'], plugins: { x: { rules: { order } } }, rules: { 'x/order': 2 } };
    const lint = ([file, from]) => new Linter().verify(\`import '\${from}'\`, config, process.cwd() + '/' + file);
    console.log(JSON.stringify(${JSON.stringify(CASES)}.map((one) => lint(one).length === 0)));`;
  allowed = JSON.parse(await node(root, '--input-type=module', '-e', script));
});

it.each(CASES.map((row, index) => [...row, index]))(
  'in %s, importing %s is allowed: %s',
  (_, __, expected, index) => {
    expect(allowed[index]).toBe(expected);
  },
);
