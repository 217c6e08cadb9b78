import { readFileSync } from 'node:fs';
import path from 'node:path';

export const readReport = (dir, name = 'report.html') => readFileSync(path.join(dir, name), 'utf8');

/** The data that a report's page draws. */
export const dataOf = (html) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]);
