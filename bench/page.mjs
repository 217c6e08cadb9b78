// Times a built app in Chromium. The app takes Vue from the page.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import setUpBrowser from '../scripts/browser.mjs';
import { compare } from './pairs.mjs';

const UPDATES = 40;
const vue = createRequire(import.meta.url).resolve('vue/dist/vue.runtime.global.prod.js');

const HTML = `<!doctype html><link rel="stylesheet" href="main.css"><body>
<script src="${pathToFileURL(vue)}"></script>`;

/** A new tab keeps the browser's other processes busy for about this long. */
const SETTLE_MS = 1000;

/** Runs in the page. An inline script is parsed and run as it is added. */
function timeScript(text) {
  const { document } = globalThis;
  const script = Object.assign(document.createElement('script'), { text });
  const start = performance.now();
  document.head.append(script);
  return performance.now() - start;
}

/** Each update toggles a class in every component. Only Vue's flush is timed, not the clicks. */
const MEASURE = `(async () => {
  const buttons = [...document.querySelectorAll('button')];
  let update = 0;
  for (let time = 0; time < ${UPDATES}; time++) {
    for (const button of buttons) button.click();
    const before = performance.now();
    await Vue.nextTick();
    update += performance.now() - before;
  }
  for (const button of buttons) button.click();
  await Vue.nextTick();
  const styles = [...document.body.querySelectorAll('*')].map((element) => {
    const { padding, boxShadow, fontWeight, color } = getComputedStyle(element);
    return [padding, boxShadow, fontWeight, color];
  });
  return { update, styles: JSON.stringify(styles) };
})()`;

/** Loads each job's app `loads` times, in turns. Gives the medians, as `compare` does. */
export async function comparePages(jobs, loads) {
  setUpBrowser();
  const browser = await chromium.launch({
    executablePath: process.env.CHROME_BIN,
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND'],
  });

  async function load({ dir }) {
    const file = path.join(dir, 'dist/timed.html');
    writeFileSync(file, HTML);
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    await setTimeout(SETTLE_MS);
    const mount = await page.evaluate(
      timeScript,
      readFileSync(path.join(dir, 'dist/main.js'), 'utf8'),
    );
    const figures = { mount, ...(await page.evaluate(MEASURE)) };
    await page.close();
    return figures;
  }

  try {
    return await compare(jobs, loads, async (inOrder) => {
      const results = [];
      for (const job of inOrder) results.push(await load(job));
      const [{ styles }] = results;
      if (!styles.includes('rgb(128, 128, 128)') || results.some((one) => one.styles !== styles)) {
        throw new Error('The pages are not styled alike, or the toggled class has no effect.');
      }
      return results;
    });
  } finally {
    await browser.close();
  }
}
