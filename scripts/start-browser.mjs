// Jest's global set-up: starts the one browser that all test files connect to.
import { chromium } from 'playwright-core';
import setUpBrowser from './browser.mjs';

export default async function startBrowser() {
  setUpBrowser();
  globalThis.browserServer = await chromium.launchServer({
    executablePath: process.env.CHROME_BIN,
    host: '127.0.0.1',
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  process.env.BROWSER_ENDPOINT = globalThis.browserServer.wsEndpoint();
}
