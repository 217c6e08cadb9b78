import { createRequire } from 'node:module';
import path from 'node:path';
import { BLUE, GREEN, open } from '../support/browser';
import { copyExample, readFolder, runScript } from '../support/examples';
import { write } from '../support/project';

const HOSTS = [
  { name: 'vue-cli', host: 'vue-cli', pkg: '@vue/cli-service', bin: 'bin/vue-cli-service.js' },
  { name: 'rsbuild', pkg: '@rsbuild/core', bin: 'bin/rsbuild.js' },
];
const PARTIAL = 'src/styles/_toggle.scss';

async function expectFeatures(page) {
  expect(await page.textContent('style')).toMatch(/^@layer vendor, ?app;$/);
  expect(await page.style('button', 'border-top-left-radius')).toBe('999px');
  expect(await page.style('button')).toBe(GREEN);
  await page.click('button');
  expect([await page.style('button'), await page.style('button', 'font-weight')]).toEqual([
    BLUE,
    '700',
  ]);
}

describe.each(HOSTS)('the $name example', ({ name, host, pkg, bin }) => {
  const cli = (dir) =>
    path.join(path.dirname(createRequire(`${dir}/`).resolve(`${pkg}/package.json`)), bin);

  it('builds with every app feature', async () => {
    const dir = copyExample(name, host);
    const { code, text } = await runScript(dir, [cli(dir), 'build']);
    expect({ code, text }).toEqual({
      code: 0,
      text: expect.not.stringContaining('[vue-style-kit]'),
    });
    const page = await open(readFolder(path.join(dir, 'dist')));
    await expectFeatures(page);
    expect(page.problems).toEqual([]);
  });

  it('reports pollution and a missing class', async () => {
    const dir = copyExample(name, host);
    write(dir, { [PARTIAL]: '.toggle { top: 0 }\n:global(.ui-button) { top: 0 }' });
    const { code, text } = await runScript(dir, [cli(dir), 'build']);
    expect(text).toContain(`${PARTIAL}:2:1 \`:global(.ui-button)\` restyles`);
    expect(code).toBe(1);
    write(dir, { [PARTIAL]: '.toggle { top: 0 }' });
    expect((await runScript(dir, [cli(dir), 'build'])).text).toMatch(
      /src\/App.vue:9:\d+ `on` is not a class/,
    );
  });
});
