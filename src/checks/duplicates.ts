import { isAllowedAt } from '../css/allow';
import type { ReadSource } from '../css/bundle';
import { findWaste, type Waste } from '../css/waste';
import { type Finding, formatLocation } from '../diagnostics/finding';
import { defineCheck, PRIORITY } from './check';

/**
 * Reports CSS that ships more than once, from 5 kB wasted.
 * @example duplicates: 'warning'
 */
export const duplicates = defineCheck({
  name: 'duplicates',
  summary: 'CSS that ships more than once.',
  priority: PRIORITY.wastedBytes,
  needs: ['sheets', 'getBundle', 'readSource', 'isWatching'],
  find: ({ getBundle, readSource, isWatching }, { severity }) =>
    describeDuplicates(findWaste(getBundle(), isWatching), severity, readSource),
});

const LEAST_BYTES = 5000;
const MOST_LINES = 20;

function describeDuplicates(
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
        weight: bytes,
        message: `\`${name}\` ${cause}: ${(bytes / 1000).toFixed(1)} kB wasted`,
        fix: [lines[0] ? `${fix}\nImported at:` : fix, ...lines].join('\n  '),
        key: { check: 'duplicates', subject: `${name} (${kind})` },
        isAllowed: source && isAllowedAt(source.at(source.offsetAt(at.line ?? 1, at.column ?? 1))),
      };
    });
}
