import { open } from '../../support/browser';
import { build } from '../../support/build';
import { bundlers } from '../../support/config';
import { mountAll } from '../../support/project';
import { readReport } from '../../support/report';

let announce;
beforeAll(() => (announce = jest.spyOn(process.stderr, 'write').mockReturnValue(true)));
afterAll(() => announce.mockRestore());

async function readHeader(setup) {
  const options = { report: 'report.html', pollution: { immutables: { selectors: ['ui'] } } };
  const { dir, output } = await build({ ...setup, options });
  const page = await open({ 'index.html': readReport(dir) });
  const summary = await page.innerText('#summary');
  expect(summary.includes('no files written')).toBe(Object.keys(output).length === 0);
  expect(summary).not.toMatch(/no files written.*emitted|emitted.*no files written/);
  return { summary, banner: await page.innerText('[role=alert]') };
}

describe.each(bundlers)('the banner of a failed build on %s', (bundler) => {
  it.each(['extract', 'native'])(
    'gives the file and the reason of each error, with %s',
    async (output) => {
      const files = mountAll(
        {
          'src/A.vue': `<template><p /></template><style lang="scss">@use './part';</style>`,
          'src/_part.scss': '\n.a { color: $missing }',
          'src/B.vue': `<template><p :cls="[" /></template><style module>.a { top: 0 }</style>`,
        },
        `import './gone.css';`,
      );
      const { banner } = await readHeader({ bundler, output, files });
      expect(banner).toContain('This build failed, with 3 errors.');
      expect(banner).toMatch(/src\/A.vue Undefined variable.*src\/_part.scss 2:13/s);
      expect(banner).toMatch(/src\/B.vue:1:\d+ \S/);
      expect(banner).toMatch(/src\/index.js .*gone.css/);
      expect(banner).not.toMatch(/node_modules|\bat .*:\d+:\d+\)/);
    },
  );

  it.each(['production', 'development'])('says that a check failed it in %s', async (mode) => {
    const files = { 'src/index.js': `import './a.css'`, 'src/a.css': '.ui { top: 0 }' };
    const { summary, banner } = await readHeader({ bundler, mode, files });
    expect(banner).toMatch(/with 1 error. Everything compiled.*src\/a.css:1:1 .ui restyles/s);
    expect(summary.includes('of CSS emitted')).toBe(mode === 'development');
  });
});
