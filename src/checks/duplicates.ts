import { isAllowedAt } from '../css/allow';
import type { ReadSource } from '../css/bundle';
import type { Waste } from '../css/waste';
import { type Finding, formatLocation } from '../diagnostics/finding';

const LEAST_BYTES = 5000;
const MOST_LINES = 20;

export function describeDuplicates(
  waste: Waste[],
  severity: Finding['severity'],
  readSource: ReadSource,
): Finding[] {
  return waste
    .filter(({ bytes }) => bytes >= LEAST_BYTES)
    .map(({ kind, name, at, bytes, cause, fix, imports }) => {
      const isAtImport = imports.length === 1 && imports[0] === at;
      const lines = (isAtImport ? [] : imports).slice(0, MOST_LINES).map(formatLocation);
      if (imports.length > MOST_LINES) {
        lines.push(`and ${imports.length - MOST_LINES} more, which \`report: true\` lists`);
      }
      const source = readSource(at.file);
      return {
        at,
        severity,
        message: `\`${name}\` ${cause}: ${(bytes / 1000).toFixed(1)} kB wasted`,
        fix: [lines[0] ? `${fix}\nImported at:` : fix, ...lines].join('\n  '),
        key: { check: 'duplicates', subject: `${name} (${kind})` },
        isAllowed: source && isAllowedAt(source.at(source.offsetAt(at.line ?? 1, at.column ?? 1))),
      };
    });
}
