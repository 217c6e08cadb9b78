import { normalizeSelector } from '../css/origins';
import type { Finding } from '../diagnostics/finding';
import type { Place } from '../files/source-file';
import type { PollutionOptions } from './options';
import type { OwnerOf } from './public-classes';
import type { Violation } from './violations';

export function toFinding(
  { kind, selector, className }: Violation,
  place: Place,
  ownerOf: OwnerOf,
  options: PollutionOptions,
): Finding {
  if (kind === 'bare') {
    return {
      severity: options.bareSelectors === 'error' ? 'error' : 'warning',
      place,
      message: `\`${selector}\` has no class, so it restyles the whole page from a component`,
      fix: 'Put it under a class of your own, or make the block scoped.',
      key: { check: 'bareSelectors', subject: normalizeSelector(selector) },
    };
  }
  return {
    severity: options.severity ?? 'error',
    place,
    message: `\`${selector}\` restyles every .${className} (${ownerOf(className)})`,
    fix: 'Put it under a class of your own, or use :deep() in a scoped block.',
    key: { check: 'pollution', subject: normalizeSelector(selector) },
  };
}
