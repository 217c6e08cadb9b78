import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { root } from './project';

const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
};
const VUE = {
  'vue.js': 'vue.global.js',
  'vue.prod.js': 'vue.global.prod.js',
  'vue.mjs': 'vue.esm-browser.prod.js',
};
const TIMEOUT = 15_000;
const VIEWPORT = { width: 1280, height: 720 };

let browser, context;
const cleanUps = [];
const served = new Set();

afterAll(async () => {
  // This closes the file's own pages. The browser goes on for the next file.
  await (await browser)?.close();
  for (const cleanUp of cleanUps) await cleanUp();
});

/** Serves files on loopback, with Vue beside them. */
export async function serve(files, headers = {}) {
  const server = createServer((request, response) => {
    const name = decodeURI(new URL(request.url, 'http://127.0.0.1').pathname).slice(1);
    const body =
      files[name] ??
      (VUE[name] && readFileSync(path.join(root, 'node_modules/vue/dist', VUE[name])));
    const status = body !== undefined ? 200 : name === 'favicon.ico' ? 204 : 404;
    response
      .writeHead(status, { 'content-type': TYPES[path.extname(name)] ?? 'text/plain', ...headers })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  cleanUps.push(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));
  const origin = `http://127.0.0.1:${server.address().port}`;
  served.add(origin);
  return origin;
}

/** Runs in the page, in one step, as a hot update may replace the element between two. */
function readStyle([selector, property]) {
  const element = document.querySelector(selector);
  return element && getComputedStyle(element).getPropertyValue(property);
}

/** A new tab costs more than most builds, so those of a finished test serve the next ones. */
const idle = [];
/** The tabs of the running test. Those that a `beforeAll` opens stay as they are. */
let borrowed;

beforeEach(() => void (borrowed = []));

afterEach(async () => {
  const pages = (borrowed ?? []).filter((page) => !page.isClosed());
  borrowed = undefined;
  for (const page of pages) {
    page.removeAllListeners('pageerror').removeAllListeners('console');
    // A dev server's page would go on trying to reach it.
    if (!served.has(new URL(page.url()).origin)) await page.goto('about:blank');
    await page.emulateMedia({ media: null, colorScheme: 'light', reducedMotion: 'no-preference' });
    if (page.viewportSize().width === VIEWPORT.width) idle.push(page);
    else await page.close();
  }
});

async function takeTab() {
  browser ??= chromium.connect(process.env.BROWSER_ENDPOINT);
  // Each page has a port, and so an origin, of its own, and needs no context of its own.
  context ??= (await browser).newContext({ viewport: VIEWPORT });
  const page = idle.pop() ?? (await (await context).newPage());
  page.setDefaultTimeout(TIMEOUT);
  borrowed?.push(page);
  return page;
}

/** Opens a page. `problems` gathers its errors and warnings. */
export async function visit(url) {
  const page = await takeTab();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => /error|warning/.test(message.type()) && problems.push(message.text()),
  );
  await page.goto(url);

  // A locator waits for its element and looks into shadow roots, but is slow to start.
  const style = async (selector, property = 'color') =>
    (await page.evaluate(readStyle, [selector, property]).catch(() => null)) ??
    page
      .locator(selector)
      .first()
      .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
  return Object.assign(page, {
    problems,
    style,
    /** One property of the elements with these ids. */
    styles: async (ids, property) =>
      Object.fromEntries(
        await Promise.all(ids.map(async (id) => [id, await style(`[id="${id}"]`, property)])),
      ),
    /**
     * Waits for a style to settle, and fails with the value that it has. While a hot update has
     * both the old and the new `<link>` in the page, Chromium may go back and forth between them.
     */
    async becomes(selector, property, expected) {
      const deadline = Date.now() + TIMEOUT;
      let actual;
      for (let held = 0; held < 5 && Date.now() < deadline; await setTimeout(20)) {
        // A reload ends the script.
        actual = await page.evaluate(readStyle, [selector, property]).catch(String);
        held = actual === expected ? held + 1 : 0;
      }
      if (actual === null) throw new Error(`No ${selector}: ${problems}`);
      expect(actual).toBe(expected);
    },
  });
}

export const open = async (files, name = 'index.html', headers = {}) =>
  visit(`${await serve(files, headers)}/${name}`);

export const RED = 'rgb(255, 0, 0)';
export const GREEN = 'rgb(0, 128, 0)';
export const BLUE = 'rgb(0, 0, 255)';
export const BLACK = 'rgb(0, 0, 0)';
export const all = (ids, value) => Object.fromEntries(ids.map((id) => [id, value]));
