import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../files/paths';
import type { ReportData } from './data';

const readOwnFile = (name: string) => readFileSync(path.join(PACKAGE_ROOT, name), 'utf8');

/** One HTML file. The users' text is only in its data, which the script puts into text nodes. */
export function renderReport(data: ReportData): string {
  const parts: Record<string, string> = {
    style: `<style>${readOwnFile('assets/report/page.css')}</style>`,
    data: `<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`,
    script: `<script>${readOwnFile('dist/browser/report.js')}</script>`,
  };
  return readOwnFile('assets/report/page.html').replace(
    /<!-- (\w+) -->/g,
    (_, name: string) => parts[name]!,
  );
}
