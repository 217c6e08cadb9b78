import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Jest's global set-up. It leaves the browser for all test files in `CHROME_BIN`. */
export default async function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  process.env.CHROME_BIN ||= [...onPath, ...ELSEWHERE].find(existsSync) ?? (await unpack());
}

async function unpack() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome or Chromium. Install one, or set CHROME_BIN.');
  }
  // The package unpacks the libraries that a bare machine lacks only where it sees this variable.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const executable = await createRequire(import.meta.url)('@sparticuz/chromium').executablePath();
  delete process.env.AWS_EXECUTION_ENV;
  process.env.LD_LIBRARY_PATH ??= path.join(tmpdir(), 'al2023', 'lib');
  return executable;
}
