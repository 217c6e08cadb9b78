import { type Channel, type Finding, formatFinding } from '../diagnostics/finding';
import { relativePath } from '../files/paths';
import { hash } from '../text/hash';
import { compareTexts } from '../utils/collections';
import { normalizeExpression } from './calls';

/** A `v-bind-m()` in a stylesheet file, with the finding to report if no component sets it. */
export interface RequiredBinding {
  id: string;
  otherwise: Finding;
}

export const REQUIRED_BINDINGS: Channel<RequiredBinding> = { name: 'required' };
/** The ids of the required bindings that some component sets. */
export const PROVIDED_BINDINGS: Channel<string> = { name: 'provided' };

export const bindingId = (context: string, file: string, expression: string): string =>
  hash(`${relativePath(context, file)} ${normalizeExpression(expression)}`);

export function findUnprovided(required: RequiredBinding[], provided: string[]): Finding[] {
  const ids = new Set(provided);
  const missing = required.filter(({ id }) => !ids.has(id));
  // Each component may offer a different "Did you mean". Sorting picks the same one in every build.
  missing.sort((a, b) => compareTexts(formatFinding(b.otherwise), formatFinding(a.otherwise)));
  return [...new Map(missing.map(({ id, otherwise }) => [id, otherwise])).values()];
}
