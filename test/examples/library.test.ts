import { open } from '../support/browser';
import { bundlers } from '../support/config';
import { copyExample, readFolder, runScript } from '../support/examples';
import { consume, imageLoads, MOUNT, openConsumer } from '../support/library';

async function expectNotice(page) {
  expect(await page.style('button', 'background-color')).toBe('rgb(0, 0, 128)');
  expect(await page.style('button', 'border-top-left-radius')).toBe('999px');
  expect(await imageLoads(page, 'aside')).toBe(true);
  expect(page.problems).toEqual([]);
}

describe.each(bundlers)('the example library on %s', (bundler) => {
  let files;
  beforeAll(async () => {
    const dir = copyExample('library');
    const { code, text } = await runScript(dir, ['build.mjs', bundler]);
    expect({ code, text }).toEqual({ code: 0, text: expect.not.stringMatching(/warning/i) });
    files = readFolder(dir);
  });

  it('styles a plain page from one script tag', async () => {
    expect(Object.keys(files).filter((name) => /umd.*\.css$/.test(name))).toEqual([]);
    const page = await open(files);
    await expectNotice(page);
    expect(await page.style('mark', 'background-color')).toBe('rgb(0, 128, 128)');
  });

  it.each([
    ['vite', "{ KitNotice } from 'lib'"],
    ['webpack', "{ KitNotice } from 'lib'"],
    ['esbuild', "KitNotice from 'lib/notice'"],
  ])('gives %s one component, styled, with import %s', async (consumer, what) => {
    expect(files['dist/es/components/notice.mjs']).toContain('import "./notice.css";');
    const built = await consume(
      consumer,
      files,
      `import { createApp } from 'vue'; import ${what}; ${MOUNT} mount(KitNotice)`,
    );
    await expectNotice(await openConsumer(built));
    expect(Object.values(built).join()).not.toMatch(/badge|12px;\s*padding|font-size/i);
  });
});
