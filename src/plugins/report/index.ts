import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Compiler } from 'webpack';
import { getMessage, PREFIX, warning } from '../../diagnostics/finding';
import type { ResolvedOptions } from '../../options';
import { renderReport } from '../../report/html';
import { remember } from '../../utils/collections';
import type { PluginJob } from '../diagnostics';
import { addFinding, NAME } from '../hooks';
import { collectReportData } from './data';

/** By report file: the name of the compiler that writes it. */
const owners = new Map<string, string | undefined>();

/** Writes the HTML report after each build's checks. */
export function applyReport(
  { compiler, onOutcome }: PluginJob,
  option: true | string,
  { layering }: ResolvedOptions,
): void {
  const file = chooseReportFile(compiler, option);
  const layers = layering ? (layering.layers?.map(({ name }) => name) ?? 'global') : 'off';
  let state: 'none' | 'written' | 'announced' = 'none';

  onOutcome((outcome) => {
    const pieces = renderReport(collectReportData(outcome, layers));
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      writePieces(file, pieces);
      if (state === 'none') state = 'written';
    } catch (error) {
      addFinding(
        outcome.compilation,
        warning(
          `Cannot write the report: ${getMessage(error)}\n\nSet \`report\` to a path that can be written.`,
        ),
      );
    }
  });
  compiler.hooks.done.tap(NAME, () => {
    // Write to stderr: Vue CLI and Rsbuild hide the bundler's logs, and stdout may be carrying the
    // stats as JSON.
    if (state !== 'written') return;
    process.stderr.write(`${PREFIX} The report is at ${file}\n`);
    state = 'announced';
  });
}

function writePieces(file: string, pieces: Iterable<string>): void {
  const descriptor = openSync(file, 'w');
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * The report's path. If another compiler already writes there, this one's name is added, as in
 * `report-server.html`.
 */
function chooseReportFile({ context, options: { name } }: Compiler, option: true | string): string {
  const file = path.resolve(
    context,
    option === true ? 'node_modules/.cache/vue-style-kit/report.html' : option,
  );
  const isOwner = remember(owners, file, () => name) === name;
  return isOwner ? file : file.replace(/(?=\.\w+$)|$/, `-${(name ?? 'other').replace(/\W/g, '-')}`);
}
