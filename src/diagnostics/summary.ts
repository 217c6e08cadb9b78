import { compareTexts, groupBy } from '../utils/collections';
import { type BaselineEntry, toBaselineEntry } from './baseline';
import {
  compareLocations,
  type Finding,
  formatCheckLine,
  formatFinding,
  formatHeadline,
  formatLocation,
  getFindingFile,
} from './finding';

/** A file with more findings of one check than this gets one message for all of them. */
const MAX_UNGROUPED = 3;
/** These limits keep the output to about a screenful. Findings beyond them are only counted. */
const MAX_FULL_MESSAGES = 12;
const MAX_SHOWN_PER_GROUP = 15;
const MAX_SHOWN = 40;

/** A check's name, and its `PRIORITY` from src/checks/check.ts: the lower, the earlier it prints. */
interface RankedCheck {
  name: string;
  priority: number;
}

/** The findings that share one message: same severity, same check, same file. */
type Group = [Finding, ...Finding[]];

const NOWHERE = { file: '' };

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;
const getCheck = ({ key }: Finding) => key!.check;
const isError = ({ severity }: Finding) => severity === 'error';

const compareByPlace = (a: Finding, b: Finding) =>
  compareLocations(a.at ?? NOWHERE, b.at ?? NOWHERE) ||
  compareTexts(a.message, b.message) ||
  compareTexts(a.fix ?? '', b.fix ?? '');

/** A text that is equal for two reports of the same problem. */
export const identifyFinding = (finding: Finding): string =>
  finding.key
    ? formatLocation(finding.at ?? NOWHERE) + toBaselineEntry(finding)
    : formatFinding(finding);

/**
 * Removes repeats, such as the finding of a partial that many files import, and sorts by place so
 * that every build gives the same order.
 */
export function distinct(findings: Finding[]): Finding[] {
  const sorted = findings.toSorted(compareByPlace);
  // Prefer a repeat with no allow comment, so a mixin's rule is reported unless every call has one.
  return [...groupBy(sorted, identifyFinding).values()].map(
    (repeats) => repeats.findLast(({ isAllowed }) => !isAllowed) ?? repeats.at(-1)!,
  );
}

/** Sorts the findings of checks: errors first, then by the check's priority, then by `weight`. */
export function sortByImportance(findings: Finding[], checks: RankedCheck[]): Finding[] {
  const priorities = new Map(checks.map(({ name, priority }) => [name, priority]));
  const getPriority = (finding: Finding) => priorities.get(getCheck(finding)) ?? 0;
  return findings.toSorted(
    (a, b) =>
      Number(isError(b)) - Number(isError(a)) ||
      getPriority(a) - getPriority(b) ||
      compareTexts(getCheck(a), getCheck(b)) ||
      (b.weight ?? 0) - (a.weight ?? 0) ||
      compareByPlace(a, b),
  );
}

/**
 * Returns the messages for the terminal, most important first. The findings of checks are grouped
 * and capped. Other errors and warnings, such as those about the config, are all printed in full.
 * `printedBefore` holds the findings of the previous build in watch mode, which are shortened.
 */
export function summarize(
  findings: Finding[],
  printedBefore: Set<BaselineEntry>,
  checks: RankedCheck[] = [],
): Finding[] {
  const ofChecks = sortByImportance(
    findings.filter(({ key }) => key),
    checks,
  );
  const wasPrinted = (finding: Finding) => printedBefore.has(toBaselineEntry(finding));
  return [
    ...findings.filter(({ key }) => !key).sort(compareByPlace),
    ...describeNew(ofChecks.filter((finding) => !wasPrinted(finding))),
    ...describeRepeated(ofChecks.filter(wasPrinted)),
  ];
}

function describeNew(findings: Finding[]): Finding[] {
  const groups = groupFindings(findings);
  const candidates = groups.flatMap((group) => group.slice(0, MAX_SHOWN_PER_GROUP));
  const shown = pickFromEachCheck(candidates, MAX_SHOWN);
  const leaders = groups.map(([first]) => first).filter((first) => shown.has(first));
  const inFull = pickFromEachCheck(leaders, MAX_FULL_MESSAGES);
  const messages = groups
    .filter(([first]) => inFull.has(first))
    .map((group) => describeGroup(group, shown));
  const rest = groups.filter(([first]) => !inFull.has(first)).flat();
  if (rest.length === 0) return messages;
  return [...messages, listFindings(count(rest.length, 'more finding'), rest, shown)];
}

