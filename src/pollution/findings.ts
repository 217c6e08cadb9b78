import { normalizeSelector } from '../css/origins';
import type { Finding } from '../diagnostics/finding';
import type { Place } from '../files/source-file';
import type { PollutionOptions } from './options';
import type { FindOwner } from './public-classes';
import type { Violation } from './violations';

/** A violation where the user wrote it. */
export interface LocatedViolation extends Violation {
  place: Place;
  /** With native nesting resolved. */
  selector: string;
  /** A nested selector as it stands in its rule, which is how release 0.2.0 stored it. */
  writtenSelector: string;
}

export function toFinding(
  { kind, selector, writtenSelector, className, place, isAllowed }: LocatedViolation,
  findOwner: FindOwner,
  options: PollutionOptions,
): Finding {
  const subjects = {
    subject: normalizeSelector(selector),
    formerSubject: normalizeSelector(writtenSelector),
  };
  if (kind === 'bare') {
    return {
      severity: options.bareSelectors === 'error' ? 'error' : 'warning',
      place,
      message: `\`${selector}\` has no class, so it restyles the whole page from a component`,
      fix: 'Put it under a class of your own, or make the block scoped.',
      key: { check: 'bareSelectors', ...subjects },
      isAllowed,
    };
  }
  return {
    severity: options.severity ?? 'error',
    place,
    message: `\`${selector}\` restyles every .${className} (${findOwner(className)})`,
    fix: 'Put it under a class of your own, or use :deep() in a scoped block.',
    key: { check: 'pollution', ...subjects },
    isAllowed,
  };
}
