import { type Channel, type Finding, formatFinding } from '../diagnostics/finding';
import { relativePath } from '../files/paths';
import { hash } from '../text/hash';
import { compareTexts } from '../utils/collections';
import { normalizeExpression } from './calls';

/** A binding in a file outside any SFC, and what to say if no component binds it. */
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
  // Several components may each suggest another spelling. The sort picks the same one in each build.
  missing.sort((a, b) => compareTexts(formatFinding(b.otherwise), formatFinding(a.otherwise)));
  return [...new Map(missing.map(({ id, otherwise }) => [id, otherwise])).values()];
}