function groupFindings(findings: Finding[]): Group[] {
  const byFile = groupBy(
    findings,
    (finding) => `${finding.severity} ${getCheck(finding)} ${getFindingFile(finding)}`,
  );
  // The layering findings of a file mostly share one fix, so even two of them are grouped.
  const groups = ([...byFile.values()] as Group[]).flatMap((group) =>
    group.length > MAX_UNGROUPED || getCheck(group[0]) === 'layering'
      ? [group]
      : group.map((finding): Group => [finding]),
  );
  const positions = new Map(findings.map((finding, index) => [finding, index]));
  return groups.sort(([a], [b]) => positions.get(a)! - positions.get(b)!);
}

/**
 * Picks `limit` findings so that a noisy check cannot crowd out the others. The first finding of
 * every check is always picked, even past the limit. Then the checks take turns, errors first.
 */
function pickFromEachCheck(findings: Finding[], limit: number): Set<Finding> {
  const byCheck = groupBy(findings, (finding) => `${finding.severity} ${getCheck(finding)}`);
  const firsts = [...byCheck.values()].map(([first]) => first!);
  const later = [...byCheck.values()]
    .flatMap((ofCheck) => ofCheck.slice(1).map((finding, turn) => ({ finding, turn })))
    .sort((a, b) => Number(isError(b.finding)) - Number(isError(a.finding)) || a.turn - b.turn)
    .slice(0, Math.max(limit - firsts.length, 0));
  return new Set([...firsts, ...later.map(({ finding }) => finding)]);
}

/** The group's first finding in full, then a line for each other one, with each fix said once. */
function describeGroup([first, ...others]: Group, shown: Set<Finding>): Finding {
  if (others.length === 0) return first;
  const listed = others.filter((finding) => shown.has(finding));
  const paragraphs = [...groupBy(listed, ({ fix }) => fix)]
    .sort(([a], [b]) => Number(b === first.fix) - Number(a === first.fix))
    .map(([fix, withFix]) => [...withFix.map(formatHeadline), ...(fix === first.fix ? [] : [fix])])
    .map((lines) => `\n  ${lines.join('\n  ')}`);
  const hidden = others.length - listed.length;
  const also = `Also in ${getFindingFile(first)}:${paragraphs.join('\n')}`;
  return {
    severity: first.severity,
    message: `${formatFinding(first)}\n\n${also}${hidden > 0 ? `\n  and ${hidden} more` : ''}`,
  };
}

function describeRepeated(findings: Finding[]): Finding[] {
  if (findings.length > MAX_UNGROUPED) {
    const title = `${count(findings.length, 'finding')} as before`;
    return [listFindings(title, findings, pickFromEachCheck(findings, MAX_UNGROUPED))];
  }
  return findings.map((finding) => ({
    severity: finding.severity,
    message: `${formatHeadline(finding)}\n${formatCheckLine(getCheck(finding))}`,
  }));
}

/** One message with a line for each finding that is `shown`, and a count by check of the others. */
function listFindings(title: string, findings: Finding[], shown: Set<Finding>): Finding {
  const fileCount = new Set(findings.map(getFindingFile)).size;
  const lines = findings
    .filter((finding) => shown.has(finding))
    .map((finding) => `${formatHeadline(finding)} [${getCheck(finding)}]`);
  const hidden = findings.filter((finding) => !shown.has(finding));
  if (hidden.length > 0) {
    const counts = [...groupBy(hidden, getCheck)].map(
      ([check, { length }]) => `${length} ${check}`,
    );
    lines.push(
      `and ${hidden.length} not shown (${counts.join(', ')}). \`report: true\` lists them all, and \`baseline\` accepts them.`,
    );
  }
  return {
    severity: findings.some(isError) ? 'error' : 'warning',
    message: [`${title}, in ${count(fileCount, 'file')}:`, ...lines].join('\n  '),
  };
}
