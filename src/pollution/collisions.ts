import { type Channel, type Diagnostic, PREFIX } from '../diagnostics/finding';
import { ALLOW } from './violations';

/** A global class that a file styles on its own. */
export interface Definition {
  name: string;
  file: string;
  place: string;
  excerpt: string;
  severity: Diagnostic['severity'];
}

export const DEFINITIONS: Channel<Definition> = { name: 'definitions' };

/** One diagnostic for each further file that defines a class, whatever order they were built in. */
export function findCollisions(definitions: Definition[]): Diagnostic[] {
  if (definitions.length === 0) return []; // Creating an Intl.Collator loads ICU data.
  const { compare } = new Intl.Collator('en', { numeric: true });
  const firsts = new Map<string, Definition>();
  const seen = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  for (const definition of definitions.toSorted((a, b) => compare(a.place, b.place))) {
    const { name, file, place, excerpt, severity } = definition;
    if (seen.has(`${name} ${file}`)) continue;
    seen.add(`${name} ${file}`);
    const first = firsts.get(name);
    if (!first) {
      firsts.set(name, definition);
      continue;
    }
    const head = `${PREFIX} ${place} \`.${name}\` is also defined at ${first.place}, and one overrides the other`;
    const fix = `Rename one, or move it into a scoped or module block. To accept it, put /* ${ALLOW} */ before either rule.`;
    diagnostics.push({ severity, text: [head, excerpt, fix].join('\n\n') });
  }
  return diagnostics;
}
