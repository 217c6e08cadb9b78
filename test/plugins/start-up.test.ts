import { build, createCompiler, heads } from '../support/build';
import { bundlers } from '../support/config';
import { createProject } from '../support/project';

const installed = (name, version, folder = 'node_modules') => ({
  [`${folder}/${name}/package.json`]: JSON.stringify({ name, version, main: 'dist' }),
  [`${folder}/${name}/dist/index.js`]: '',
});
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

describe.each(bundlers)('%s', (bundler) => {
  it.each([
    ['vue', '2.7.0', '^2.7.11 || ^3.2.47'],
    ['css-loader', '6.4.0', '^6.5.0 || ^7.0.0'],
  ])('stops at start-up for %s %s', async (name, version, range) => {
    await expect(createCompiler({ bundler, files: installed(name, version) })).rejects.toThrow(
      `[vue-style-kit] ${name} ${version} is not supported: install ${range}.`,
    );
  });

  it('stops at start-up for a vue-loader that cannot mark `<template src>`', async () => {
    const dir = createProject(installed('vue-loader', '17.0.1', 'old/node_modules'));
    const loader = `${dir}/old/node_modules/vue-loader/dist/index.js`;
    const edit = (config) => {
      config.module.rules = [{ test: /\.vue$/, loader }];
      config.plugins.shift();
    };
    await expect(createCompiler({ bundler, dir, edit })).rejects.toThrow(
      'vue-loader 17.0.1 is not supported: install ^15.11.0 || ^17.2.1.',
    );
  });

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
