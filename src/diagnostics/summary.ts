import { compareTexts, groupBy } from '../utils/collections';
import { type BaselineEntry, toBaselineEntry } from './baseline';
import {
  compareLocations,
  type Finding,
  formatFinding,
  formatHeadline,
  formatLocation,
  getFindingFile,
} from './finding';

/** Up to this many findings of a file are each shown in full. */
const FEW = 3;
/** The most messages with an excerpt, the most lines for one file, and the most findings in all. */
const LIMITS = { full: 12, inFile: 15, listed: 40 };

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;
const worst = (list: Finding[]) =>
  list.some(({ severity }) => severity === 'error') ? 'error' : 'warning';

const NOWHERE = { file: '' };

const compareFindings = (a: Finding, b: Finding) =>
  compareLocations(a.at ?? NOWHERE, b.at ?? NOWHERE) ||
  compareTexts(a.message, b.message) ||
  compareTexts(a.fix ?? '', b.fix ?? '');

/** Each diagnostic once, in the same order for every build. A rule that many files import has one place. */
export function distinct(diagnostics: Finding[]): Finding[] {
  const identify = (one: Finding) =>
    one.key ? formatLocation(one.at ?? NOWHERE) + toBaselineEntry(one) : formatFinding(one);
  const sorted = diagnostics.toSorted(compareFindings);
  return [...new Map(sorted.map((one) => [identify(one), one])).values()];
}

/**
 * The messages to print. The findings of checks are grouped and capped; other diagnostics pass whole.
 * `printed` holds the findings that the previous build of a watch run had.
 */
export function summarize(diagnostics: Finding[], printed: Set<BaselineEntry>): Finding[] {
  const findings = diagnostics.filter(({ key }) => key);
  const isOld = (finding: Finding) => printed.has(toBaselineEntry(finding));
  const { groups, rest } = groupFindings(findings.filter((one) => !isOld(one)));
  const others = diagnostics.filter(({ key }) => !key).map((one) => ({ list: [one], shown: 1 }));
  return [
    ...[...others, ...groups]
      .sort((a, b) => compareFindings(a.list[0]!, b.list[0]!))
      .map(describeGroup),
    ...rest,
    ...describeOld(findings.filter(isOld)),
  ];
}

/** The diagnostics of one message, and how many of them it names. */
interface Group {
  list: Finding[];
  shown: number;
}

function groupFindings(findings: Finding[]): { groups: Group[]; rest: Finding[] } {
  const isLayering = ({ key }: Finding) => key!.check === 'layering';
  const byFile = groupBy(
    findings,
    (one) => `${one.severity} ${isLayering(one)} ${getFindingFile(one)}`,
  );
  const waiting = [...byFile.values()]
    .flatMap((list) =>
      list.length > FEW || isLayering(list[0]!) ? [list] : list.map((one) => [one]),
    )
    .sort((a, b) => compareTexts(a[0]!.severity, b[0]!.severity));

  const groups: Group[] = [];
  let room = LIMITS.listed;
  while (waiting.length > 0 && groups.length < LIMITS.full && room > 0) {
    const list = waiting.shift()!;
    const shown = Math.min(list.length, LIMITS.inFile, room);
    groups.push({ list, shown });
    room -= shown;
  }
  const rest = waiting.flat();
  const title = count(rest.length, 'more finding');
  return { groups, rest: rest.length > 0 ? [listFindings(rest, room, title)] : [] };
}

function describeGroup({ list, shown }: Group): Finding {
  const [first, ...others] = list as [Finding, ...Finding[]];
  if (others.length === 0) return first;
  const byFix = groupBy(others.slice(0, shown - 1), ({ fix }) => fix);
  const lists = [...byFix]
    .sort(([a], [b]) => Number(b === first.fix) - Number(a === first.fix))
    .map(([fix, own]) => [...own.map(formatHeadline), ...(fix === first.fix ? [] : [fix])])
    .map((lines) => `  ${lines.join('\n  ')}`);
  const rest = list.length > shown ? `\n  and ${list.length - shown} more` : '';
  const also = `Also in ${getFindingFile(first)}:\n${lists.join('\n\n')}${rest}`;
  return { severity: first.severity, message: `${formatFinding(first)}\n\n${also}` };
}

function describeOld(findings: Finding[]): Finding[] {
  if (findings.length > FEW) {
    return [listFindings(findings, FEW, `${count(findings.length, 'finding')} as before`)];
  }
  return findings.map((one) => ({ severity: one.severity, message: formatHeadline(one) }));
}

function listFindings(findings: Finding[], shown: number, title: string): Finding {
  const files = new Set(findings.map(getFindingFile)).size;
  const lines = findings.slice(0, shown).map((one) => `\n  ${formatHeadline(one)}`);
  const more =
    findings.length > shown
      ? `\n  and ${findings.length - shown} not shown. \`report: true\` lists them all, and \`baseline\` accepts them.`
      : '';
  return {
    severity: worst(findings),
    message: `${title}, in ${count(files, 'file')}:${lines.join('')}${more}`,
  };
}
