import { groupBy } from '../utils/collections';
import {
  compareLocations,
  type Finding,
  formatHeadline,
  formatLocation,
  getFindingFile,
} from './finding';

const MAX_EXAMPLES = 3;

/**
 * Makes one finding of those in a file that have the same `digest` and fix: the heaviest, with their
 * count and a few more examples. It runs after the baseline, which accepts them one by one.
 */
export function mergeDigests(findings: Finding[]): Finding[] {
  const groups = groupBy(findings, (finding) =>
    finding.digest ? [getFindingFile(finding), finding.digest, finding.fix].join('\n') : finding,
  );
  return [...groups.values()].map((group) => (group.length > 1 ? merge(group) : group[0]!));
}

function merge(group: Finding[]): Finding {
  const [first, ...others] = group.toSorted(
    (a, b) => (b.weight ?? 0) - (a.weight ?? 0) || compareLocations(a.at!, b.at!),
  ) as [Finding, ...Finding[]];
  // Show one example for each source position, as a Sass loop makes many selectors of one line.
  const byPlace = groupBy([first, ...others], ({ at }) => formatLocation(at!));
  const examples = [...byPlace.values()]
    .slice(1, 1 + MAX_EXAMPLES)
    .map(([example]) => formatHeadline(example!));
  const hidden = others.length - examples.length;
  const rest = hidden > 0 ? [`${hidden} more, which \`report: true\` lists`] : [];
  return {
    ...first,
    message: `${first.message}. It is one of ${group.length} ${first.digest}`,
    fix: `${['Also:', ...examples, ...rest].join('\n  ')}\n\n${first.fix}`,
    weight: group.length,
  };
}
