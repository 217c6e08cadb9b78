import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { visit } from '../support/browser';
import { bundlers } from '../support/config';
import { copyExample, runScript } from '../support/examples';
import { runTool } from '../support/tools';

const [TEAL, INDIGO] = ['rgb(15, 118, 110)', 'rgb(79, 70, 229)'];

describe.each(bundlers)('the example app on %s', (bundler) => {
  it('beats Element Plus, follows the colour picker, fits a phone and keeps its state across routes', async () => {
    await runScript(
      copyExample('app'),
      ['serve.mjs', bundler],
      /http:\/\/127.0.0.1:\d+\//,
      async ([url]) => {
        const page = await visit(url);
        expect(await page.textContent('style')).toMatch(/^@layer reset, ?vendor, ?app;$/);
        expect(await page.style('main .el-button', 'border-top-left-radius')).toBe('999px');
        expect(await page.style('main .el-button')).toBe(TEAL);

        await page.click('.el-color-picker');
        await page.locator('.el-color-predefine__color-selector').nth(1).click();
        await page.becomes('main .el-button', 'color', INDIGO);

        await page.click('.el-color-footer__link-btn');
        await page.becomes('main .el-button', 'color', TEAL);

        // While the picker fades out, it stays where the wide window had it.
        await page.waitForSelector('.el-color-picker__panel', { state: 'hidden' });
        await page.setViewportSize({ width: 320, height: 640 });
        const measureOverflow = () => page.evaluate('document.documentElement.scrollWidth - 320');
        expect(await measureOverflow()).toBe(0);
        await page.click('main .el-button');
        await page.click('text=Growth');
        await page.becomes('[class*=ripe]', 'background-color', TEAL);
        expect(await measureOverflow()).toBe(0);

        await page.goBack();
        expect(await page.textContent('main .el-button')).toBe('Your plan');
        await page.click('text=Growth');
        await page.evaluate(() => (location.hash = '#/nowhere'));
        await page.waitForSelector('text=Pick a plan');
        expect(page.problems).toEqual([]);
      },
    );
  });

  it('fails at the line of a rule that restyles .el-button', async () => {
    const dir = copyExample('app');
    const file = path.join(dir, 'src/App.vue');
    const line = readFileSync(file, 'utf8').split('\n').length + 1;
    appendFileSync(file, '<style>\n.el-button { color: red }\n</style>\n');
    const { code, text } = await runScript(dir, ['serve.mjs', bundler]);
    expect(text).toContain(
      `src/App.vue:${line}:1 \`.el-button\` restyles every .el-button (element-plus/dist/index.css)`,
    );
    expect(code).toBe(1);
  });
});

it.each([
  ['eslint', ['.']],
  ['stylelint', ['src/**/*.{css,scss,vue}']],
  ['vue-tsc', []],
  ['vitest', ['run']],
  ['jest', ['--no-cache']],
])('the example app is clean under %s', async (tool, args) => {
  const { code, text } = await runTool(copyExample('app'), tool, ...args);
  expect(code === 0 || text).toBe(true);
});
