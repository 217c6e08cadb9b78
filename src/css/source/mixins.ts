import type { Place, SourceFile } from '../../text/source-file';
import { getOutline, listStatementsAt } from './outline';

/** Whether a place lies in the definition of a mixin. A source map does not say who called it. */
export function isInMixin(place: Place): boolean {
  if (place.source.path.endsWith('.css')) return false;
  return listStatementsAt(place).some(({ kind }) => kind === 'mixin');
}

/** False only where a stylesheet, or the style blocks of an SFC, certainly call no mixin. */
export function mayCallMixin(source: SourceFile): boolean {
  // Less's `.a({ … })` passes a block, and reads like a definition that has not closed its bracket.
  return getOutline(source).statements.some(
    ({ kind, head }) => kind === 'call' || (kind === 'mixin' && /\([^)]*$/.test(head)),
  );
}
