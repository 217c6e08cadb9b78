import { buildApart } from '../support/apart';
import { build, heads } from '../support/build';
import { bundlers } from '../support/config';
import { createProject, mountAll } from '../support/project';

const installed = (name, version, folder = 'node_modules') => ({
  [`${folder}/${name}/package.json`]: JSON.stringify({ name, version, main: 'dist' }),
  [`${folder}/${name}/dist/index.js`]: '',
});
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

describe.each(bundlers)('%s', (bundler) => {
  it.each([
    ['5.2.7', '2.6.14', ['Not tested with css-loader 5.2.7, vue 2.6.14.']],
    ['8.0.0', '4.0.0-alpha.1', ['Not tested with css-loader 8.0.0, vue 4.0.0-alpha.1.']],
    ['6.10.0', '3.10.0', []],
  ])(
    'builds beside css-loader %s and an unused Vue %s, and logs %j',
    async (cssLoader, vue, expected) => {
      const files = {
        'src/index.js': '',
        ...installed('vue', vue),
        ...installed('css-loader', cssLoader),
      };
      const lines = [];
      const edit = (config) =>
        config.plugins.push({
          apply: ({ hooks }) =>
            hooks.infrastructureLog.tap(
              'test',
              (name, _, [text]) => !!(name === 'vue-style-kit' && lines.push(text)) || undefined,
            ),
        });
      expect((await build({ bundler, files, edit })).errors).toEqual([]);
      expect(lines).toEqual(expected);
    },
  );

  it('says what to write for `pollution: {}`', async () => {
    const { warnings } = await build({
      bundler,
      files: { 'src/index.js': '' },
      options: { pollution: {} },
    });
    expect(warnings).toEqual([expect.stringContaining('pollution: { immutables: { libs:')]);
  });

  it("finds a lib by its package's name", async () => {
    const files = { 'src/index.js': `import './a.css'`, 'src/a.css': '.el-button { top: 0 }' };
    const options = { pollution: { immutables: { libs: ['element-plus/dist/index.css'] } } };
    expect(heads((await build({ bundler, files, options })).errors)).toEqual([
      'src/a.css:1:1 `.el-button` restyles every .el-button (element-plus/dist/index.css)',
    ]);
  });

  it.each([
    ['a.css', { 'src/a.css': utf16('p { top: 0 }') }, 'src/a.css'],
    ['a.scss', { 'src/a.scss': utf16('p { top: 0 }') }, 'src/a.scss'],
  ])('names the encoding of %s in UTF-16', async (entry, sheets, file) => {
    const { errors } = await build({
      bundler,
      files: { 'src/index.js': `import './${entry}'`, ...sheets },
    });
    expect(heads(errors)).toContain(
      `${file}:1:1 this file is in UTF-16LE, and the bundler reads only UTF-8`,
    );
  });
});

it("builds on Rspack's warm cache after an option has changed the rules", async () => {
  const files = mountAll({
    'src/App.vue': '<template><p /></template><style lang="scss">p { top: 0 }</style>',
  });
  const setup = { bundler: 'rspack', dir: createProject(files), cache: true };
  await buildApart(setup);
  const { errors, output } = await buildApart({ ...setup, options: { report: true } });
  expect([errors, output['main.css']]).toEqual([[], expect.stringContaining('top')]);
});
