import { compareTexts, groupBy } from '../utils/collections';
import { type Finding, getFindingFile } from './finding';

const VERSION = 1;

/**
 * `app` is the path from the baseline to the compiler's context, or empty if the baseline is inside
 * it.
 */
type Parts = [file: string, check: string, subject: string, app: string];

/** One accepted finding: its `Parts` as JSON, so that a `Set` compares entries by value. */
export type BaselineEntry = string;

/** The entry for a check's finding. `subject` may be one that an earlier release stored for it. */
export const toBaselineEntry = (
  finding: Finding,
  app = '',
  subject = finding.key!.subject,
): BaselineEntry => JSON.stringify([getFindingFile(finding), finding.key!.check, subject, app]);

export const splitBaselineEntry = (entry: BaselineEntry) => JSON.parse(entry) as Parts;

/**
 * A baseline that cannot be read. `fix` replaces the usual advice, which is to restore the file.
 */
export class BaselineError extends Error {
  constructor(
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function readRecord(value: unknown, name: string): [string, unknown][] {
  if (!isRecord(value)) throw new BaselineError(`the value of "${name}" is not an object`);
  return Object.entries(value);
}

/** Reads a baseline's entries, or throws an error that says what is wrong with its text. */
export function parseBaseline(text: string): Set<BaselineEntry> {
  const conflict = text.split('\n').findIndex((line) => /^(?:<{7}|={7}|>{7})/.test(line));
  if (conflict !== -1) {
    throw new BaselineError(
      `it has the markers of a merge conflict, from line ${conflict + 1}`,
      'Resolve the conflict. Keeping the entries of both sides is safe.',
    );
  }
  const data: unknown = JSON.parse(text);
  const { version, findings, apps = {} } = isRecord(data) ? data : ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > VERSION) {
    throw new BaselineError(
      `it has format version ${version}, and this release reads version ${VERSION}`,
      'Upgrade vue-style-kit.',
    );
  }
  if (version !== VERSION || !isRecord(findings)) {
    throw new BaselineError(`it needs \`"version": ${VERSION}\` and \`findings\``);
  }
  const entries = new Set<BaselineEntry>();
  for (const [app, files] of [['', findings] as const, ...readRecord(apps, 'apps')]) {
    for (const [file, checks] of readRecord(files, app)) {
      for (const [check, subjects] of readRecord(checks, file)) {
        if (!Array.isArray(subjects) || subjects.some((subject) => typeof subject !== 'string')) {
          throw new BaselineError(`"${check}" of "${file}" is not a list of strings`);
        }
        for (const subject of subjects) entries.add(JSON.stringify([file, check, subject, app]));
      }
    }
  }
  return entries;
}

export function printBaseline(entries: Iterable<BaselineEntry>): string {
  const nest = <T>(list: Parts[], position: 0 | 1 | 3, inner: (list: Parts[]) => T) =>
    Object.fromEntries(
      [...groupBy(list, (parts) => parts[position])]
        .sort(([a], [b]) => compareTexts(a, b))
        .map(([name, group]) => [name, inner(group)]),
    );
  const { '': findings = {}, ...apps } = nest(
    [...new Set(entries)].map(splitBaselineEntry),
    3,
    (ofApp) =>
      nest(ofApp, 0, (ofFile) =>
        nest(ofFile, 1, (ofCheck) => ofCheck.map((parts) => parts[2]).sort()),
      ),
  );
  const data = { version: VERSION, findings, ...(Object.keys(apps).length > 0 && { apps }) };
  return `${JSON.stringify(data, null, 2)}\n`;
}
