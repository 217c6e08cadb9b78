import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../files/paths';
import type { ReportData, ReportRule } from './data';

const readOwnFile = (name: string) => readFileSync(path.join(PACKAGE_ROOT, name), 'utf8');

/** The report's data, whose rules are made one at a time as the file is written. */
export type ReportContent = Omit<ReportData, 'rules'> & { rules: Iterable<ReportRule> };

/** About how many characters are written at a time. */
const PIECE_LENGTH = 50_000;

const toJson = (value: unknown) => JSON.stringify(value).replaceAll('<', '\\u003c');

/**
 * One HTML file, in pieces, as the data of a large app takes tens of megabytes. The users' text is
 * only in that data, which the script puts into text nodes.
 */
export function* renderReport({ rules, ...rest }: ReportContent): Iterable<string> {
  const parts: Record<string, string> = {
    style: `<style>${readOwnFile('assets/report/page.css')}</style>`,
    script: `<script>${readOwnFile('dist/browser/report.js')}</script>`,
  };
  const [beforeData, afterData] = readOwnFile('assets/report/page.html')
    .split('<!-- data -->')
    .map((html) => html.replace(/<!-- (\w+) -->/g, (_, name: string) => parts[name]!));
  let piece = `${beforeData}<script type="application/json" id="data">${toJson(rest).slice(0, -1)},"rules":[`;
  let separator = '';
  for (const rule of rules) {
    piece += separator + toJson(rule);
    separator = ',';
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}]}</script>${afterData}`;
}
