import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../files/paths';

/** A rule as the report shows it. */
export interface ReportRule {
  file: string;
  at: string;
  selector: string;
  declaration: string;
}

export interface ReportFile {
  name: string;
  /** By layer; the empty name is for unlayered rules. */
  bytes: Record<string, number>;
  chunks: string[];
  findings: { severity: string; check: string; text: string; isAccepted: boolean }[];
  /** The rules of this file whose contest with a weaker layer's rule has a new winner. */
  changes: { winner: ReportRule; loser: ReportRule; certainty: string }[];
}

export interface ReportData {
  title: string;
  /** From weakest to strongest. */
  layers: { name: string; isListed: boolean }[];
  files: ReportFile[];
  /** Partials that are compiled into several stylesheets. */
  repeated: { name: string; importers: string[]; wasted: number }[];
}

const readAsset = (name: string) =>
  readFileSync(path.join(PACKAGE_ROOT, 'assets/report', name), 'utf8');

/** One HTML file. The users' text is only in its data, which the script puts into text nodes. */
export function renderReport(data: ReportData): string {
  const parts: Record<string, string> = {
    style: `<style>${readAsset('page.css')}</style>`,
    data: `<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`,
    script: `<script>${readAsset('page.js')}</script>`,
  };
  return readAsset('page.html').replace(/<!-- (\w+) -->/g, (_, name: string) => parts[name]!);
}
