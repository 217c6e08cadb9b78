import { compareTexts, groupBy } from '../files/text';
import type { Diagnostic } from './finding';

const VERSION = 1;

/** One accepted finding, as `[file, check, subject]` in JSON, so that sets can hold it. */
export type BaselineEntry = string;

export const entryOf = ({
  file,
  check,
  subject,
}: NonNullable<Diagnostic['entry']>): BaselineEntry => JSON.stringify([file, check, subject]);

export const partsOf = (entry: BaselineEntry) =>
  JSON.parse(entry) as [file: string, check: string, subject: string];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Throws an error that says what is wrong with the text. */
export function parseBaseline(text: string): Set<BaselineEntry> {
  const data: unknown = JSON.parse(text);
  const { version, findings } = isRecord(data) ? data : ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > VERSION) {
    throw new RangeError(
      `it has format version ${version}, and this release reads version ${VERSION}`,
    );
  }
  if (version !== VERSION || !isRecord(findings)) {
    throw new Error(`it needs \`"version": ${VERSION}\` and \`findings\``);
  }
  const entries = new Set<BaselineEntry>();
  for (const [file, checks] of Object.entries(findings)) {
    if (!isRecord(checks)) throw new Error(`the value of "${file}" is not an object`);
    for (const [check, subjects] of Object.entries(checks)) {
      if (!Array.isArray(subjects) || subjects.some((one) => typeof one !== 'string')) {
        throw new Error(`"${check}" of "${file}" is not a list of strings`);
      }
      for (const subject of subjects) entries.add(JSON.stringify([file, check, subject]));
    }
  }
  return entries;
}

export function printBaseline(entries: Iterable<BaselineEntry>): string {
  type Parts = ReturnType<typeof partsOf>;
  const nest = <T>(list: Parts[], position: 0 | 1, inner: (list: Parts[]) => T) =>
    Object.fromEntries(
      [...groupBy(list, (parts) => parts[position])]
        .sort(([a], [b]) => compareTexts(a, b))
        .map(([name, group]) => [name, inner(group)]),
    );
  const findings = nest([...new Set(entries)].map(partsOf), 0, (ofFile) =>
    nest(ofFile, 1, (ofCheck) => ofCheck.map((parts) => parts[2]).sort()),
  );
  return `${JSON.stringify({ version: VERSION, findings }, null, 2)}\n`;
}
