import { isAllowedAt, isFirstStatementAllowed } from '../css/allow';
import type { ReadSource } from '../css/bundle';
import { detectLanguage } from '../css/language';
import { findWaste, type Waste } from '../css/waste';
import { type Finding, type FindingKey, formatLocation } from '../diagnostics/finding';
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
  find({ getBundle, readSource, isWatching }, { severity }) {
    const bundle = getBundle();
    // The sizes are estimates in watch mode, and where a script injects the CSS: an inlined font
    // then ships once, not in every copy. So waste below the limit is returned too, with a mark.
    const isEstimate =
      isWatching || [...bundle.sheets.values()].flat().some(({ assets }) => assets.length === 0);
    return findWaste(bundle, isWatching).flatMap((waste): Finding[] => {
      if (waste.bytes >= MIN_BYTES) return [describeWaste(waste, severity, readSource)];
      if (!isEstimate) return [];
      return [{ at: waste.at, severity, message: '', key: toKey(waste), isBelowLimit: true }];
    });
  },
});

const MIN_BYTES = 5000;
const MAX_LISTED_IMPORTS = 20;

const toSubject = ({ name, kind }: Pick<Waste, 'name' | 'kind'>) => `${name} (${kind})`;

const toKey = (waste: Waste): FindingKey => ({
  check: 'duplicates',
  subject: toSubject(waste),
  formerSubjects: waste.former && [toSubject(waste.former)],
  formerFile: waste.former?.at.file,
});

function describeWaste(
  waste: Waste,
  severity: Finding['severity'],
  readSource: ReadSource,
): Finding {
  const { name, at, bytes, cause, fix, imports } = waste;
  const isOnlyImport = imports.length === 1 && imports[0] === at;
  const lines = (isOnlyImport ? [] : imports).slice(0, MAX_LISTED_IMPORTS).map(formatLocation);
  if (imports.length > MAX_LISTED_IMPORTS) {
    lines.push(`and ${imports.length - MAX_LISTED_IMPORTS} more, which \`report: true\` lists`);
  }
  const source = readSource(at.file);
  const place = source?.at(source.offsetAt(at.line ?? 1, at.column ?? 1));
  // In a `.vue` file, the place is either an `@import` of a style block or a part of the script.
  const isInCss = !!detectLanguage(at.file) || (!!place && source?.text[place.offset] === '@');
  return {
    at,
    severity,
    weight: bytes,
    message: `\`${name}\` ${cause}: ${(bytes / 1000).toFixed(1)} kB wasted`,
    fix: [lines[0] ? `${fix}\nImported at:` : fix, ...lines].join('\n  '),
    key: toKey(waste),
    hasNoRule: !isInCss || !at.line,
    // A comment can allow the finding. For a finding about a whole file, look for that comment
    // before the file's first rule.
    isAllowed:
      place &&
      (isAllowedAt(place) || (place.offset === 0 && isFirstStatementAllowed(place.source))),
  };
}
