import { type Channel, type Finding, formatLocation, type Location } from '../diagnostics/finding';

/** A global class that a file styles on its own. */
export interface Definition {
  name: string;
  at: Location;
  severity: Finding['severity'];
  isAllowed: boolean;
}

export const DEFINITIONS: Channel<Definition> = { name: 'definitions' };

/** One finding for each further file that defines a class, whatever order they were built in. */
export function findCollisions(definitions: Definition[]): Finding[] {
  if (definitions.length === 0) return []; // Creating an Intl.Collator loads ICU data.
  // This order decides which file a finding is in, and so stored baselines depend on it.
  // An allowed definition comes last, where it makes no other a finding.
  const { compare } = new Intl.Collator('en', { numeric: true });
  const sorted = definitions.toSorted(
    (a, b) =>
      Number(a.isAllowed) - Number(b.isAllowed) ||
      compare(formatLocation(a.at), formatLocation(b.at)),
  );
  const firsts = new Map<string, Definition>();
  const seen = new Set<string>();
  const findings: Finding[] = [];
  for (const definition of sorted) {
    const { name, at, severity, isAllowed } = definition;
    if (seen.has(`${name} ${at.file}`)) continue;
    seen.add(`${name} ${at.file}`);
    const first = firsts.get(name);
    if (!first) {
      firsts.set(name, definition);
      continue;
    }
    const message = `\`.${name}\` is also defined at ${formatLocation(first.at)}, and one overrides the other`;
    const fix = 'Rename one, or move it into a scoped or module block.';
    findings.push({
      at,
      severity,
      message,
      fix,
      isAllowed,
      key: { check: 'collisions', subject: `.${name}` },
    });
  }
  return findings;
}
