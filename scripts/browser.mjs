// Sees that the tests have a browser. It leaves the path in CHROME_BIN.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
/** For each package manager, the commands that install Chromium with no questions. */
const SYSTEM_PACKAGES = {
  'apt-get': ['update -qq', 'install -y -qq chromium'],
  dnf: ['install -y chromium'],
  apk: ['add chromium'],
};

const require = createRequire(import.meta.url);
const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find(existsSync);

function run(command, args, stdio = 'inherit') {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio, env }).status === 0;
}

function findBrowser() {
  const downloaded = require('playwright-core').chromium.executablePath();
  const installed = [...NAMES.flatMap((name) => onPath(name) ?? []), ...ELSEWHERE, downloaded];
  // A download lacks the system's libraries on a bare machine, so each must show that it starts.
  const starts = (file) => process.platform === 'win32' || run(file, ['--version'], 'ignore');
  return process.env.CHROME_BIN || installed.filter(existsSync).find(starts);
}

function download() {
  const cli = path.join(path.dirname(require.resolve('playwright-core/package.json')), 'cli.js');
  run(process.execPath, [cli, 'install', 'chromium', '--no-shell']);
}

function installSystemPackage(manager) {
  const prefix = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  SYSTEM_PACKAGES[manager].every((args) => {
    const [command, ...rest] = [...prefix, manager, ...args.split(' ')];
    return run(command, rest);
  });
}

export default function setUpBrowser() {
  const manager = Object.keys(SYSTEM_PACKAGES).find(onPath);
  let found = findBrowser();
  for (const install of [download, () => manager && installSystemPackage(manager)]) {
    if (found) break;
    install();
    found = findBrowser();
  }
  if (!found) {
    const command = manager
      ? `sudo ${manager} ${SYSTEM_PACKAGES[manager].at(-1)}`
      : 'npx playwright-core install --with-deps chromium';
    console.error(
      `The tests need Chrome or Chromium, and could not install it. Run:\n\n  ${command}\n`,
    );
    process.exit(1);
  }
  process.env.CHROME_BIN = found;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) setUpBrowser();
