import { existsSync } from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Jest's global set-up. It leaves the browser for all test files in `CHROME_BIN`. */
export default function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env.CHROME_BIN || [...onPath, ...ELSEWHERE].find(existsSync);
  if (!found) {
    throw new Error(
      'The tests need Chrome or Chromium. Install one (on Debian, `apt-get install chromium`), or set CHROME_BIN.',
    );
  }
  process.env.CHROME_BIN = found;
}
