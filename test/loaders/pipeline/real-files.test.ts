import { GREEN, open } from '../../support/browser';
import { build, heads, places, watch } from '../../support/build';
import { bundlers } from '../../support/config';
import {
  everyFeature as options,
  expectKitchen,
  kitchen,
  MISTAKES,
  spoiled,
} from '../../support/kitchen';
import { createProject, mountAll } from '../../support/project';

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const each = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));
const lines = (found) => found.map((place) => place.replace(/:\d+$/, ''));

describe.each(bundlers)('%s', (bundler) => {
  it.each([
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['tabs', (text) => text.replaceAll('  ', '\t')],
    ['no final newline', (text) => text.trimEnd()],
    ['upper-case at-rules', (text) => text.replaceAll('@import', '@IMPORT')],
    [
      'non-ASCII names',
      (text) => text.replaceAll('tone', 'tönung').replace('cls="a', 'cls="é').replace('.a,', '.é,'),
    ],
    [
      'a lib in UTF-16',
      (text, name) => (name === 'lib/ui.css' ? text.replace(', .lib', '') : text),
    ],
  ])('gives the same result and lines with %s', async (name, change) => {
    const extra = name.includes('UTF-16') ? { 'lib/wide.css': utf16('.lib { top: 0 }') } : {};
    await expectKitchen(
      await build({ bundler, options, files: { ...each(kitchen, change), ...extra } }),
    );
    const { errors, warnings } = await build({
      bundler,
      options,
      files: { ...each(spoiled, change), ...extra },
    });
    expect(lines(places([...errors, ...warnings]))).toEqual(lines(MISTAKES));
  });

  it('takes spaces, brackets and accents in every path', async () => {
    const odd = 'my [pärts] (1)';
    const rename = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [
          name.replace('parts', odd),
          text.replaceAll('/parts/', `/${odd}/`),
        ]),
      );
    const setup = (files) => ({
      bundler,
      options,
      dir: createProject(rename(files), { prefix: 'a b [é]-' }),
    });
    await expectKitchen(await build(setup(kitchen)));
    const { errors, warnings } = await build(setup(spoiled));
    expect(places([...errors, ...warnings])).toEqual(
      MISTAKES.map((place) => place.replace('parts', odd)),
    );
  });

  it('leaves empty files and blocks empty', async () => {
    const files = mountAll(
      {
        'src/App.vue':
          '<template><p /></template><style module></style><style>@import "./a.css";</style>',
        'src/a.css': '',
        'src/b.scss': '',
        'lib/ui.css': '',
      },
      'import "./a.css"; import "./b.scss";',
    );
    const { errors, warnings, output } = await build({ bundler, options, files });
    expect([...errors, ...warnings, output['main.css'].trim()]).toEqual(['']);
  });

  it('gives one located error for broken CSS, and recovers in watch mode', async () => {
    const files = mountAll({
      'src/App.vue': '<template><p /></template>\n<style>\np { color: green\n</style>',
      'lib/ui.css': '.lib {}',
    });
    await watch({ bundler, options, files }, async (first, edit) => {
      expect(heads(first.errors)).toEqual(['src/App.vue:3:1 invalid CSS: Unclosed block']);
      const { errors, output } = await edit({
        'src/App.vue': files['src/App.vue'].replace('green', 'green }'),
      });
      expect([errors, await (await open(output)).style('p')]).toEqual([[], GREEN]);
    });
  });

  it('recovers from broken Pug in watch mode', async () => {
    const files = mountAll({
      'src/App.vue':
        '<template lang="pug">\ndiv\n  include part.pug\n</template><style module>.a { color: green }</style>',
      'src/part.pug': '\np(cls="a"',
    });
    await watch({ bundler, files }, async (first, edit) => {
      expect(heads(first.errors)).toEqual([
        expect.stringMatching(/^src\/part.pug:2:\d+ invalid Pug/),
      ]);
      const { errors, output } = await edit({ 'src/part.pug': 'p(cls="a")' });
      expect([errors, await (await open(output)).style('p')]).toEqual([[], GREEN]);
    });
  });

  it.each([
    ['blocks', { 'src/a.css': `${'.a {'.repeat(20_000)}${'}'.repeat(20_000)}` }, 'src/a.css'],
    [
      'a selector',
      { 'src/a.css': `${':is('.repeat(20_000)}.lib${')'.repeat(20_000)} { top: 0 }` },
      'src/a.css',
    ],
    [
      'an expression',
      {
        'src/App.vue': `<template><p :cls="${'['.repeat(20_000)}${']'.repeat(20_000)}" /></template><style module>.a {}</style>`,
      },
      'src/App.vue',
    ],
  ])('refuses %s nested past the limit', async (_, more, name) => {
    const files = mountAll(
      { 'src/a.css': '', 'lib/ui.css': '.lib {}', ...more },
      'import "./a.css";',
    );
    const { errors } = await build({ bundler, options, files });
    expect(heads(errors)).toEqual([
      expect.stringMatching(`^${name}:1:\\d+ .*more than 200 levels deep`),
    ]);
  });
});
