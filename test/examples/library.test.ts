import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { node } from '../support/apart';
import { open } from '../support/browser';
import { bundlers } from '../support/config';
import { copyExample, readFolder, runScript } from '../support/examples';
import { consume, installLibrary, MOUNT, openConsumer } from '../support/library';
import { readIn, runTool } from '../support/tools';

async function expectNotice(page) {
  expect(await page.style('button', 'background-color')).toBe('rgb(0, 0, 128)');
  expect(await page.style('button', 'border-top-left-radius')).toBe('999px');
  expect(await page.$eval('img', (image) => image.decode().then(() => image.naturalWidth))).toBe(
    14,
  );
  expect(page.problems).toEqual([]);
}

describe.each(bundlers)('the example library, built by %s and packed,', (bundler) => {
  let dir, files;
  beforeAll(async () => {
    dir = copyExample('library');
    expect(await runScript(dir, ['build.mjs', bundler])).toEqual({
      code: 0,
      text: expect.not.stringMatching(/warning/i),
    });
    expect(await runTool(dir, 'vue-tsc')).toEqual({ code: 0, text: '' });
    const tarball = execFileSync('npm', ['pack', '--silent'], {
      cwd: dir,
      encoding: 'utf8',
    }).trim();
    execFileSync('tar', ['-xzf', tarball], { cwd: dir });
    files = readFolder(path.join(dir, 'package'));
  });

  it('passes publint', async () => {
    expect((await runTool(dir, 'publint', 'library-example-1.0.0.tgz')).text).toContain(
      'All good!',
    );
  });

  it('keeps logical properties, which its browsers have', () => {
    expect(files['dist/es/KitNotice.css']).toContain('margin-inline-end:16px');
  });

  it('styles a plain page from one script tag', async () => {
    expect(Object.keys(files).filter((name) => /umd.*\.css$/.test(name))).toEqual([]);
    const page = await open({ ...files, 'index.html': readIn(dir, 'index.html') });
    await expectNotice(page);
    expect(await page.style('mark', 'background-color')).toBe('rgb(0, 128, 128)');
  });

  it.each(['vite', 'webpack'])('gives %s one component, styled', async (consumer) => {
    const built = await consume(
      consumer,
      files,
      `import { createApp } from 'vue'; import { KitNotice } from 'lib'; ${MOUNT} mount(KitNotice)`,
    );
    await expectNotice(await openConsumer(built));
    expect(Object.values(built).join()).not.toMatch(/badge|font-size/i);
  });

  it('renders in Node after app.use(), and has types', async () => {
    const project = installLibrary(files, {
      'render.mjs': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import Kit from 'lib';
        console.log(await renderToString(createSSRApp({ template: '<KitBadge>new</KitBadge>' }).use(Kit)));`,
      'types.ts': `import { createApp, h } from 'vue'; import Kit, { KitButton } from 'lib'; createApp({}).use(Kit);
        // @ts-expect-error: a boolean
        h(KitButton, { wide: 'yes' });`,
    });
    expect(await node(project, 'render.mjs')).toMatch(/^<mark class="kit-toned \S+"/);
    const flags = [
      '--ignoreConfig',
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'preserve',
    ];
    expect(await runTool(project, 'typescript', ...flags, 'types.ts')).toEqual({
      code: 0,
      text: '',
    });
  });
});
