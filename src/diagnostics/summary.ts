import { compareTexts, groupBy } from '../files/text';
import { type BaselineEntry, entryOf } from './baseline';
import { type Diagnostic, PREFIX } from './finding';

/** Up to this many findings of a file are each shown in full. */
const FEW = 3;
/** The most messages with an excerpt, the most lines for one file, and the most findings in all. */
const LIMITS = { full: 12, inFile: 15, listed: 40 };

const lineOf = ({ text }: Diagnostic) => text.split('\n', 1)[0]!.slice(PREFIX.length + 1);
const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;
const worst = (list: Diagnostic[]) =>
  list.some(({ severity }) => severity === 'error') ? 'error' : 'warning';

/** Sorts by file, then by line as a number. */
const sortKeyOf = ({ text }: Diagnostic) =>
  text.slice(0, 300).replace(/:(\d+)/g, (_, digits: string) => `:${digits.padStart(7, '0')}`);

/** Each diagnostic once, in the same order for every build. A rule that many files import has one place. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const sorted = diagnostics
    .map((one) => ({ one, key: sortKeyOf(one) + one.text }))
    .sort((a, b) => compareTexts(a.key, b.key));
  const idOf = (one: Diagnostic) =>
    one.entry ? lineOf(one).split(' `', 1)[0] + entryOf(one.entry) : one.text;
  return [...new Map(sorted.map(({ one }) => [idOf(one), one])).values()];
}

/**
 * The messages to print. The findings of checks are grouped and capped; other diagnostics pass whole.
 * `printed` holds the findings that the previous build of a watch run had.
 */
export function summarize(diagnostics: Diagnostic[], printed: Set<BaselineEntry>): Diagnostic[] {
  const findings = diagnostics.filter(({ entry }) => entry);
  const isOld = ({ entry }: Diagnostic) => printed.has(entryOf(entry!));
  const messages = describeNew(findings.filter((one) => !isOld(one)));
  return [
    ...distinct([
      ...diagnostics.filter(({ entry }) => !entry),
      ...messages.filter(({ entry }) => entry),
    ]),
    ...messages.filter(({ entry }) => !entry),
    ...describeOld(findings.filter(isOld)),
  ];
}

function describeNew(findings: Diagnostic[]): Diagnostic[] {
  const isLayering = ({ entry }: Diagnostic) => entry!.check === 'layering';
  const byFile = groupBy(
    findings,
    (one) => `${one.severity} ${isLayering(one)} ${one.entry!.file}`,
  );
  const groups = [...byFile.values()]
    .flatMap((list) =>
      list.length > FEW || isLayering(list[0]!) ? [list] : list.map((one) => [one]),
    )
    .sort((a, b) => compareTexts(a[0]!.severity, b[0]!.severity));

  const messages: Diagnostic[] = [];
  let room = LIMITS.listed;
  while (groups.length > 0 && messages.length < LIMITS.full && room > 0) {
    const group = groups.shift()!;
    const shown = Math.min(group.length, LIMITS.inFile, room);
    messages.push(describeFile(group, shown));
    room -= shown;
  }
  const rest = groups.flat();
  return rest.length > 0
    ? [...messages, list(rest, room, count(rest.length, 'more finding'))]
    : messages;
}

function describeFile(group: Diagnostic[], shown: number): Diagnostic {
  const [first, ...others] = group as [Diagnostic, ...Diagnostic[]];
  if (others.length === 0) return first;
  const lines = others.slice(0, shown - 1).map((one) => `  ${lineOf(one)}`);
  if (group.length > shown) lines.push(`  and ${group.length - shown} more`);
  // The layering check has one fix for each kind of rule.
  const fixes = new Set(
    others.flatMap(({ entry }) => (entry!.check === 'layering' ? entry!.fix : [])),
  );
  fixes.delete(first.entry!.fix);
  return {
    ...first,
    text: [first.text, `Also in ${first.entry!.file}:\n${lines.join('\n')}`, ...fixes].join('\n\n'),
  };
}

function describeOld(findings: Diagnostic[]): Diagnostic[] {
  if (findings.length > FEW) {
    return [list(findings, FEW, `${count(findings.length, 'finding')} as before`)];
  }
  return findings.map((one) => ({ ...one, text: `${PREFIX} ${lineOf(one)}` }));
}

function list(findings: Diagnostic[], shown: number, title: string): Diagnostic {
  const files = new Set(findings.map(({ entry }) => entry!.file)).size;
  const lines = findings.slice(0, shown).map((one) => `\n  ${lineOf(one)}`);
  const more =
    findings.length > shown
      ? `\n  and ${findings.length - shown} not shown. \`report: true\` lists them all, and \`baseline\` accepts them.`
      : '';
  return {
    severity: worst(findings),
    text: `${PREFIX} ${title}, in ${count(files, 'file')}:${lines.join('')}${more}`,
  };
}
