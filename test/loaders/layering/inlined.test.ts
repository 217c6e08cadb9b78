import path from 'node:path';
import { GREEN, open } from '../../support/browser';
import { build } from '../../support/build';
import { stacks } from '../../support/config';
import { createProject, root } from '../../support/project';
import { rulesOf } from '../../support/rules';

const layers = [
  { name: 'vendor', path: '**/node_modules/**' },
  { name: 'app', path: 'src/**' },
];
const options = { layering: { layers, inlined: 'origin', check: 'off' } };

/** The app's file, the library's, and each selector's layer in the order of the output. */
const CASES = {
  Sass: ['scss', `@use 'ui/index.scss';\n.s2 { top: 0 }`, '.s1 { top: 0 }', 'vendor .s1, app .s2'],
  Less: [
    'less',
    `.l1 { top: 0 }\n@import 'ui/index.less';\n.l3 { top: 0 }`,
    '.l2 { left: 0 }',
    'app .l1, vendor .l2, app .l3',
  ],
  Stylus: [
    'styl',
    `@require 'ui/index.styl'\n.y2\n  top 0`,
    '.y1\n  left 0',
    'vendor .y1, app .y2',
  ],
  PostCSS: [
    'pcss',
    `@import 'ui/index.pcss';\n.p2 { top: 0 }`,
    '.p1 { left: 0 }',
    'vendor .p1, app .p2',
  ],
  "a variable of the app's, on the line where the library uses it": [
    'v.scss',
    `\n\n\n$tone: red;\n@import 'ui/index.v.scss';\n.v3 { top: 0 }`,
    '\n\n.v1 { color: $tone }\n.v2 { background: $tone }',
    'vendor .v1, vendor .v2, app .v3',
  ],
  'mixins and @media': [
    'sass',
    `@use 'ui/index.sass' as ui\n@media screen\n  @include ui.whole\n  .m2\n    @include ui.part\n  @include ui.wrap\n    right: 0`,
    '@mixin whole\n  .m1\n    top: 0\n@mixin part\n  left: 0\n@mixin wrap\n  .m3\n    @content',
    'vendor .m1, app .m2, app .m3',
  ],
};

describe.each(stacks)("inlined: 'origin' on $bundler, $output", (stack) => {
  let rules;
  beforeAll(async () => {
    const cases = Object.values(CASES);
    const dir = createProject({
      'src/index.js': cases.map(([suffix]) => `import './a.${suffix}';`).join(''),
      ...Object.fromEntries(
        cases.flatMap(([suffix, own, library]) => [
          [`src/a.${suffix}`, own],
          [`node_modules/ui/index.${suffix}`, library],
        ]),
      ),
    });
    const loaders = { 'sass-loader': { sassOptions: { silenceDeprecations: ['import'] } } };
    const between = [
      ...(stack.bundler === 'rspack' ? ['builtin:lightningcss-loader'] : []),
      { loader: 'postcss-loader', options: { postcssOptions: { plugins: ['postcss-import'] } } },
    ];
    const { output, errors, warnings } = await build({ ...stack, dir, options, between, loaders });
    expect([...errors, ...warnings]).toEqual([]);
    rules = await rulesOf(await open(output));
  });

  it.each(Object.entries(CASES))('layers what %s inlined', (_, [, , , expected]) => {
    const letter = /\.(\w)/.exec(expected)[1];
    const found = rules.flatMap(({ layer, text }) =>
      (text.match(new RegExp(`\\.${letter}\\d`, 'g')) ?? []).map((name) => `${layer} ${name}`),
    );
    // A minifier may join the blocks of one layer, so only the order within a layer counts.
    const byLayer = (list) => list.toSorted((a, b) => a[0].localeCompare(b[0]));
    expect(byLayer(found)).toEqual(byLayer(expected.split(', ')));
  });
});

it("puts Element Plus's Sass theme into vendor, with every rule in its order", async () => {
  const dir = createProject({
    'src/index.js': `import './theme.scss'; document.body.innerHTML = '<button class="el-button is-disabled mine">'`,
    'src/theme.scss': `@use '${root}/node_modules/element-plus/theme-chalk/src/index.scss';\n.mine { color: green }`,
  });
  const pageWith = async (options) =>
    open((await build({ bundler: 'rspack', output: 'native', dir, options })).output);
  const [plain, page] = [await rulesOf(await pageWith({})), await pageWith(options)];
  expect(await rulesOf(page)).toEqual(
    plain.map(({ text }) => ({ layer: text.startsWith('.mine') ? 'app' : 'vendor', text })),
  );
  expect(await page.style('button')).toBe(GREEN);
});

it('traces through less-loader 11 and postcss-loader, with source maps on', async () => {
  const [, own, library, expected] = CASES.Less;
  const files = {
    'src/index.js': `import './a.less'`,
    'src/a.less': own,
    'node_modules/ui/index.less': library,
  };
  const dir = createProject(files, { parent: path.join(root, 'test/hosts/oldest/.tmp') });
  const setup = {
    bundler: 'webpack',
    dir,
    options,
    devtool: 'source-map',
    between: ['postcss-loader'],
  };
  const { output } = await build({ ...setup, modulesByRule: true });
  const rules = await rulesOf(await open(output));
  expect(rules.map(({ layer, text }) => `${layer} ${text.split(' ')[0]}`).join(', ')).toBe(
    expected,
  );
});
