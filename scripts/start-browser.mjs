// Jest's global set-up: starts the one browser that all test files connect to.
import { chromium } from 'playwright-core';
import setUpBrowser from './browser.mjs';

const UNUSED_FEATURES = [
  // Chromium 156 renders these for each new window, which costs more than a test's own page.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup'],
  ...['InitialWebUI', 'WebUIReloadButton', 'PreloadTopChromeWebUI'],
  // Playwright turns these off, and this list replaces its own.
  ...[
    'AimEnabled',
    'HttpsUpgrades',
    'HttpsFirstBalancedModeAutoEnable',
    'LensOverlay',
    'MediaRouter',
  ],
  ...['NetworkTimeServiceQuerying', 'OptimizationHints', 'PaintHolding', 'PreconnectToSearch'],
  ...['DestroyProfileOnBrowserClose', 'ThirdPartyStoragePartitioning'],
];

export default async function startBrowser() {
  setUpBrowser();
  globalThis.browserServer = await chromium.launchServer({
    executablePath: process.env.CHROME_BIN,
    host: '127.0.0.1',
    args: [
      `--disable-features=${UNUSED_FEATURES}`,
      '--disable-gpu',
      '--process-per-site',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  process.env.BROWSER_ENDPOINT = globalThis.browserServer.wsEndpoint();
}
