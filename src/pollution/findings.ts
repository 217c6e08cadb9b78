import { normalizeSelector } from '../css/origins';
import { classNames } from '../css/tokens';
import { type Finding, locate } from '../diagnostics/finding';
import type { Place } from '../text/source-file';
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
  /** The selectors of its parents, if Lightning CSS has flattened it. Release 0.2.0 then stored those. */
  flattenedFrom?: string[];
}

/** `siblings` are the selectors of the stylesheet's other findings, which keep their own baseline entries. */
export function toFinding(
  {
    kind,
    selector,
    writtenSelector,
    flattenedFrom = [],
    className,
    place,
    isAllowed,
  }: LocatedViolation,
  siblings: Set<string>,
  findOwner: FindOwner,
  options: PollutionOptions,
): Finding {
  // Under an `@scope` or a very long list, the selector alone does not tell which class it restyles.
  const isNamed = !className || selector.includes('[') || classNames(selector).includes(className);
  const subjects = {
    subject: normalizeSelector(selector) + (isNamed ? '' : ` (.${className})`),
    formerSubjects: [writtenSelector, ...flattenedFrom.filter((one) => !siblings.has(one))].map(
      normalizeSelector,
    ),
  };
  if (kind === 'bare') {
    return {
      severity: options.bareSelectors === 'error' ? 'error' : 'warning',
      at: locate(place),
      message: `\`${selector}\` has no class, so it restyles the whole page from a component`,
      fix: 'Put it under a class of your own, or make the block scoped.',
      key: { check: 'bareSelectors', ...subjects },
      isAllowed,
    };
  }
  return {
    severity: options.severity ?? 'error',
    at: locate(place),
    message: `\`${selector}\` restyles every .${className} (${findOwner(className)})`,
    fix: 'Put it under a class of your own, or use :deep() in a scoped block.',
    key: { check: 'pollution', ...subjects },
    isAllowed,
  };
}
