import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BLUE, GREEN, open, RED, visit } from '../support/browser';
import { freePort, readFolder, runScript } from '../support/examples';
import { write } from '../support/project';
import { CARD_COUNT, commandOf, createApp, HOSTS } from './setup';

// Vue CLI puts Element Plus through Babel.
jest.setTimeout(420_000);

const cardColors = (page) =>
  page.$$eval('.card', (cards) => cards.map((card) => getComputedStyle(card).color));
const everyCard = (color) => Array(CARD_COUNT).fill(color);

/** Each of our messages once, as a dev server prints them again for each rebuild. */
const ourMessages = (text) => [...new Set(text.match(/(?<=\[vue-style-kit\] )\S+ \S+/g))];

async function expectHomePage(page, { bindings }) {
  await page.becomes('#paint', 'border-top-left-radius', '24px');
  expect(await page.textContent('style')).toMatch(/^@layer vendor, ?app;$/);
  expect(await cardColors(page)).toEqual(everyCard(GREEN));
  expect(await page.style('.card', 'padding-top')).toBe('16px');
  expect(await page.style('#plain')).toBe(GREEN);
  expect(await page.style('.picker', 'outline-color')).toBe(GREEN);

  await page.click('#paint');
  await page.becomes('#paint', 'font-weight', '700');
  await page.becomes('#plain', 'color', BLUE);
  expect(await cardColors(page)).toEqual(everyCard(bindings ? BLUE : GREEN));
}

async function expectLazyRoute(page, { bindings }) {
  await page.evaluate(() => (location.hash = '#/lazy'));
  await page.becomes('#lazy', 'color', bindings ? BLUE : GREEN);
  await page.becomes('#lazy button', 'border-top-left-radius', '0px');
}

it.each(HOSTS)('$name builds the app for production', async (host) => {
  const dir = createApp(host);
  const { code, text } = await runScript(dir, [commandOf(host, dir), ...host.build]);
  expect(code === 0 || text).toBe(true);

  const page = await open(readFolder(path.join(dir, 'dist')));
  await expectHomePage(page, host);
  await expectLazyRoute(page, host);
  expect(page.problems).toEqual([]);
  expect(ourMessages(text)).toEqual(['src/styles/_overrides.scss:2:1 `.el-badge`']);
});

it.each(HOSTS.filter(({ serve }) => serve))(
  '$name serves the app, and updates it',
  async (host) => {
    const [dir, port] = [createApp(host), await freePort()];
    // A dev server would cover the page with the warning about this file.
    write(dir, { 'src/styles/_overrides.scss': '' });
    const edit = (file, from, to) =>
      write(dir, { [file]: readFileSync(path.join(dir, file), 'utf8').replace(from, to) });
    const args = [commandOf(host, dir), ...host.serve, '--host', '127.0.0.1', '--port', `${port}`];

    const { text } = await runScript(dir, args, host.ready, async () => {
      const page = await visit(`http://127.0.0.1:${port}/`);
      await expectHomePage(page, host);

      edit('src/styles/_card.scss', 'v-bind-m(tone)', 'red');
      await page.becomes('.card', 'color', RED);
      edit('src/styles/_card.scss', 'red', 'v-bind-m(tone)');
      await page.becomes('.card', 'color', BLUE);
      expect(await page.innerText('#paint')).toBe('1');

      // Under Vue CLI's source maps, vue-loader reloads a component for any edit to its own file.
      edit('src/App.vue', '3gap', '4gap');
      await page.becomes('#paint', 'border-top-left-radius', '32px');
      await expectLazyRoute(page, host);
    });
    expect(ourMessages(text)).toEqual([]);
  },
);
