import type { Channel } from '../diagnostics/channel';
import type { Diagnostic } from '../diagnostics/finding';
import { hash } from '../files/hash';
import { relativePath } from '../files/paths';
import { identityOf } from './calls';

/** A binding in a file outside any SFC, and what to say if no component binds it. */
export interface Need {
  id: string;
  otherwise: Diagnostic;
}

export const NEEDS: Channel<Need> = { name: 'needs' };
/** The ids of the needs that some component meets. */
export const MET: Channel<string> = { name: 'met' };

export const needId = (context: string, file: string, expression: string): string =>
  hash(`${relativePath(context, file)} ${identityOf(expression)}`);

export function findUnmet(needs: Need[], met: string[]): Diagnostic[] {
  const ids = new Set(met);
  const unmet = needs.filter(({ id }) => !ids.has(id));
  // Several components may each suggest another spelling. The sort picks the same one in each build.
  unmet.sort((a, b) => (a.otherwise.text < b.otherwise.text ? 1 : -1));
  return [...new Map(unmet.map(({ id, otherwise }) => [id, otherwise])).values()];
}
